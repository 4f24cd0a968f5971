/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A junction belongs where its arms' lines meet. A stroke that runs on through it is seen on both
 * sides, so it is surer than one that ends there, and the junction lies on it. */
#include "centreline/trace/stages.h"

#include "centreline/trace/arms.h"

/* The cosines of the greatest turn of a stroke that runs on, if it is straight and if curved. */
#define STRAIGHT_ON 0.9
#define CURVING_ON 0.55

/* The weights, beside an arm's, of such a stroke and of the skeleton's own junction. */
#define THROUGH_WEIGHT 30
#define SKELETON_WEIGHT 0.04

/* What an arm gains for each half width over which it is straight. */
#define STRAIGHT_WEIGHT 1.5

/* The cosine of the greatest angle at which a short run is taken to continue an arm. */
#define CONTINUES 0.65
#define CLEAR_LEAD 0.15

/* So much of a pen must fit in the ink. */
#define FIT 0.92

/* The cosine of the greatest turn from one stub to another that is opposite. */
#define OPPOSITE 0.4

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
    meeting->rows[0] = xy_add_scaled(meeting->rows[0], normal, weight * normal.x);
    meeting->rows[1] = xy_add_scaled(meeting->rows[1], normal, weight * normal.y);
    meeting->right = xy_add_scaled(meeting->right, normal,
                                   weight * xy_dot(normal, xy_sub(through, meeting->origin)));
}

/* How nearly one arm runs on as the other, from 0, for not at all, to 1. */
static gdouble rate_through(const SkelArm *a, const SkelArm *b)
{
    SkelXY chord = xy_direction(a->place, b->place);
    gdouble cosine = -xy_dot(a->direction, b->direction);
    /* On an arc, both arms lean to the same side of the chord, and equally. */
    gdouble skew = fabs(xy_cross(chord, xy_sub(a->direction, b->direction))) / 2;
    if (cosine < (a->straight == 0 && b->straight == 0 ? CURVING_ON : STRAIGHT_ON) || skew > 0.3 ||
        xy_dot(chord, a->direction) <= 0)
        return 0;
    /* Nor may it bend against them. */
    gdouble turn = xy_cross(a->direction, xy_scale(b->direction, -1));
    gdouble expected = (a->bend - b->bend) / 2 * xy_distance(a->place, b->place);
    if (fabs(turn - expected) > 0.6)
        return 0;
    return MAX(cosine - skew, 0.01);
}

/* Adds the tangent, beside `near`, of the arc from one arm to the other. */
static void add_through(Meeting *meeting, const SkelArm *a, const SkelArm *b, SkelXY near)
{
    SkelXY along = xy_direction(a->place, b->place);
    gdouble length = xy_distance(a->place, b->place);
    gdouble lean = xy_cross(along, xy_add_scaled(a->direction, b->direction, 1)) / 2;
    gdouble x = CLAMP(xy_dot(xy_sub(near, a->place), along) / length, 0, 1);
    if (a->straight > 0 && b->straight > 0 && fabs(lean) < 0.08)
        lean = 0;
    SkelXY place = xy_add_scaled(xy_lerp(a->place, b->place, x), xy_normal(along),
                                 lean * length * x * (1 - x));
    add_line(meeting, place, xy_unit(xy_add_scaled(along, xy_normal(along), lean * (1 - 2 * x))),
             (a->straight > 0) == (b->straight > 0) ? THROUGH_WEIGHT : 1);
}

