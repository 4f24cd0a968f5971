/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Junction placement, by weighted least squares: the point that is nearest to the lines of the
 * arms. A stroke that runs on through the junction is seen on both sides, so its line has the
 * greatest weight. */
#include "centreline/trace/stages.h"

#include "base/machine.h"

#define STRAIGHT_ON 0.9 /* cosine: a straight stroke that runs on turns by under 26 degrees */
#define CURVING_ON 0.55 /* a curved one by under 57 degrees */
#define MOST_SKEW 0.3   /* sine of the angle by which its two arms may fail to lie on one arc */
#define MOST_KINK 0.6   /* radians between its turn and what its arms' curvature gives */
/* Weights, where a curved arm has 1. */
#define THROUGH_WEIGHT 30    /* a stroke that runs on */
#define SKELETON_WEIGHT 0.04 /* the skeleton's own junction, which settles parallel arms */
#define STRAIGHT_WEIGHT 1.5  /* added for each half width over which an arm is straight */
#define LONGEST_MOVE 3       /* a junction moves by at most LONGEST_MOVE * radius + 2 pixels */
#define FIT 0.92             /* the fraction of a pen's half width that must fit in the ink there */
#define CONTINUES 0.65       /* cosine: a short edge continues an arm within 49 degrees */
#define CLEAR_LEAD 0.15      /* by which that cosine must exceed any other arm's */
#define OPPOSITE 0.4         /* cosine: opposite stubs turn by under 66 degrees */
/* Two forks up to LONGEST_BRIDGE radii apart are one crossing if no arm misses it by more than
 * MISS + MISS_PER_HALF * half width pixels. Within SHORTEST_BRIDGE radii they always are. */
#define LONGEST_BRIDGE 4
#define SHORTEST_BRIDGE 0.7
#define MISS 0.7
#define MISS_PER_HALF 0.35
#define PASSING 0.3 /* radii: junctions that would come closer than this become one */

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
    if (cosine < (a->straight == 0 && b->straight == 0 ? CURVING_ON : STRAIGHT_ON) ||
        skew > MOST_SKEW || xy_dot(chord, a->direction) <= 0)
        return 0;
    /* Nor may it bend against them. */
    gdouble turn = xy_cross(a->direction, xy_scale(b->direction, -1));
    gdouble expected = (a->bend - b->bend) / 2 * xy_distance(a->place, b->place);
    if (fabs(turn - expected) > MOST_KINK)
        return 0;
    return MAX(cosine - skew, 0.01);
}

/* Adds the tangent, beside `near`, of the arc from one arm to the other. */
static void add_through(Meeting *meeting, const SkelArm *a, const SkelArm *b, SkelXY near)
{
    SkelXY along = xy_direction(a->place, b->place);
    gdouble length = xy_distance(a->place, b->place);
    gdouble lean = xy_cross(along, xy_add(a->direction, b->direction)) / 2;
    gdouble x = CLAMP(xy_dot(xy_sub(near, a->place), along) / length, 0, 1);

    SkelXY place = xy_add_scaled(xy_lerp(a->place, b->place, x), xy_normal(along),
                                 lean * length * x * (1 - x));
    add_line(meeting, place, xy_unit(xy_add_scaled(along, xy_normal(along), lean * (1 - 2 * x))),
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
    for (gsize i = 0; i < star->count; i++) {
        SkelArm arm = skel_arm_carry(&star->arms[i], seed);
        if (!is_paired[i])
            add_line(&meeting, arm.place, arm.direction,
                     MIN(1 + STRAIGHT_WEIGHT * arm.straight / (arm.half + 1), THROUGH_WEIGHT));
    }
    const SkelXY *rows = meeting.rows;
    return xy_add_scaled(
        seed, (SkelXY){xy_cross(meeting.right, rows[1]), xy_cross(rows[0], meeting.right)},
        1 / xy_cross(rows[0], rows[1]));
}

static void add_known_arms(const SkelStrokeGraph *graph, guint32 node, guint32 without_edge,
                           Star *star)
{
    guint32 ends[SKEL_MOST_ARMS];
    for (gsize i = skel_strokes_list_ends(graph, node, ends); i-- > 0;) {
        const SkelArm *arm = &skel_strokes_end(graph, ends[i])->arm;
        if (skel_arm_is_known(arm) && ends[i] / 2 != without_edge)
            star->arms[star->count++] = *arm;
    }
}

/* The arms' meeting, drawn back toward the seed until their second widest pen fits there. */
static SkelXY find_place(const SkelStrokeGraph *graph, const Star *star, SkelXY seed,
                         gdouble radius, gboolean is_split)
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
    gdouble distance =
        MIN(xy_distance(seed, meeting), is_split ? radius : LONGEST_MOVE * radius + 2);
    gdouble room = skel_polylines_cast(graph->ink, seed, toward, distance + half) - half;
    return xy_add_scaled(seed, toward, MAX(room, 0));
}

