/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Recursive curve fitting (Schneider, 1990). Corners and pinned points become anchors, and a
 * stretch between anchors that no cubic fits is split. We then join neighbours that one cubic does
 * fit, and tune the tangents. */
#include "centreline/fit/fitting.h"

/* One cubic follows a bend of more than about 130 degrees badly; this is the cosine. */
#define WIDEST_BEND (-0.64)

/* A badly placed knot can keep its neighbour needed, so two may go at once. */
#define MOST_SPARED 2

/* How many points to each side say where a rough chain's middle is. An end has only one side. */
#define KNOT_REACH 10
#define END_REACH 16
#define TANGENT_REACH 64   /* points to each side that give a tangent, at most */
#define SPLIT_PLAY 3       /* points by which a split may move to a smoother place */
#define START_PLAY 12      /* the same for the start of a closed chain */
#define REPORT_EVERY 16384 /* points that were fitted */

enum {
    PLAIN,
    PINNED,
    CORNER, /* or an end of an open chain */
};

typedef struct {
    gsize index;
    SkelXY anchor;
    SkelXY tangent;  /* forward; zero at a corner */
    SkelCubic cubic; /* that arrives here */
    gsize failed[2]; /* the spans of the last two cubics that did not reach it */
} Knot;

typedef struct {
    SkelVec points; /* SkelXY; a closed chain starts at an anchor, and repeats it at the end */
    SkelVec kinds;  /* guint8 for each point */
    SkelVec ahead;  /* Knot: a stack of those still to be reached */
    SkelVec knots;  /* Knot */
    gdouble *times;
    gboolean is_smoothed;
    gdouble tolerance;
    SkelCubicFunc fit;
} Fitter;

static void fitter_clear(Fitter *fitter)
{
    skel_vecs_clear(&fitter->points, &fitter->kinds, &fitter->ahead, &fitter->knots);
    g_free(fitter->times);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Fitter, fitter_clear)

static gsize index_at(const Fitter *fitter, gsize index, gint offset)
{
    gssize last = (gssize)fitter->points.count - 1;
    gssize moved = (gssize)index + offset;
    return moved < 0 ? moved + last : moved > last ? moved - last : moved;
}

static SkelXY point_at(const Fitter *fitter, gsize index, gint offset)
{
    return skel_vec_at(&fitter->points, SkelXY, index_at(fitter, index, offset));
}

static guint8 kind_at(const Fitter *fitter, gsize index, gint offset)
{
    return skel_vec_at(&fitter->kinds, guint8, index_at(fitter, index, offset));
}

/* Its tangent is the least-squares one over as many points to each side as are nearly straight. */
static Knot smooth_knot(const Fitter *fitter, gsize index)
{
    SkelXY here = point_at(fitter, index, 0);
    SkelXY sum = {0, 0};
    gdouble stair = fitter->is_smoothed ? 0 : 0.5;
    gint most = (gint)MIN(TANGENT_REACH, MAX(fitter->points.count / 4, 1));
    for (gint i = 1; i <= most; i++) {
        SkelXY back = point_at(fitter, index, -i);
        SkelXY forth = point_at(fitter, index, i);
        if (i > (fitter->is_smoothed ? 1 : 3) &&
            xy_distance(here, xy_nearest_on_segment(here, back, forth)) > stair + fitter->tolerance)
            break;
        sum = xy_add_scaled(sum, xy_sub(forth, back), i);
        if (kind_at(fitter, index, -i) == CORNER || kind_at(fitter, index, i) == CORNER)
            break;
    }
    return (Knot){index, here, .tangent = xy_unit(sum)};
}

/* The anchor for a point that is not pinned, judged by the points up to the next corners. */
static SkelXY settle(const Fitter *fitter, gsize index, gsize reach)
{
    gsize from = index, to = index;
    while (from > 0 && index - from < reach && kind_at(fitter, --from, 0) != CORNER)
        continue;
    while (to + 1 < fitter->points.count && to - index < reach &&
           kind_at(fitter, ++to, 0) != CORNER)
        continue;
    return skel_band_anchor(&skel_vec_at(&fitter->points, SkelXY, from), to - from + 1,
                            index - from, fitter->tolerance);
}

