/* Splitting cavities, the widest first.
 *
 * The centre of a cavity's largest disc is a junction of its skeleton. The rib follows the branch
 * from there into the nearest corner, and runs on the other way to the opposite side. That halves
 * the bluntest angle, and cuts triangles into triangles. */
#include "distance.h"
#include "work.h"

#include <stdlib.h>

#define RAYS 32
/* Each round takes the cavities down to this share of the last round's squared radius. */
#define ROUND_SHARE 0.6
/* Corners are looked for within this many radii. */
#define SIGHT 3.5

typedef struct {
    SkelSpot spot;
    guint32 radius; /* squared */
    guint32 lot;
} Hub;

/* How far it is from `from` to material, or `most`. */
static gint reach(const SkelWork *work, SkelXY from, SkelXY way, gint most)
{
    gint length = 1;
    while (length < most && skel_work_is_open(work, (gint)(from.x + way.x * length),
                                              (gint)(from.y + way.y * length)))
        length++;
    return length;
}

/* The ray into the nearest corner. A corridor has none and gets a diagonal. */
static gint choose_ray(const gint lengths[RAYS], gint sight, guint32 lot)
{
    gint corner = -1;
    gint across = 0;
    for (gint i = 0; i < RAYS; i++) {
        gint length = lengths[i];
        gint opposite = lengths[(i + RAYS / 2) % RAYS];
        if (length + opposite < lengths[across] + lengths[(across + RAYS / 2) % RAYS])
            across = i;
        gboolean peak = length >= MAX(lengths[(i + 1) % RAYS], lengths[(i + RAYS - 1) % RAYS]) &&
                        length > MAX(lengths[(i + 2) % RAYS], lengths[(i + RAYS - 2) % RAYS]);
        if (peak && MAX(length, opposite) < sight &&
            (corner < 0 ||
             length + opposite < lengths[corner] + lengths[(corner + RAYS / 2) % RAYS]))
            corner = i;
    }
    return corner >= 0 ? corner : (across + (lot & 256 ? RAYS / 12 : RAYS - RAYS / 12)) % RAYS;
}

/* FALSE if a newer rib has come into the hub's disc. */
static gboolean split_at(SkelWork *work, const Hub *hub, const SkelXY ways[RAYS])
{
    SkelXY centre = {hub->spot.x + 0.5, hub->spot.y + 0.5};
    gdouble radius = sqrt(hub->radius);
    gint sight = (gint)(SIGHT * radius);
    gint lengths[RAYS];
    for (gint i = 0; i < RAYS; i++) {
        lengths[i] = reach(work, centre, ways[i], sight);
        if (lengths[i] < radius - 1)
            return FALSE;
    }
    gint ray = choose_ray(lengths, sight, hub->lot);
    SkelXY way = ways[ray];
    gint ahead = reach(work, centre, way, G_MAXINT);
    gint behind = reach(work, centre, ways[(ray + RAYS / 2) % RAYS], G_MAXINT);
    SkelRib rib = {{centre.x - way.x * behind, centre.y - way.y * behind},
                   {centre.x + way.x * ahead, centre.y + way.y * ahead}};
    skel_rib_lay(work, skel_rib_extend(rib, work->rib / 2));
    return TRUE;
}

/* The widest first. Equals draw lots, so that a part fills evenly and not from the top down. */
static int compare_hubs(const void *one, const void *other)
{
    const Hub *a = one;
    const Hub *b = other;
    if (a->radius != b->radius)
        return a->radius > b->radius ? -1 : 1;
    return (a->lot > b->lot) - (a->lot < b->lot);
}

static gboolean is_summit(const guint32 *radius, gssize stride)
{
    for (gssize row = -stride; row <= stride; row += stride)
        if (radius[row - 1] > *radius || radius[row] > *radius || radius[row + 1] > *radius)
            return FALSE;
    return TRUE;
}

/* Lists the centres of the locally largest discs of at least this squared radius. */
static gboolean find_hubs(const SkelMask *open, guint32 least, SkelVec *hubs,
                          const SkelProgress *progress, GError **error)
{
    guint32 *radii = skel_distance_map(open, progress, error);
    if (!radii)
        return FALSE;
    hubs->count = 0;
    for (gint y = 0; y < open->rect.height; y++) {
        const guint32 *row = radii + y * open->stride;
        for (gint x = 0; x < open->rect.width; x++)
            if (row[x] >= least && is_summit(row + x, open->stride))
                skel_vec_push(hubs, Hub, {{x, y}, row[x], skel_scramble(y * 65536U + x)});
    }
    skel_plane_free(open, radii, sizeof *radii);
    if (hubs->count)
        qsort(hubs->data, hubs->count, sizeof(Hub), compare_hubs);
    return skel_vec_check(hubs, error);
}

gboolean skel_work_split(SkelWork *work, const SkelProgress *progress, GError **error)
{
    SkelXY ways[RAYS];
    for (gint i = 0; i < RAYS; i++)
        ways[i] = (SkelXY){cos(2 * G_PI * i / RAYS), sin(2 * G_PI * i / RAYS)};
    /* Room for a rib and a printable cavity on each side of it. */
    gdouble room = work->rib / 2 + work->gap + 1;
    guint32 least = (guint32)MIN(room * room, G_MAXUINT32);
    g_auto(SkelVec) hubs = SKEL_VEC(Hub);
    const SkelVec *spots = &work->order->spots;
    gdouble area = (gdouble)work->shape->area;
    for (gboolean more = spots->count < work->shape->area; more;) {
        gdouble done = (gdouble)spots->count / area;
        if (!find_hubs(work->open, least, &hubs, SKEL_STAGE(progress, done, done), error))
            return FALSE;
        more = FALSE;
        for (gsize i = 0; i < hubs.count; i++) {
            const Hub *hub = &skel_vec_at(&hubs, Hub, i);
            if (hub->radius < ROUND_SHARE * skel_vec_at(&hubs, Hub, 0).radius)
                break;
            if (skel_work_is_open(work, hub->spot.x, hub->spot.y))
                more |= split_at(work, hub, ways);
            if (i % 64 == 0 && !skel_work_report(work, progress, spots->count / area, error))
                return FALSE;
        }
    }
    return TRUE;
}
