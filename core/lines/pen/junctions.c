/* A junction belongs where its arms' lines meet. A stroke that runs on through it is seen on both
 * sides, so it is surer than one that ends there, and the junction lies on it. */
#include "lines/pen/stages.h"

#include "lines/pen/arms.h"

/* The cosines of the greatest turn of a stroke that runs on, if it is straight and if curved. */
#define STRAIGHT_ON 0.9
#define CURVING_ON 0.55

/* The weights, beside an arm's, of such a stroke and of the skeleton's own junction. */
#define THROUGH_WEIGHT 30
#define SKELETON_WEIGHT 0.02

/* The cosine of the greatest angle at which a short run is taken to continue an arm. */
#define CONTINUES 0.8

/* Forks are one crossing if no arm misses it by more than this, plus a share of its half width. */
#define MISS 0.7
#define MISS_SHARE 0.35

typedef struct {
    SkelArm arms[SKEL_MOST_ARMS];
    gsize count;
} Star;

/* Least squares for the point that is nearest to some lines, counted from `origin`. */
typedef struct {
    SkelXY origin, rows[2], right;
} Meeting;

static void add_line(Meeting *meeting, SkelXY through, SkelXY direction, gdouble weight)
{
    SkelXY normal = xy_normal(direction);
    meeting->rows[0] = xy_step(meeting->rows[0], normal, weight * normal.x);
    meeting->rows[1] = xy_step(meeting->rows[1], normal, weight * normal.y);
    meeting->right =
        xy_step(meeting->right, normal, weight * xy_dot(normal, xy_sub(through, meeting->origin)));
}

/* How nearly one arm runs on as the other, from 0, for not at all, to 1. */
static gdouble rate_through(const SkelArm *a, const SkelArm *b)
{
    SkelXY chord = xy_direction(a->place, b->place);
    gdouble cosine = -xy_dot(a->direction, b->direction);
    /* On an arc, both arms lean to the same side of the chord, and equally. */
    gdouble skew = fabs(xy_cross(chord, xy_sub(a->direction, b->direction))) / 2;
    if (cosine < (a->is_curved && b->is_curved ? CURVING_ON : STRAIGHT_ON) || skew > 0.3 ||
        xy_dot(chord, a->direction) <= 0)
        return 0;
    return MAX(cosine - skew, 0.01);
}

/* Adds the tangent, beside `near`, of the arc from one arm to the other. */
static void add_through(Meeting *meeting, const SkelArm *a, const SkelArm *b, SkelXY near)
{
    SkelXY along = xy_direction(a->place, b->place);
    gdouble length = xy_distance(a->place, b->place);
    gdouble lean = xy_cross(along, xy_step(a->direction, b->direction, 1)) / 2;
    gdouble x = CLAMP(xy_dot(xy_sub(near, a->place), along) / length, 0, 1);
    if (!a->is_curved && !b->is_curved && fabs(lean) < 0.08)
        lean = 0;
    SkelXY place =
        xy_step(xy_mix(a->place, b->place, x), xy_normal(along), lean * length * x * (1 - x));
    add_line(meeting, place, xy_unit(xy_step(along, xy_normal(along), lean * (1 - 2 * x))),
             THROUGH_WEIGHT);
}

static SkelXY meet(const Star *star, SkelXY seed)
{
    Meeting meeting = {seed, {{SKELETON_WEIGHT, 0}, {0, SKELETON_WEIGHT}}, {0, 0}};
    gboolean is_paired[SKEL_MOST_ARMS] = {0};
    for (gsize pairs = star->count / 2; pairs > 0; pairs--) {
        gsize best[2] = {0, 0};
        gdouble rating = 0;
        for (gsize i = 0; i < star->count; i++)
            for (gsize j = 0; j < i && !is_paired[i]; j++) {
                gdouble own = is_paired[j] ? 0 : rate_through(&star->arms[i], &star->arms[j]);
                if (own > rating) {
                    rating = own;
                    best[0] = i;
                    best[1] = j;
                }
            }
        if (rating == 0)
            break;
        is_paired[best[0]] = is_paired[best[1]] = TRUE;
        add_through(&meeting, &star->arms[best[0]], &star->arms[best[1]], seed);
    }
    for (gsize i = 0; i < star->count; i++)
        if (!is_paired[i])
            add_line(&meeting, star->arms[i].place, star->arms[i].direction, 1);
    const SkelXY *rows = meeting.rows;
    return xy_step(seed,
                   (SkelXY){xy_cross(meeting.right, rows[1]), xy_cross(rows[0], meeting.right)},
                   1 / xy_cross(rows[0], rows[1]));
}

static void add_known_arms(const SkelNet *net, guint32 knot, guint32 without_run, Star *star)
{
    guint32 ends[SKEL_MOST_ARMS];
    for (gsize i = skel_net_list_ends(net, knot, ends); i-- > 0;) {
        const SkelArm *arm = &skel_net_end(net, ends[i])->arm;
        if (skel_arm_is_known(arm) && ends[i] / 2 != without_run)
            star->arms[star->count++] = *arm;
    }
}