/* How far the pixel grid has pushed a point to the side: its distance from the parabola that best
 * fits the nine points around it. */
static gdouble roughness(const SkelXY *points, gsize count, gsize index)
{
    static const gdouble WEIGHTS[] = {-21, 14, 39, 54, -172, 54, 39, 14, -21};
    if (index < 4 || index + 4 >= count)
        return HUGE_VAL;
    SkelXY off = {0, 0};
    for (gsize i = 0; i < G_N_ELEMENTS(WEIGHTS); i++)
        off = xy_add_scaled(off, points[index - 4 + i], WEIGHTS[i]);
    return fabs(xy_cross(off, xy_direction(points[index - 4], points[index + 4])));
}

static gsize find_smoothest(const SkelXY *points, gsize count, gsize around, gsize play)
{
    gsize best = around;
    for (gsize i = around - play; i <= around + play; i++)
        if (roughness(points, count, i) < roughness(points, count, best) - 1e-6)
            best = i;
    return best;
}

/* Near the worst point, but in the middle half, which keeps the work to n log n. */
static gsize choose_split(const Fitter *fitter, gsize from, gsize to, gsize worst)
{
    gsize margin = MAX((to - from) / 4, 1);
    gsize split = CLAMP(from + worst, from + margin, to - margin);
    return find_smoothest(fitter->points.data, fitter->points.count, split,
                          MIN(margin - 1, SPLIT_PLAY));
}

static SkelCubic fit_between(const Fitter *fitter, const Knot *from, const Knot *to)
{
    SkelStretch stretch = {&skel_vec_at(&fitter->points, SkelXY, from->index),
                           to->index - from->index + 1,
                           {from->anchor, to->anchor},
                           {from->tangent, xy_scale(to->tangent, -1)},
                           fitter->times,
                           fitter->times + fitter->points.count,
                           (SkelXY *)fitter->times + fitter->points.count,
                           fitter->is_smoothed};
    gboolean is_loop = xy_is_zero(xy_sub(from->anchor, to->anchor));
    SkelCubic cubic = {.fits = FALSE, .worst = stretch.count / 2};
    if (stretch.count <= 2 || !(is_loop || xy_dot(from->tangent, to->tangent) < WIDEST_BEND))
        fitter->fit(&stretch, fitter->tolerance, &cubic);
    return cubic;
}

static void push_point(Fitter *fitter, SkelXY point, SkelXY anchor, guint8 kind)
{
    if (kind != PLAIN)
        skel_vec_push(&fitter->ahead, Knot, {.index = fitter->points.count, .anchor = anchor});
    skel_vec_push(&fitter->points, SkelXY, point);
    skel_vec_push(&fitter->kinds, guint8, kind);
}

static gsize choose_start(const SkelChain *chain, const SkelVec *corners)
{
    if (chain->closed && corners->count)
        return skel_vec_at(corners, SkelCorner, 0).index;
    for (gsize i = 0; chain->closed && chain->pinned && i < chain->count; i++)
        if (chain->pinned[i])
            return i;
    gsize play = MIN(chain->count / 2, START_PLAY);
    return chain->closed ? find_smoothest(chain->points, chain->count, play, play) : 0;
}

/* Copies the chain, with the foot of each restored corner as one more point. */
static void copy_points(Fitter *fitter, const SkelChain *chain, const SkelVec *corners)
{
    gsize start = choose_start(chain, corners);
    gsize next = 0;
    for (gsize n = 0; n < chain->count + (chain->closed ? 1 : 0); n++) {
        gsize i = (start + n) % chain->count;
        SkelXY point = chain->points[i];
        next = n == chain->count ? 0 : next;
        const SkelCorner *corner =
            next < corners->count ? &skel_vec_at(corners, SkelCorner, next) : NULL;
        if (corner && corner->index == i) {
            if (n > 0 && !xy_is_zero(xy_sub(corner->foot, point)))
                push_point(fitter, point, point, PLAIN);
            push_point(fitter, corner->foot, corner->apex, CORNER);
            next++;
        } else if (!chain->closed && (n == 0 || n + 1 == chain->count)) {
            push_point(fitter, point, point, CORNER);
        } else {
            gboolean is_pinned = i == start || (chain->pinned && chain->pinned[i]);
            push_point(fitter, point, point, is_pinned ? PINNED : PLAIN);
        }
    }
}