static gboolean can_merge(const SkelStrokeNode *a, const SkelStrokeNode *b)
{
    return MIN(a->degree, b->degree) >= 3 && a->degree + b->degree - 2 <= SKEL_MOST_ARMS;
}

/* Makes one junction of the two at a short edge's ends, if all their other arms meet in a point. */
static void try_bridge(SkelStrokeGraph *graph, guint32 end)
{
    const SkelStrokeEdge *edge = skel_strokes_edge(graph, end);
    const guint32 nodes[2] = {edge->ends[0].node, edge->ends[1].node};
    SkelStrokeNode *a = skel_strokes_node(graph, nodes[0]);
    const SkelStrokeNode *b = skel_strokes_node(graph, nodes[1]);
    gdouble radius = MAX(a->radius, b->radius);
    gdouble apart = xy_distance(a->place, b->place);
    if (a == b || !can_merge(a, b) ||
        (gdouble)skel_edge_count_clean(edge) > LONGEST_BRIDGE * radius)
        return;
    /* An edge that leaves the two forks' discs is a loop, and no bridge. */
    gsize middle = MIN(edge->ends[0].skip + skel_edge_count_clean(edge) / 2, edge->count - 1);
    if (xy_distance(skel_strokes_section(graph, end, middle)->middle, a->place) > apart + radius)
        return;
    Star star = {.count = 0};
    add_known_arms(graph, nodes[0], end / 2, &star);
    add_known_arms(graph, nodes[1], end / 2, &star);
    SkelXY seed = xy_lerp(a->place, b->place, 0.5);
    if (apart > SHORTEST_BRIDGE * radius) {
        if (star.count < 4)
            return;
        SkelXY place = find_place(graph, &star, seed, radius, FALSE);
        for (const SkelArm *arm = star.arms; arm < star.arms + star.count; arm++)
            if (fabs(xy_cross(arm->direction, xy_sub(place, arm->place))) >
                MISS + MISS_PER_HALF * arm->half)
                return;
    }
    a->place = seed;
    a->radius = radius;
    a->is_split |= b->is_split;
    skel_strokes_remove_edge(graph, end);
    skel_strokes_merge_nodes(graph, nodes[0], nodes[1]);
}

