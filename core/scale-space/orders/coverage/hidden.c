/* SPDX-License-Identifier: GPL-3.0-or-later */
/* In a run, let circles pass through one site p. A pixel q is inside the circle around c if
 * |q - p|^2 < 2 (q - p).(c - p), which is linear in c. So if any of them holds q, one whose centre
 * is a corner of the centres' convex hull does.
 *
 * The circles of a long spur touch the outline at a few pixels, and the hull of pixels along a line
 * has few corners. Without this, a noisy outline would cost its area times its radius. */

#include "geometry/convex-hull.h"
#include "scale-space/orders/coverage/coverage.h"

#define GROUPS 4

/* Members of one run whose circles pass through one site. */
typedef struct {
    SkelStep site;
    SkelVec members; /* guint64: points */
    gsize used;      /* when the last member came */
} Group;

typedef struct {
    const SkelShape *shape;
    guint8 *hidden;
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

static gboolean passes_through(SkelDisc disc, SkelStep site)
{
    SkelStep step = {disc.x - site.x, disc.y - site.y};
    return step.x * step.x + step.y * step.y == disc.limit + 1;
}

/* Neighbours that share the pixel's site give it away by their distances. */
static gboolean find_site(const SkelShape *shape, SkelDisc disc, SkelStep *site)
{
    const gint64 own = skel_radii_get(&shape->radii, disc.x, disc.y);
    for (gint i = 0; i < 4; i++) {
        gint dx = i % 2 ? 1 : -1, dy = i / 2 ? 1 : -1;
        *site = (SkelStep){
            disc.x - dx * ((skel_radii_get(&shape->radii, disc.x + dx, disc.y) - own - 1) / 2),
            disc.y - dy * ((skel_radii_get(&shape->radii, disc.x, disc.y + dy) - own - 1) / 2)};
        if (passes_through(disc, *site))
            return TRUE;
    }
    return FALSE;
}

/* Marks the hidden members, and empties the group. */
static gboolean close_group(Search *search, Group *group, GError **error)
{
    guint64 *members = group->members.data;
    gsize count = group->members.count;
    group->members.count = 0;
    if (count < 3 || group->members.failed)
        return skel_vec_check(&group->members, error);
    /* That puts them in reading order. */
    if (!skel_sort_keys(members, count, error))
        return FALSE;
    if (!skel_vec_reserve(&search->centres, 3 * count))
        return skel_fail_memory(error);
    guint64 *centres = search->centres.data;
    for (gsize i = 0; i < count; i++) {
        SkelPixel centre =
            skel_to_canonical(&search->shape->orientation, search->shape->skeleton[members[i]]);
        centres[i] = skel_key(centre.y, centre.x);
    }
    guint64 *corners = centres + count;
    gsize found = skel_convex_hull(centres, count, corners);
    if (!skel_sort_keys(corners, found, error))
        return FALSE;
    for (gsize i = 0, next = 0; i < count; i++)
        if (next < found && centres[i] == corners[next])
            next++;
        else
            search->hidden[members[i]] = TRUE;
    return TRUE;
}

static gboolean search_run(const SkelRunDisc *run, gsize count, gpointer data, GError **error)
{
    Search *search = data;
    for (const SkelRunDisc *member = run; member < run + count; member++) {
        Group *group = NULL;
        Group *oldest = search->groups;
        for (Group *other = search->groups; other < search->groups + GROUPS; other++) {
            if (other->members.count && passes_through(member->disc, other->site))
                group = other;
            if (other->used < oldest->used)
                oldest = other;
        }
        if (!group) {
            SkelStep site;
            if (!find_site(search->shape, member->disc, &site))
                continue;
            if (!close_group(search, oldest, error))
                return FALSE;
            group = oldest;
            group->site = site;
        }
        group->used = ++search->clock;
        skel_vec_push(&group->members, guint64, member->point);
    }
    for (gint i = 0; i < GROUPS; i++)
        if (!close_group(search, &search->groups[i], error))
            return FALSE;
    return TRUE;
}

guint8 *skel_find_hidden_in_runs(const SkelShape *shape, const SkelAdjacency *links,
                                 const SkelProgress *progress, GError **error)
{
    g_autofree guint8 *hidden = skel_new(guint8, shape->points, error);
    g_auto(Search) search = {shape, hidden, .centres = SKEL_VEC(guint64)};
    for (gint i = 0; i < GROUPS; i++)
        search.groups[i].members = SKEL_VEC(guint64);
    if (!hidden || !skel_runs_visit(shape, links, search_run, &search, progress, error))
        return NULL;
    return g_steal_pointer(&hidden);
}

/* Going from the largest disc down, a disc is hidden if it meets no pixel that is still open. A
 * bundle that meets none settles all of its discs. */
guint8 *skel_find_hidden_under_larger(const SkelShape *shape, const guint32 *by_radius,
                                      const SkelProgress *progress, GError **error)
{
    g_autofree guint8 *hidden = skel_new(guint8, shape->points, error);
    /* A smooth shape's few branches have too few hidden discs to pay for the search. */
    gsize many = 4 * ((gsize)shape->mask->rect.width + shape->mask->rect.height);
    if (!hidden || shape->points <= many ||
        skel_shape_radius(shape, shape->skeleton[by_radius[shape->points - many]]) <=
            SKEL_LARGE_LIMIT)
        return g_steal_pointer(&hidden);
    const guint32 *largest = by_radius + shape->points - 1;
    g_auto(SkelBundles) all = {0};
    if (!skel_bundles_init(&all, shape, by_radius, SKEL_STAGE(progress, 0, 0.2), error))
        return NULL;
    g_autoptr(SkelQuadtree) open =
        skel_quadtree_new_coverable(shape, SKEL_STAGE(progress, 0.2, 0.3), error);
    if (!open)
        return NULL;
    for (guint32 place = 0; place < all.large; place++) {
        const SkelBundle *bundle = &all.bundles[place];
        while (bundle->count > 1 && skel_quadtree_meets(open, all.discs[place]))
            skel_bundles_split(&all, place);
        if (bundle->count != 1 || !skel_quadtree_erase(open, all.discs[place]))
            for (guint32 i = bundle->first; i < bundle->first + bundle->count; i++)
                hidden[*(largest - skel_vec_at(&all.members, SkelRunDisc, i).point)] = TRUE;
        if (!skel_tick(SKEL_STAGE(progress, 0.3, 1), place, all.large, error))
            return NULL;
    }
    return g_steal_pointer(&hidden);
}
