/* Splitting cavities, the widest first.
 *
 * The centre of a cavity's largest disc is a junction of its skeleton. The rib follows the branch
 * from there into the nearest corner, and runs on the other way to the opposite side. That halves
 * the bluntest angle, and cuts triangles into triangles. */
#include "base/sort.h"
#include "base/xy.h"
#include "part/work.h"
#include "shape/distance.h"

#define RAYS 32
#define STRETCH 16
/* Each round takes the cavities down to this share of the last round's radius. */
#define ROUND_SHARE 0.8
#define LAST_ROUNDS 3
/* Wide cavities are looked at in a reduced mask, where their radius is at least this. */
#define REDUCED_RADIUS 5
/* Corners are looked for within this many radii. */
#define SIGHT 3.5
/* Their product is 1 in 32 bits. */
#define SHUFFLE 2654435761U
#define UNSHUFFLE 244002641U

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
static gint choose_ray(const gint lengths[RAYS], gint sight, gboolean leans_left)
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
    return corner >= 0 ? corner : (across + (leans_left ? RAYS / 12 : RAYS - RAYS / 12)) % RAYS;
}

/* Does nothing if a newer rib has come into the hub's disc. */
static void split_at(SkelWork *work, SkelSpot hub, gdouble radius, const SkelXY ways[RAYS])
{
    if (!skel_work_is_open(work, hub.x, hub.y))
        return;
    SkelXY centre = {hub.x + 0.5, hub.y + 0.5};
    gint sight = (gint)(SIGHT * radius);
    gint lengths[RAYS];
    for (gint i = 0; i < RAYS; i++) {
        lengths[i] = reach(work, centre, ways[i], sight);
        if (lengths[i] < radius - 1)
            return;
    }
    gint ray = choose_ray(lengths, sight, (hub.x + hub.y) % 2);
    SkelXY way = ways[ray];
    gint ahead = reach(work, centre, way, G_MAXINT);
    gint behind = reach(work, centre, ways[(ray + RAYS / 2) % RAYS], G_MAXINT);
    SkelRib rib = {xy_step(centre, way, -behind), xy_step(centre, way, ahead)};
    skel_rib_lay(work, skel_rib_extend(rib, work->rib / 2));
}

static gboolean is_summit(const guint32 *radius, gssize stride)
{
    for (gssize row = -stride; row <= stride; row += stride)
        if (radius[row - 1] > *radius || radius[row] > *radius || radius[row + 1] > *radius)
            return FALSE;
    return TRUE;
}

static void find_in_row(const guint32 *row, const SkelMask *open, gint y, guint32 limit,
                        SkelVec *hubs)
{
    /* Few pixels are deep enough. Rows are padded to whole stretches. */
    for (gint left = 0; left < open->rect.width; left += STRETCH) {
        guint32 deep = 0;
#pragma GCC unroll 1
        for (gint x = left; x < left + STRETCH; x++)
            deep |= row[x] >= limit;
        for (gint x = left; deep && x < MIN(left + STRETCH, open->rect.width); x++)
            if (row[x] >= limit && is_summit(row + x, open->stride))
                skel_vec_push(hubs, guint64, skel_key(~row[x], (y * 65536U + x) * SHUFFLE));
    }
}

/* Lists the centres of the locally largest discs of at least this radius, in a mask reduced by
 * `factor`. They come the widest first. Equals are shuffled, so that a part fills evenly and not
 * from the top down. `memory` is a plane of full size. */
static gboolean find_hubs(const SkelWork *work, gint factor, gdouble least, guint32 *memory,
                          SkelVec *hubs, const SkelProgress *progress, GError **error)
{
    g_autoptr(SkelMask) reduced = factor > 1 ? skel_work_reduce(work, factor, error) : NULL;
    const SkelMask *open = factor > 1 ? reduced : work->open;
    if (!open)
        return FALSE;
    memset(memory, 0, (open->rect.height + 1) * open->stride * sizeof *memory);
    if (!skel_distance_fill(open, memory, progress, error))
        return FALSE;
    guint32 limit = (guint32)MIN(least * least / factor / factor, G_MAXUINT32);
    hubs->count = 0;
    for (gint y = 0; y < open->rect.height; y++)
        find_in_row(memory + y * open->stride, open, y, limit, hubs);
    return skel_vec_check(hubs, error) && skel_sort_keys(hubs->data, hubs->count, error);
}

static SkelSpot hub_spot(guint64 hub, gint factor)
{
    guint32 place = skel_key_tie(hub) * UNSHUFFLE;
    return skel_spot_enlarge((SkelSpot){place & 0xffff, place >> 16}, factor);
}

/* No more than the true radius. */
static gdouble hub_radius(guint64 hub, gint factor)
{
    return sqrt(~skel_key_weight(hub)) * factor - (factor - 1);
}

static gboolean split(SkelWork *work, guint32 *memory, const SkelProgress *progress, GError **error)
{
    SkelXY ways[RAYS];
    for (gint i = 0; i < RAYS; i++)
        ways[i] = (SkelXY){cos(2 * G_PI * i / RAYS), sin(2 * G_PI * i / RAYS)};
    /* Room for a rib and a printable cavity on each side of it. */
    gdouble room = work->rib / 2 + work->gap + 1;
    gdouble least = MIN(work->open->rect.width, work->open->rect.height) / 2.0;
    gint rounds = LAST_ROUNDS + (gint)MAX(log(room / MAX(least, 1)) / log(ROUND_SHARE), 0);
    g_auto(SkelVec) hubs = SKEL_VEC(guint64);
    const SkelVec *spots = &work->order->spots;
    for (gint round = 0; round < rounds && spots->count < work->shape->area; round++) {
        /* Each round has more to do than the last. */
        gdouble from = pow((gdouble)round / rounds, 4);
        const SkelProgress *stage = SKEL_STAGE(progress, from, pow((round + 1.0) / rounds, 4));
        least = MAX(least * ROUND_SHARE, room);
        gint factor = (gint)MAX(least / REDUCED_RADIUS, 1);
        if (!find_hubs(work, factor, least, memory, &hubs, SKEL_STAGE(stage, 0, 0.5), error))
            return FALSE;
        if (!hubs.count && least == room)
            break;
        for (gsize i = 0; i < hubs.count; i++) {
            guint64 hub = skel_vec_at(&hubs, guint64, i);
            split_at(work, hub_spot(hub, factor), hub_radius(hub, factor), ways);
            if (!skel_tick(SKEL_STAGE(stage, 0.5, 1), i, hubs.count, error))
                return FALSE;
        }
    }
    return TRUE;
}

gboolean skel_work_split(SkelWork *work, const SkelProgress *progress, GError **error)
{
    guint32 *memory = skel_plane_new(work->open, sizeof *memory, error);
    gboolean ok = memory && split(work, memory, progress, error);
    skel_plane_free(work->open, memory, sizeof *memory);
    return ok;
}