/* An edge that is too short to have a direction may continue an arm of the node at its far end. */
static void borrow_arm(const SkelStrokeGraph *graph, guint32 end, Star *star)
{
    const SkelStrokeNode *near = skel_strokes_node_at(graph, end);
    const SkelStrokeNode *far = skel_strokes_node_at(graph, end ^ 1);
    SkelXY along = xy_direction(far->place, near->place);
    Star beyond = {.count = 0};
    add_known_arms(graph, skel_strokes_end(graph, end ^ 1)->node, end / 2, &beyond);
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
static gboolean pair_stubs(const SkelStrokeGraph *graph, const guint32 *ends, gsize count,
                           Star *star)
{
    SkelXY middle = skel_strokes_node_at(graph, ends[0])->place;
    const SkelArm *stubs[SKEL_MOST_ARMS];
    gsize found = 0;
    for (gsize i = 0; i < count; i++)
        if (skel_strokes_node_at(graph, ends[i] ^ 1)->degree == 1 &&
            !skel_arm_is_known(&skel_strokes_end(graph, ends[i])->arm))
            stubs[found++] = &skel_strokes_end(graph, ends[i])->arm;
    if (found != 2 || xy_dot(xy_direction(stubs[0]->place, middle),
                             xy_direction(middle, stubs[1]->place)) < OPPOSITE)
        return FALSE;
    for (gint i = 0; i < 2; i++)
        star->arms[star->count++] =
            (SkelArm){stubs[i]->place, xy_direction(stubs[i]->place, stubs[1 - i]->place),
                      stubs[i]->half, 1, 0};
    return TRUE;
}

typedef struct {
    const SkelStrokeGraph *graph;
    SkelXY *places;
} Job;

static void place_junction(gpointer data, guint node, G_GNUC_UNUSED guint worker)
{
    const Job *job = data;
    const SkelStrokeGraph *graph = job->graph;
    const SkelStrokeNode *found = skel_strokes_node(graph, node);
    job->places[node] = found->place;
    if (found->degree < 3)
        return;
    skel_polylines_fetch(graph->ink, found->place);
    guint32 ends[SKEL_MOST_ARMS];
    Star star = {.count = 0};
    add_known_arms(graph, node, SKEL_NONE, &star);
    gsize count = skel_strokes_list_ends(graph, node, ends);
    if (count > 0 && pair_stubs(graph, ends, count, &star))
        count = 0;
    for (gsize i = 0; i < count; i++)
        if (!skel_arm_is_known(&skel_strokes_end(graph, ends[i])->arm))
            borrow_arm(graph, ends[i], &star);
    job->places[node] = find_place(graph, &star, found->place, found->radius, found->is_split);
}

/* Junctions that would move past each other stop half way, and are then one. */
static void untangle(SkelStrokeGraph *graph, guint32 end, SkelXY *places)
{
    const SkelStrokeEdge *edge = skel_strokes_edge(graph, end);
    guint32 from = edge->ends[0].node, to = edge->ends[1].node;
    const SkelStrokeNode *a = skel_strokes_node(graph, from);
    const SkelStrokeNode *b = skel_strokes_node(graph, to);
    SkelXY along = xy_direction(a->place, b->place);
    if (edge->is_gone || from == to || !can_merge(a, b) ||
        (gdouble)skel_edge_count_clean(edge) > LONGEST_BRIDGE * a->radius / 2 ||
        xy_dot(along, xy_sub(places[to], places[from])) > PASSING * a->radius ||
        (gdouble)edge->count > LONGEST_BRIDGE * a->radius)
        return;
    places[from] = xy_lerp(places[from], places[to], 0.5);
    skel_strokes_remove_edge(graph, end);
    skel_strokes_merge_nodes(graph, from, to);
}

gboolean skel_strokes_place_junctions(SkelStrokeGraph *graph, const SkelProgress *progress,
                                      GError **error)
{
    for (guint32 end = 0; graph->ink->merges_crossings && end < 2 * graph->edges.count; end += 2) {
        try_bridge(graph, end);
        if (!skel_tick(SKEL_STAGE(progress, 0, 0.4), end, 2 * graph->edges.count, error))
            return FALSE;
    }
    /* Each is placed by where the others were. */
    g_autofree SkelXY *places = skel_new(SkelXY, graph->nodes.count, error);
    if (!places || !skel_parallel(place_junction, &(Job){graph, places}, graph->nodes.count,
                                  skel_count_workers_for_points(graph->sections.count),
                                  SKEL_STAGE(progress, 0.4, 1), error))
        return FALSE;
    for (guint32 end = 0; graph->ink->merges_crossings && end < 2 * graph->edges.count; end += 2)
        untangle(graph, end, places);
    for (guint32 node = 0; node < graph->nodes.count; node++)
        skel_strokes_node(graph, node)->place = places[node];
    return TRUE;
}