static SkelXY meet(const Star *star, SkelXY seed)
{
    Meeting meeting = {seed, {{SKELETON_WEIGHT, 0}, {0, SKELETON_WEIGHT}}, {0, 0}};
    gboolean is_paired[SKEL_MOST_ARMS] = {0};
    gboolean is_mixed = FALSE;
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
        is_mixed |= (star->arms[best[0]].straight > 0) != (star->arms[best[1]].straight > 0);
        add_through(&meeting, &star->arms[best[0]], &star->arms[best[1]], seed);
    }
    for (gsize i = 0; i < star->count; i++) {
        SkelArm arm = skel_arm_carry(&star->arms[i], seed);
        if (!is_paired[i] || (arm.straight > 0 && is_mixed))
            add_line(&meeting, arm.place, arm.direction,
                     MIN(1 + STRAIGHT_WEIGHT * arm.straight / (arm.half + 1), THROUGH_WEIGHT));
    }
    const SkelXY *rows = meeting.rows;
    return xy_add_scaled(
        seed, (SkelXY){xy_cross(meeting.right, rows[1]), xy_cross(rows[0], meeting.right)},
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

/* The arms' meeting, drawn back toward the seed until the second widest of their pens fits there.
 */
static SkelXY find_place(const SkelNet *net, const Star *star, SkelXY seed, gdouble radius,
                         gboolean is_unzipped)
{
    gdouble widest = 0;
    gdouble half = 0;
    for (gsize i = 0; i < star->count; i++) {
        half = MAX(half, MIN(widest, star->arms[i].half));
        widest = MAX(widest, star->arms[i].half);
    }
    half = FIT * MIN(star->count > 1 ? half : widest, radius);
    SkelXY meeting = meet(star, seed);
    SkelXY toward = xy_direction(seed, meeting);
    gdouble distance = MIN(xy_distance(seed, meeting), is_unzipped ? radius : 3 * radius + 2);
    gdouble room = skel_polylines_cast(net->ink, seed, toward, distance + half) - half;
    return xy_add_scaled(seed, toward, MAX(room, 0));
}

static gboolean can_merge(const SkelKnot *a, const SkelKnot *b)
{
    return MIN(a->degree, b->degree) >= 3 && a->degree + b->degree - 2 <= SKEL_MOST_ARMS;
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
    if (a == b || !can_merge(a, b) || (gdouble)skel_run_count_clean(run) > 4 * radius ||
        (!a->is_unzipped && !b->is_unzipped && (gdouble)run->count > 1.3 * apart + 3))
        return;
    if (xy_distance(
            skel_net_section(net, end,
                             MIN(run->ends[0].skip + skel_run_count_clean(run) / 2, run->count - 1))
                ->middle,
            a->place) > apart + radius)
        return;
    Star star = {.count = 0};
    add_known_arms(net, knots[0], end / 2, &star);
    add_known_arms(net, knots[1], end / 2, &star);
    SkelXY seed = xy_lerp(a->place, b->place, 0.5);
    if (apart > 0.7 * radius) {
        if (star.count < 4)
            return;
        SkelXY place = find_place(net, &star, seed, radius, FALSE);
        for (const SkelArm *arm = star.arms; arm < star.arms + star.count; arm++)
            if (fabs(xy_cross(arm->direction, xy_sub(place, arm->place))) >
                MISS + MISS_SHARE * arm->half)
                return;
    }
    a->place = seed;
    a->radius = radius;
    a->is_unzipped |= b->is_unzipped;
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
    gdouble cosines[2] = {-1, -1}; /* the greatest two */
    for (const SkelArm *arm = beyond.arms; arm < beyond.arms + beyond.count; arm++) {
        gdouble cosine = xy_dot(arm->direction, along);
        best = cosine > cosines[0] ? arm : best;
        cosines[1] = MAX(cosines[1], MIN(cosines[0], cosine));
        cosines[0] = MAX(cosines[0], cosine);
    }
    /* Between two arms that are alike, as a K's are, it continues neither. */
    if (best && best->straight > 0 && cosines[0] > MAX(CONTINUES, cosines[1] + CLEAR_LEAD))
        star->arms[star->count++] = *best;
}

/* Two stubs that lie opposite each other, as a serif's do, are one stroke from tip to tip. */
static gboolean pair_stubs(const SkelNet *net, const guint32 *ends, gsize count, Star *star)
{
    SkelXY middle = skel_net_knot_at(net, ends[0])->place;
    const SkelArm *stubs[SKEL_MOST_ARMS];
    gsize found = 0;
    for (gsize i = 0; i < count; i++)
        if (skel_net_knot_at(net, ends[i] ^ 1)->degree == 1 &&
            !skel_arm_is_known(&skel_net_end(net, ends[i])->arm))
            stubs[found++] = &skel_net_end(net, ends[i])->arm;
    if (found != 2 || xy_dot(xy_direction(stubs[0]->place, middle),
                             xy_direction(middle, stubs[1]->place)) < OPPOSITE)
        return FALSE;
    for (gint i = 0; i < 2; i++)
        star->arms[star->count++] =
            (SkelArm){stubs[i]->place, xy_direction(stubs[i]->place, stubs[1 - i]->place),
                      stubs[i]->half, 1, 0};
    return TRUE;
}

static SkelXY place_junction(const SkelNet *net, guint32 knot)
{
    const SkelKnot *found = skel_net_knot(net, knot);
    guint32 ends[SKEL_MOST_ARMS];
    Star star = {.count = 0};
    add_known_arms(net, knot, SKEL_NONE, &star);
    gsize count = skel_net_list_ends(net, knot, ends);
    if (count > 0 && pair_stubs(net, ends, count, &star))
        count = 0;
    for (gsize i = 0; i < count; i++)
        if (!skel_arm_is_known(&skel_net_end(net, ends[i])->arm))
            borrow_arm(net, ends[i], &star);
    return find_place(net, &star, found->place, found->radius, found->is_unzipped);
}

/* Junctions that would move past each other stop half way, and are then one. */
static void untangle(SkelNet *net, guint32 end, SkelXY *places)
{
    const SkelRun *run = skel_net_run(net, end);
    guint32 from = run->ends[0].knot;
    guint32 to = run->ends[1].knot;
    const SkelKnot *a = skel_net_knot(net, from);
    const SkelKnot *b = skel_net_knot(net, to);
    SkelXY along = xy_direction(a->place, b->place);
    if (run->is_gone || from == to || !can_merge(a, b) ||
        (gdouble)skel_run_count_clean(run) > 2 * a->radius ||
        xy_dot(along, xy_sub(places[to], places[from])) > 0.3 * a->radius ||
        (gdouble)run->count > 4 * a->radius)
        return;
    places[from] = xy_lerp(places[from], places[to], 0.5);
    skel_net_remove_run(net, end);
    skel_net_merge_knots(net, from, to);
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
    for (guint32 end = 0; places && net->merges_crossings && end < 2 * net->runs.count; end += 2)
        untangle(net, end, places);
    for (guint32 knot = 0; places && knot < net->knots.count; knot++)
        skel_net_knot(net, knot)->place = places[knot];
    return places != NULL;
}
