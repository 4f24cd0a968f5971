/* Points are added from coarse to fine. Degrees then only rise, so pieces and junctions only merge,
 * and disjoint sets can follow them. */
#include "census.h"

#include "groups.h"
#include "links.h"
#include "sort.h"

typedef struct {
    SkelLinks links;
    guint8 *rings, *present;
    guint32 *junctions, *pieces; /* disjoint sets */
    guint32 *nodes;              /* at a piece's root: its pixels that have not two neighbours */
    SkelCurveRow row;
} Census;

static gint degree_of(const Census *census, guint32 point)
{
    return skel_ring_count(census->rings[point]);
}

/* Outside junctions, the branches are the pixels less the links between them, plus one for each
 * piece that is a closed loop. */
static void become_junction(Census *census, guint32 point)
{
    census->row.junctions++;
    census->row.branches--;
    SKEL_EACH_WAY (way, census->rings[point]) {
        guint32 next = skel_links_follow(&census->links, point, way);
        if (degree_of(census, next) > 2)
            census->row.junctions -= skel_group_join(census->junctions, point, next);
        else
            census->row.branches++;
    }
}

static void add_half_link(Census *census, guint32 point, guint way, guint32 piece)
{
    census->rings[point] |= 1U << way;
    if (degree_of(census, point) == 2) {
        census->row.tips--;
        census->nodes[piece]--;
    } else if (degree_of(census, point) == 3) {
        census->nodes[piece]++;
        become_junction(census, point);
    }
}

static void add_link(Census *census, guint32 point, guint way, guint32 next)
{
    guint32 a = skel_group_find(census->pieces, point);
    guint32 b = skel_group_find(census->pieces, next);
    guint32 piece = MIN(a, b);
    census->row.branches -= (census->nodes[a] == 0) + (a != b && census->nodes[b] == 0);
    if (skel_group_join(census->pieces, a, b))
        census->nodes[piece] = census->nodes[a] + census->nodes[b];

    /* Count the link by what its ends are now; an end that turns into a junction mends that. */
    gint junction_ends = (degree_of(census, point) > 2) + (degree_of(census, next) > 2);
    if (junction_ends == 0)
        census->row.branches--;
    else if (junction_ends == 2)
        census->row.junctions -= skel_group_join(census->junctions, point, next);
    add_half_link(census, point, way, piece);
    add_half_link(census, next, skel_ring_opposite(way), piece);
    census->row.branches += census->nodes[piece] == 0;
}

static void add_point(Census *census, guint32 point)
{
    census->present[point] = TRUE;
    census->junctions[point] = census->pieces[point] = point;
    census->nodes[point] = 1;
    census->row.tips++;
    census->row.branches++;
    SKEL_EACH_WAY (way, census->links.rings[point]) {
        guint32 next = skel_links_follow(&census->links, point, way);
        if (census->present[next])
            add_link(census, point, way, next);
    }
}

/* For each of the order's spots, its number in the skeleton. */
static guint32 *number_spots(const SkelSpace *space, GError **error)
{
    gsize count = space->order.spots.count;
    g_autofree guint64 *keys = skel_new(guint64, count, error);
    if (!keys)
        return NULL;
    for (gsize i = 0; i < count; i++)
        keys[i] = skel_key(
            skel_frame_rank(&space->shape->frame, skel_vec_at(&space->order.spots, SkelSpot, i)),
            i);
    guint32 *numbers = skel_sort_keys(keys, count, error) ? skel_new(guint32, count, error) : NULL;
    for (gsize i = 0; numbers && i < count; i++)
        numbers[skel_key_tie(keys[i])] = i;
    return numbers;
}

gboolean skel_census(const SkelSpace *space, SkelCurveRow *rows, const SkelProgress *progress,
                     GError **error)
{
    const SkelShape *shape = space->shape;
    gsize count = shape->points;
    g_autofree guint32 *numbers = number_spots(space, error);
    g_autofree guint32 *memory = numbers ? skel_alloc(count, 3 * sizeof(guint32) + 2, error) : NULL;
    g_auto(SkelLinks) links = {0};
    if (!memory || !skel_links_init(&links, &shape->frame, shape->skeleton, count, error))
        return FALSE;
    guint8 *bytes = (guint8 *)(memory + 3 * count);
    Census census = {links, bytes, bytes + count, memory, memory + count, memory + 2 * count, {0}};
    gsize added = 0;
    for (guint n = 0; n <= skel_space_get_steps(space); n++) {
        guint step = skel_space_step_by_size(space, n);
        for (gsize size = skel_space_count_points(space, step); added < size; added++) {
            add_point(&census, numbers[added]);
            if (!skel_tick(progress, added, count, error))
                return FALSE;
        }
        rows[step].tips = census.row.tips;
        rows[step].junctions = census.row.junctions;
        rows[step].branches = census.row.branches;
    }
    return TRUE;
}