/* The arms' meeting, drawn back toward the seed until the thinnest of their pens fits there. */
static SkelXY find_place(const SkelNet *net, const Star *star, SkelXY seed, gdouble radius)
{
    gdouble half = radius;
    for (gsize i = 0; i < star->count; i++)
        half = MIN(half, star->arms[i].half);
    SkelXY meeting = meet(star, seed);
    SkelXY toward = xy_direction(seed, meeting);
    gdouble distance = MIN(xy_distance(seed, meeting), 3 * radius + 2);
    gdouble room = skel_polylines_cast(net->ink, seed, toward, distance + 0.8 * half) - 0.8 * half;
    return xy_step(seed, toward, MAX(room, 0));
}

/* Makes one junction of the two at a short run's ends, if all their other arms meet in a point. */
static void try_bridge(SkelNet *net, guint32 end)
{
    const SkelRun *run = skel_net_run(net, end);
    const guint32 knots[2] = {run->ends[0].knot, run->ends[1].knot};
    SkelKnot *a = skel_net_knot(net, knots[0]);
    const SkelKnot *b = skel_net_knot(net, knots[1]);
    gdouble radius = MAX(a->radius, b->radius);
    gdouble apart = xy_distance(a->place, b->place);
    if (a == b || MIN(a->degree, b->degree) < 3 || a->degree + b->degree - 2 > SKEL_MOST_ARMS ||
        (gdouble)skel_run_count_clean(run) > 4 * radius ||
        (!a->is_unzipped && !b->is_unzipped && (gdouble)run->count > 1.3 * apart + 3))
        return;
    Star star = {.count = 0};
    add_known_arms(net, knots[0], end / 2, &star);
    add_known_arms(net, knots[1], end / 2, &star);
    SkelXY seed = xy_mix(a->place, b->place, 0.5);
    if (apart > 0.7 * radius) {
        if (star.count < 4)
            return;
        SkelXY place = find_place(net, &star, seed, radius);
        for (const SkelArm *arm = star.arms; arm < star.arms + star.count; arm++)
            if (fabs(xy_cross(arm->direction, xy_sub(place, arm->place))) >
                MISS + MISS_SHARE * arm->half)
                return;
    }
    a->place = seed;
    a->radius = radius;
    skel_net_remove_run(net, end);
    skel_net_merge_knots(net, knots[0], knots[1]);
}

/* A run that is too short to have a direction may continue an arm of the knot at its far end. */
static void borrow_arm(const SkelNet *net, guint32 end, Star *star)
{
    const SkelKnot *near = skel_net_knot_at(net, end);
    const SkelKnot *far = skel_net_knot_at(net, end ^ 1);
    SkelXY along = xy_direction(far->place, near->place);
    Star beyond = {.count = 0};
    add_known_arms(net, skel_net_end(net, end ^ 1)->knot, end / 2, &beyond);
    const SkelArm *best = NULL;
    for (const SkelArm *arm = beyond.arms; arm < beyond.arms + beyond.count; arm++)
        if (xy_dot(arm->direction, along) > (best ? xy_dot(best->direction, along) : CONTINUES))
            best = arm;
    if (best)
        star->arms[star->count++] = *best;
}

static SkelXY place_junction(const SkelNet *net, guint32 knot)
{
    const SkelKnot *found = skel_net_knot(net, knot);
    guint32 ends[SKEL_MOST_ARMS];
    Star star = {.count = 0};
    add_known_arms(net, knot, SKEL_NONE, &star);
    for (gsize i = skel_net_list_ends(net, knot, ends); i-- > 0;)
        if (!skel_arm_is_known(&skel_net_end(net, ends[i])->arm))
            borrow_arm(net, ends[i], &star);
    return find_place(net, &star, found->place, found->radius);
}

gboolean skel_net_place_junctions(SkelNet *net, const SkelProgress *progress, GError **error)
{
    for (guint32 end = 0; net->merges_crossings && end < 2 * net->runs.count; end += 2) {
        try_bridge(net, end);
        if (!skel_tick(SKEL_STAGE(progress, 0, 0.4), end, 2 * net->runs.count, error))
            return FALSE;
    }
    /* Each is placed by where the others were. */
    g_autofree SkelXY *places = skel_new(SkelXY, net->knots.count, error);
    for (guint32 knot = 0; places && knot < net->knots.count; knot++) {
        const SkelKnot *found = skel_net_knot(net, knot);
        places[knot] = found->degree < 3 ? found->place : place_junction(net, knot);
        if (!skel_tick(SKEL_STAGE(progress, 0.4, 1), knot, net->knots.count, error))
            return FALSE;
    }
    for (guint32 knot = 0; places && knot < net->knots.count; knot++)
        skel_net_knot(net, knot)->place = places[knot];
    return places != NULL;
}