static gboolean is_loose(const SkelChain *chain, gint end)
{
    return !chain->closed && chain->kind != SKEL_CHAIN_SMOOTHED &&
           !(chain->pinned && chain->pinned[end ? chain->count - 1 : 0]);
}

/* Draws the whole chain as one line, if that is possible. */
static gboolean draw_line(SkelPath *path, const SkelChain *chain, gdouble tolerance)
{
    SkelXY ends[2];
    for (gsize i = 1; chain->pinned && i + 1 < chain->count; i++)
        if (chain->pinned[i])
            return FALSE;
    if (chain->closed ||
        !skel_band_line(chain->points, chain->count,
                        (gboolean[]){is_loose(chain, 0), is_loose(chain, 1)}, tolerance, ends))
        return FALSE;
    for (gint end = 0; end < 2; end++)
        skel_vec_push(&path->nodes, SkelPathNode, {ends[end], ends[end], ends[end]});
    return TRUE;
}

static gboolean prepare(Fitter *fitter, const SkelChain *chain, GError **error)
{
    g_auto(SkelVec) corners = SKEL_VEC(SkelCorner);
    if (!skel_find_corners(chain, fitter->tolerance, &corners, error))
        return FALSE;
    copy_points(fitter, chain, &corners);
    if (!skel_vecs_check(error, &fitter->points, &fitter->kinds, &fitter->ahead))
        return FALSE;
    skel_vec_reverse(&fitter->ahead);
    Knot *ahead = fitter->ahead.data;
    for (gsize i = 0, count = fitter->ahead.count; i < count; i++) {
        if (kind_at(fitter, ahead[i].index, 0) == PINNED)
            ahead[i] = smooth_knot(fitter, ahead[i].index);
        if ((i == 0 || i + 1 == count) && is_loose(chain, i == 0))
            ahead[i].anchor = settle(fitter, ahead[i].index, END_REACH);
    }
    fitter->times = skel_new(gdouble, 4 * fitter->points.count, error);
    return fitter->times != NULL;
}

/* Adds a knot that a cubic has reached, in place of the last ones if they can be spared. */
static void arrive(Fitter *fitter, Knot knot)
{
    const Knot *knots = fitter->knots.data;
    gsize last = fitter->knots.count - 1;
    for (gsize spared = 1; spared <= MOST_SPARED; spared++) {
        if (kind_at(fitter, knots[last + 1 - spared].index, 0) != PLAIN)
            break;
        const gsize span = knot.index - knots[last - spared].index;
        if (span == knot.failed[0] || span == knot.failed[1])
            continue;
        SkelCubic joined = fit_between(fitter, &knots[last - spared], &knot);
        if (joined.fits) {
            knot.cubic = joined;
            fitter->knots.count = last + 1 - spared;
        }
    }
    skel_vec_push(&fitter->knots, Knot, knot);
}

static gboolean place_knots(Fitter *fitter, const SkelProgress *progress, GError **error)
{
    SkelVec *ahead = &fitter->ahead;
    ahead->count--;
    skel_vec_append(&fitter->knots, &skel_vec_at(ahead, Knot, ahead->count), 1);
    for (gsize work = 0; ahead->count && !ahead->failed && !fitter->knots.failed;) {
        const Knot *from = &skel_vec_at(&fitter->knots, Knot, fitter->knots.count - 1);
        Knot to = skel_vec_at(ahead, Knot, ahead->count - 1);
        work += to.index - from->index;
        if (work > REPORT_EVERY) {
            work = 0;
            if (!skel_report(progress, (gdouble)from->index / (gdouble)fitter->points.count, error))
                return FALSE;
        }
        to.cubic = fit_between(fitter, from, &to);
        if (to.cubic.fits) {
            ahead->count--;
            arrive(fitter, to);
        } else {
            gsize *failed = skel_vec_at(ahead, Knot, ahead->count - 1).failed;
            failed[1] = failed[0];
            failed[0] = to.index - from->index;
            gsize split = choose_split(fitter, from->index, to.index, to.cubic.worst);
            Knot knot = smooth_knot(fitter, split);
            if (!fitter->is_smoothed)
                knot.anchor = settle(fitter, split, KNOT_REACH);
            skel_vec_push(ahead, Knot, knot);
        }
    }
    return skel_vecs_check(error, ahead, &fitter->knots);
}

