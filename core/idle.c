/* Let circles pass through one site p. A pixel q is inside the circle around c if
 * |q - p|^2 < 2 (q - p).(c - p), which is linear in c. So if any of them holds q, one whose centre
 * is a corner of the centres' convex hull does.
 *
 * The circles of a long spur touch the outline at a few pixels, and the hull of pixels along a line
 * has few corners. Without this, a noisy outline would cost its area times its radius. */
#include "idle.h"

#include "wrap.h"

/* Smaller discs are cheap anyway. */
#define LEAST_LIMIT 256
#define GROUPS 4

enum {
    UNSEEN,
    IDLE,
    NEEDED,
};

typedef struct {
    gint64 x, y;     /* the site, laid */
    SkelVec members; /* guint64: point numbers, as keys */
    gsize used;      /* when the last member came */
} Group;

typedef struct {
    const SkelShape *shape;
    const SkelLinks *links;
    guint8 *states;
    Group groups[GROUPS];
    gsize clock;
    SkelVec centres; /* guint64: keys of y and x, and after them their hull */
} Search;

static void search_clear(Search *search)
{
    for (gint i = 0; i < GROUPS; i++)
        skel_vec_clear(&search->groups[i].members);
    skel_vec_clear(&search->centres);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, search_clear)

static gboolean passes_through(SkelDisc disc, gint64 x, gint64 y)
{
    return (disc.x - x) * (disc.x - x) + (disc.y - y) * (disc.y - y) == disc.limit + 1;
}

/* Neighbours that share the pixel's site give it away by their distances. */
static gboolean find_site(const SkelShape *shape, SkelDisc disc, gint64 *x, gint64 *y)
{
    gssize stride = shape->frame.laid.stride;
    const guint32 *cell = shape->radii + disc.y * stride + disc.x;
    for (gint i = 0; i < 4; i++) {
        gint dx = i % 2 ? 1 : -1;
        gint dy = i / 2 ? 1 : -1;
        *x = disc.x - dx * (((gint64)cell[dx] - *cell - 1) / 2);
        *y = disc.y - dy * (((gint64)cell[dy * stride] - *cell - 1) / 2);
        if (passes_through(disc, *x, *y))
            return TRUE;
    }
    return FALSE;
}

/* Marks the members that are no corners, and empties the group. */
static gboolean close_group(Search *search, Group *group, GError **error)
{
    const SkelShape *shape = search->shape;
    guint64 *members = group->members.data;
    gsize count = group->members.count;
    group->members.count = 0;
    if (count < 3 || group->members.failed)
        return skel_vec_check(&group->members, error);
    if (!skel_vec_reserve(&search->centres, 3 * count))
        return skel_fail_memory(error);
    if (!skel_sort_keys(members, count, error))
        return FALSE;
    guint64 *centres = search->centres.data;
    for (gsize i = 0; i < count; i++) {
        SkelSpot centre = skel_frame_lay(&shape->frame, shape->skeleton[members[i]]);
        centres[i] = skel_key(centre.y, centre.x);
    }
    guint64 *corners = centres + count;
    gsize found = skel_wrap(centres, count, corners);
    if (!skel_sort_keys(corners, found, error))
        return FALSE;
    for (gsize i = 0, next = 0; i < count; i++)
        if (next < found && centres[i] == corners[next])
            next++;
        else
            search->states[members[i]] = IDLE;
    return TRUE;
}

static gboolean join_group(Search *search, guint32 point, SkelDisc disc, GError **error)
{
    Group *group = NULL;
    Group *oldest = search->groups;
    for (Group *other = search->groups; other < search->groups + GROUPS; other++) {
        if (other->members.count && passes_through(disc, other->x, other->y))
            group = other;
        if (other->used < oldest->used)
            oldest = other;
    }
    if (!group) {
        gint64 x = 0;
        gint64 y = 0;
        if (!find_site(search->shape, disc, &x, &y))
            return TRUE;
        if (!close_group(search, oldest, error))
            return FALSE;
        group = oldest;
        group->x = x;
        group->y = y;
    }
    group->used = ++search->clock;
    skel_vec_push(&group->members, guint64, point);
    return TRUE;
}

/* Whether the point is a large disc in a chain, and has not been looked at. */
static gboolean is_due(const Search *search, guint32 point, SkelDisc *disc)
{
    if (search->states[point] != UNSEEN || skel_ring_count(search->links->rings[point]) != 2)
        return FALSE;
    *disc = skel_shape_laid_disc(search->shape, search->shape->skeleton[point]);
    return disc->limit >= LEAST_LIMIT;
}

static gboolean search_chain(Search *search, guint32 start, GError **error)
{
    SKEL_EACH_WAY (first, search->links->rings[start]) {
        guint way = first;
        SkelDisc disc;
        for (guint32 point = skel_links_follow(search->links, start, way);
             is_due(search, point, &disc); point = skel_links_follow(search->links, point, way)) {
            search->states[point] = NEEDED;
            if (!join_group(search, point, disc, error))
                return FALSE;
            way = __builtin_ctz(search->links->rings[point] & ~(1U << skel_ring_opposite(way)));
        }
    }
    for (gint i = 0; i < GROUPS; i++)
        if (!close_group(search, &search->groups[i], error))
            return FALSE;
    return TRUE;
}

guint8 *skel_find_idle(const SkelShape *shape, const SkelLinks *links, const SkelProgress *progress,
                       GError **error)
{
    g_autofree guint8 *states = skel_new(guint8, shape->points, error);
    if (!states)
        return NULL;
    g_auto(Search) search = {shape, links, states, .centres = SKEL_VEC(guint64)};
    for (gint i = 0; i < GROUPS; i++)
        search.groups[i].members = SKEL_VEC(guint64);
    for (guint32 point = 0; point < shape->points; point++) {
        SkelDisc disc;
        if (is_due(&search, point, &disc)) {
            states[point] = NEEDED;
            if (!search_chain(&search, point, error))
                return NULL;
        }
        if (!skel_tick(progress, point, shape->points, error))
            return NULL;
    }
    for (guint32 point = 0; point < shape->points; point++)
        states[point] = states[point] == IDLE;
    return g_steal_pointer(&states);
}
