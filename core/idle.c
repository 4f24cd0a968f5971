/* Let circles pass through one site p. A pixel q is inside the circle around c if
 * |q - p|^2 < 2 (q - p).(c - p), which is linear in c. So if any of them holds q, one whose centre
 * is a corner of the centres' convex hull does.
 *
 * The circles of a long spur touch the outline at a few pixels, and the hull of pixels along a line
 * has few corners. Without this, a noisy outline would cost its area times its radius. */
#include "idle.h"

#include "wrap.h"

#define GROUPS 4

/* Members of one run whose circles pass through one site. */
typedef struct {
    SkelStep site;
    SkelVec members; /* guint64: keys of a limit, if that matters, and a point */
    gsize used;      /* when the last member came */
} Group;

typedef struct {
    const SkelShape *shape;
    SkelIdle kind;
    guint8 *idle;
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

static SkelStep from_site(SkelStep site, gint x, gint y)
{
    return (SkelStep){x - site.x, y - site.y};
}

static gboolean passes_through(SkelDisc disc, SkelStep site)
{
    SkelStep step = from_site(site, disc.x, disc.y);
    return step.x * step.x + step.y * step.y == disc.limit + 1;
}

/* Neighbours that share the pixel's site give it away by their distances. */
static gboolean find_site(const SkelShape *shape, SkelDisc disc, SkelStep *site)
{
    gssize stride = shape->frame.laid.stride;
    const guint32 *cell = shape->radii + disc.y * stride + disc.x;
    for (gint i = 0; i < 4; i++) {
        gint dx = i % 2 ? 1 : -1;
        gint dy = i / 2 ? 1 : -1;
        *site = (SkelStep){disc.x - dx * (((gint64)cell[dx] - *cell - 1) / 2),
                           disc.y - dy * (((gint64)cell[dy * stride] - *cell - 1) / 2)};
        if (passes_through(disc, *site))
            return TRUE;
    }
    return FALSE;
}

static SkelSpot centre_of(const Search *search, guint64 member)
{
    return skel_frame_lay(&search->shape->frame, search->shape->skeleton[skel_key_tie(member)]);
}

/* The members are in reading order. */
static gboolean mark_all_but_corners(Search *search, const guint64 *members, gsize count,
                                     GError **error)
{
    if (!skel_vec_reserve(&search->centres, 3 * count))
        return skel_fail_memory(error);
    guint64 *centres = search->centres.data;
    for (gsize i = 0; i < count; i++) {
        SkelSpot centre = centre_of(search, members[i]);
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
            search->idle[members[i]] = TRUE;
    return TRUE;
}

/* The members are in order of size. The site is the centre of an empty disc, so it serves as one
 * corner of a triangle; the others are the outermost larger centres, as seen from it. */
static void mark_under_larger(const Search *search, SkelStep site, const guint64 *members,
                              gsize count)
{
    SkelStep left = {0};
    SkelStep right = {0};
    for (gsize i = count; i-- > 0;) {
        SkelSpot centre = centre_of(search, members[i]);
        SkelStep own = from_site(site, centre.x, centre.y);
        if (i == count - 1) {
            left = right = own;
            continue;
        }
        /* `own` is (a * left + b * right) / whole. */
        gint64 a = skel_step_cross(own, right);
        gint64 b = skel_step_cross(left, own);
        gint64 whole = skel_step_cross(left, right);
        if (whole > 0 ? a >= 0 && b >= 0 && a + b <= whole
                      : b == 0 && left.x * own.x + left.y * own.y > 0)
            search->idle[skel_key_tie(members[i])] = TRUE;
        else if (b < 0)
            left = own;
        else if (a < 0)
            right = own;
    }
}

/* Marks the idle members, and empties the group. */
static gboolean close_group(Search *search, Group *group, GError **error)
{
    guint64 *members = group->members.data;
    gsize count = group->members.count;
    group->members.count = 0;
    if (!skel_vec_check(&group->members, error) || !skel_sort_keys(members, count, error))
        return FALSE;
    if (search->kind == SKEL_IDLE_IN_RUN)
        return count < 3 || mark_all_but_corners(search, members, count, error);
    mark_under_larger(search, group->site, members, count);
    return TRUE;
}

static gboolean join_group(Search *search, SkelMember member, GError **error)
{
    Group *group = NULL;
    Group *oldest = search->groups;
    for (Group *other = search->groups; other < search->groups + GROUPS; other++) {
        if (other->members.count && passes_through(member.disc, other->site))
            group = other;
        if (other->used < oldest->used)
            oldest = other;
    }
    if (!group) {
        SkelStep site;
        if (!find_site(search->shape, member.disc, &site))
            return TRUE;
        if (!close_group(search, oldest, error))
            return FALSE;
        group = oldest;
        group->site = site;
    }
    group->used = ++search->clock;
    skel_vec_push(&group->members, guint64,
                  skel_key(search->kind == SKEL_IDLE_IN_RUN ? 0 : member.disc.limit, member.point));
    return TRUE;
}

static gboolean search_run(const SkelMember *run, gsize count, gpointer data, GError **error)
{
    Search *search = data;
    for (gsize i = 0; i < count; i++)
        if (!join_group(search, run[i], error))
            return FALSE;
    for (gint i = 0; i < GROUPS; i++)
        if (!close_group(search, &search->groups[i], error))
            return FALSE;
    return TRUE;
}

guint8 *skel_find_idle(const SkelShape *shape, const SkelLinks *links, SkelIdle kind,
                       const SkelProgress *progress, GError **error)
{
    g_autofree guint8 *idle = skel_new(guint8, shape->points, error);
    g_auto(Search) search = {shape, kind, idle, .centres = SKEL_VEC(guint64)};
    for (gint i = 0; i < GROUPS; i++)
        search.groups[i].members = SKEL_VEC(guint64);
    if (!idle || (kind != SKEL_IDLE_NONE &&
                  !skel_runs_visit(shape, links, search_run, &search, progress, error)))
        return NULL;
    return g_steal_pointer(&idle);
}