/* The forward tangent at `knot` that the cubic to `other` would take if it were free to, weighted
 * by how much that cubic has to lose. */
static SkelXY wish(const Fitter *fitter, Knot knot, const Knot *other)
{
    gboolean leaves = knot.index < other->index;
    knot.tangent = (SkelXY){0, 0};
    SkelCubic cubic =
        leaves ? fit_between(fitter, &knot, other) : fit_between(fitter, other, &knot);
    SkelXY handle = cubic.handles[leaves ? 0 : 1];
    SkelXY toward = xy_is_zero(xy_sub(handle, knot.anchor)) ? other->anchor : handle;
    gdouble span = (gdouble)other->index - (gdouble)knot.index;
    return xy_scale(xy_direction(knot.anchor, toward), cubic.fits ? span * span * span : 0);
}

/* The first tangents saw only the points close by, and a slight error bows a long stretch. */
static void tune_tangent(const Fitter *fitter, Knot *knot)
{
    Knot tuned = *knot;
    tuned.tangent = xy_unit(xy_add(wish(fitter, *knot, knot + 1), wish(fitter, *knot, knot - 1)));
    if (xy_dot(tuned.tangent, knot->tangent) <= 0)
        return;
    tuned.cubic = fit_between(fitter, knot - 1, &tuned);
    const gdouble squares = knot->cubic.squares + knot[1].cubic.squares;
    if (!tuned.cubic.fits || tuned.cubic.squares >= squares)
        return;
    SkelCubic next = fit_between(fitter, &tuned, knot + 1);
    if (next.fits && tuned.cubic.squares + next.squares < squares) {
        *knot = tuned;
        knot[1].cubic = next;
    }
}

static gboolean draw_curves(SkelPath *path, const SkelChain *chain, gdouble tolerance,
                            const SkelProgress *progress, GError **error)
{
    g_auto(Fitter) fitter = {.points = SKEL_VEC(SkelXY),
                             .kinds = SKEL_VEC(guint8),
                             .ahead = SKEL_VEC(Knot),
                             .knots = SKEL_VEC(Knot),
                             .is_smoothed = chain->kind == SKEL_CHAIN_SMOOTHED,
                             .tolerance = tolerance,
                             .fit = skel_pick_cubic_func()};
    if (!prepare(&fitter, chain, error) ||
        !place_knots(&fitter, SKEL_STAGE(progress, 0, 0.8), error))
        return FALSE;
    Knot *knots = fitter.knots.data;
    const gsize last = fitter.knots.count - 1;
    for (gsize i = 1; i < last; i++) {
        if (!xy_is_zero(knots[i].tangent))
            tune_tangent(&fitter, knots + i);
        if (!skel_tick(SKEL_STAGE(progress, 0.8, 1), i, last + 1, error))
            return FALSE;
    }
    for (gsize i = 0; i + (chain->closed ? 1 : 0) <= last; i++) {
        SkelPathNode node = {knots[i].anchor, knots[i].anchor, knots[i].anchor};
        if (i > 0 || chain->closed)
            node.before = knots[i > 0 ? i : last].cubic.handles[1];
        if (i < last)
            node.after = knots[i + 1].cubic.handles[0];
        skel_vec_push(&path->nodes, SkelPathNode, node);
    }
    return TRUE;
}

gboolean skel_fit(SkelPath *path, const SkelChain *chain, gdouble tolerance, SkelStroke like,
                  const SkelProgress *progress, GError **error)
{
    if (!draw_line(path, chain, tolerance) && !draw_curves(path, chain, tolerance, progress, error))
        return FALSE;
    like.closed = chain->closed;
    skel_path_end_stroke(path, &like);
    return skel_path_check(path, error);
}
