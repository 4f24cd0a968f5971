/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Joins the pen graph's edges into strokes and fits curves to those. */
#include "centreline/centreline.h"

#include "centreline/fit/fitting.h"
#include "centreline/objects/stages.h"
#include "centreline/plot.h"

/* A stroke runs on through a junction if it turns by less than 70 degrees; this is the cosine. */
#define SHARPEST_TURN 0.34
#define OUTLINE_BONUS 2 /* to that cosine */

/* The ratio of two widths at which a stroke stops, if widths are shown: it can have only one. */
#define GREATEST_RATIO 1.4
/* Each of the few pixels of a junction that is no tangle has at most four branches. */
#define MOST_ENDS 24
/* A redrawn stroke is smooth at a junction if it turns by under 25 degrees within FIRST_STEPS. */
#define SMOOTH_TURN 0.9
#define FIRST_STEPS 3
/* The fraction of the tolerance that redrawn lines get, as they have no stairs to even out. */
#define REDRAWN_TOLERANCE 0.6
/* They are fitted at every second point, or at each where a step sags by STEP_SAG * tolerance. */
#define LONGEST_STEP 2
#define STEP_SAG 0.3

/* An end is twice its edge's number, plus 1 at the edge's last point. */
typedef struct {
    SkelPolylines polylines;
    const SkelPenGraph *pen;
    SkelPenGraph built; /* which is that, unless the result's own will do */
    guint32 *colours;   /* for each edge, or NULL */
    guint8 *is_outline; /* for each edge */
    guint32 *strokes;   /* for each edge, its fitted stroke from 1; 0 until it is drawn */
    SkelPath fitted;
    guint32 drawn;      /* strokes so far */
    guint32 *partners;  /* for each end, the one that its stroke goes on with, or SKEL_NONE */
    guint8 *is_meeting; /* for each vertex, whether strokes meet there */
    SkelVec points;     /* SkelXY, of the stroke in hand */
    SkelVec pinned;     /* guint8 for each of those */
    gsize done;         /* of the pen graph's points */
    gdouble tolerance;
} Tracer;

static void tracer_clear(Tracer *tracer)
{
    skel_polylines_clear(&tracer->polylines);
    skel_pen_graph_clear(&tracer->built);
    skel_path_clear(&tracer->fitted);
    g_free(tracer->colours);
    g_free(tracer->is_outline);
    g_free(tracer->strokes);
    g_free(tracer->partners);
    g_free(tracer->is_meeting);
    skel_vecs_clear(&tracer->points, &tracer->pinned);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tracer, tracer_clear)

static const SkelEdge *edge_of(const Tracer *tracer, guint32 end)
{
    return &skel_vec_at(&tracer->pen->edges, SkelEdge, end / 2);
}

static gsize number_from(const Tracer *tracer, guint32 end, gsize index)
{
    const SkelEdge *edge = edge_of(tracer, end);
    return edge->first + (end % 2 ? edge->count - 1 - index : index);
}

static SkelXY point_from(const Tracer *tracer, guint32 end, gsize index)
{
    return skel_vec_at(&tracer->pen->points, SkelXY, number_from(tracer, end, index));
}

static gboolean is_corner(const Tracer *tracer, guint32 end, gsize index)
{
    return tracer->polylines.redrawn &&
           skel_vec_at(&tracer->pen->nibs, SkelNib, number_from(tracer, end, index)).is_corner;
}

/* In a junction's disc the branches bend toward each other, so most weight is on what follows. */
static SkelXY heading(const Tracer *tracer, guint32 end)
{
    gdouble radius = skel_polylines_radius(&tracer->polylines, point_from(tracer, end, 0));
    const SkelEdge *edge = edge_of(tracer, end);
    gsize room = edge->ends[0] == edge->ends[1] ? edge->count / 3 : edge->count - 1;
    gsize far = MIN((gsize)(2 * radius) + 6, MAX(room, 1));
    return xy_direction(point_from(tracer, end, far / 4), point_from(tracer, end, far));
}

static gboolean pens_agree(const Tracer *tracer, guint32 a, guint32 b)
{
    gdouble first = edge_of(tracer, a)->width;
    gdouble second = edge_of(tracer, b)->width;
    return tracer->is_outline[a / 2] == tracer->is_outline[b / 2] &&
           MAX(first, second) <= GREATEST_RATIO * MIN(first, second) + 0.5 &&
           (!tracer->colours || tracer->colours[a / 2] == tracer->colours[b / 2]);
}

/* Pairs the ends at one vertex, the straightest two first. */
static void pair_up(const Tracer *tracer, const guint32 *ends, gsize count)
{
    SkelXY headings[MOST_ENDS];
    for (gsize i = 0; i < count; i++)
        headings[i] = heading(tracer, ends[i]);
    for (gsize pairs = count / 2; pairs > 0; pairs--) {
        gdouble straightest = count == 2 ? -2 : SHARPEST_TURN;
        guint32 best[2] = {SKEL_NONE, SKEL_NONE};
        for (gsize i = 0; i < count; i++)
            for (gsize j = 0; j < i && tracer->partners[ends[i]] == SKEL_NONE; j++) {
                gdouble cosine = -xy_dot(headings[i], headings[j]);
                /* An outline goes on round any corner. */
                cosine += tracer->is_outline[ends[i] / 2] ? OUTLINE_BONUS : 0;
                if (cosine > straightest && tracer->partners[ends[j]] == SKEL_NONE &&
                    pens_agree(tracer, ends[i], ends[j])) {
                    straightest = cosine;
                    best[0] = ends[i];
                    best[1] = ends[j];
                }
            }
        if (best[0] == SKEL_NONE)
            return;
        tracer->partners[best[0]] = best[1];
        tracer->partners[best[1]] = best[0];
    }
}

static gboolean pair_ends(Tracer *tracer, const SkelProgress *progress, GError **error)
{
    gsize vertices = tracer->pen->vertices;
    gsize ends = 2 * tracer->pen->edges.count;
    /* Each vertex heads a list of its ends. */
    g_autofree guint32 *heads = skel_new(guint32, vertices + ends, error);
    tracer->partners = heads ? skel_new(guint32, ends, error) : NULL;
    tracer->is_meeting = tracer->partners ? skel_new(guint8, vertices, error) : NULL;
    if (!tracer->is_meeting)
        return FALSE;
    guint32 *next = heads + vertices;
    memset(heads, 0xff, vertices * sizeof *heads);
    for (guint32 end = 0; end < ends; end++) {
        guint32 vertex = edge_of(tracer, end)->ends[end % 2];
        tracer->partners[end] = vertex == SKEL_NONE ? end ^ 1 : SKEL_NONE;
        if (vertex != SKEL_NONE && edge_of(tracer, end)->count > 1) {
            next[end] = heads[vertex];
            heads[vertex] = end;
        }
    }
    for (gsize vertex = 0; vertex < vertices; vertex++) {
        guint32 here[MOST_ENDS];
        gsize count = 0;
        for (guint32 end = heads[vertex]; end != SKEL_NONE && count < MOST_ENDS; end = next[end])
            here[count++] = end;
        if (count > 1)
            pair_up(tracer, here, count);
        tracer->is_meeting[vertex] =
            count > 2 || (count == 2 && tracer->partners[here[0]] == SKEL_NONE);
        if (!skel_tick(progress, vertex, vertices, error))
            return FALSE;
    }
    return TRUE;
}

static SkelXY first_steps(const Tracer *tracer, guint32 end)
{
    gsize steps = MIN(FIRST_STEPS, edge_of(tracer, end)->count - 1);
    return xy_direction(point_from(tracer, end, 0), point_from(tracer, end, steps));
}

/* What a chain's `pinned` holds at an end. Two straight lines have no curve to be smooth in. */
static guint8 pin_at(const Tracer *tracer, guint32 end)
{
    guint32 vertex = edge_of(tracer, end)->ends[end % 2];
    guint32 partner = tracer->partners[end];
    if (tracer->polylines.redrawn && partner != SKEL_NONE &&
        ((is_corner(tracer, end, 0) && is_corner(tracer, partner, 0)) ||
         (vertex != SKEL_NONE &&
          -xy_dot(first_steps(tracer, end), first_steps(tracer, partner)) < SMOOTH_TURN)))
        return SKEL_PINNED_CORNER;
    return vertex != SKEL_NONE && tracer->is_meeting[vertex];
}

/* Fitting takes time by the point, and a smooth line needs few. */
static void thin_out(Tracer *tracer)
{
    SkelXY *points = tracer->points.data;
    guint8 *pinned = tracer->pinned.data;
    gsize count = tracer->points.count;
    gsize kept = 1;
    for (gsize i = 1, last = 0; i < count; i++) {
        SkelXY middle = points[(last + i + 1) / 2];
        if (i + 1 < count && !pinned[i] && i - last < LONGEST_STEP &&
            xy_distance(middle, xy_nearest_on_segment(middle, points[kept - 1], points[i + 1])) <
                STEP_SAG * tracer->tolerance)
            continue;
        points[kept] = points[i];
        pinned[kept++] = pinned[i];
        last = i;
    }
    tracer->points.count = tracer->pinned.count = kept;
}

/* Draws the stroke that enters its first edge at `start`. */
static gboolean draw_stroke(Tracer *tracer, SkelFitter *fitter, guint32 start,
                            const SkelProgress *progress, GError **error)
{
    gboolean closed = tracer->partners[start] != SKEL_NONE;
    gdouble widths = 0;
    gsize before = tracer->done;
    tracer->drawn++;
    tracer->points.count = tracer->pinned.count = 0;
    for (guint32 end = start; end != SKEL_NONE && !tracer->strokes[end / 2];
         end = tracer->partners[end ^ 1]) {
        const SkelEdge *edge = edge_of(tracer, end);
        /* The next edge begins with this one's last point. */
        gsize count = edge->count - (tracer->partners[end ^ 1] != SKEL_NONE);
        for (gsize i = 0; i < count; i++) {
            skel_vec_push(&tracer->points, SkelXY, point_from(tracer, end, i));
            skel_vec_push(&tracer->pinned, guint8,
                          i == 0 || i + 1 == edge->count
                              ? pin_at(tracer, end ^ (i > 0))
                              : is_corner(tracer, end, i) * SKEL_PINNED_CORNER);
        }
        widths += edge->width * (gdouble)count;
        tracer->done += edge->count;
        tracer->strokes[end / 2] = tracer->drawn;
    }
    if (!skel_vecs_check(error, &tracer->points, &tracer->pinned))
        return FALSE;
    const SkelStroke like = {.width = widths / (gdouble)tracer->points.count,
                             .colour = tracer->colours ? tracer->colours[start / 2] : 0,
                             .kind = tracer->is_outline[start / 2] ? SKEL_STROKE_OUTLINE
                                                                   : SKEL_STROKE_CENTRE_LINE};
    if (tracer->polylines.redrawn)
        thin_out(tracer);
    SkelChain chain = {tracer->points.data, tracer->points.count, closed, tracer->pinned.data,
                       tracer->polylines.redrawn ? SKEL_CHAIN_SMOOTHED : SKEL_CHAIN_ON_PIXELS};

    gdouble all = (gdouble)tracer->pen->points.count;
    const SkelProgress *stage =
        SKEL_STAGE(progress, (gdouble)before / all, (gdouble)tracer->done / all);
    return skel_fitter_add(fitter, &chain, like, stage, error);
}

static gboolean add_hatching(Tracer *tracer, const SkelResult *result, const SkelProgress *progress,
                             GError **error)
{
    const SkelShape *shape = result->shape;
    const SkelMask *hollowed = result->redrawn ? shape->hollowed : NULL;
    const gdouble spacing =
        hollowed ? skel_options_get_width(result->options, "hatch", &shape->canvas) : 0;
    SkelPath *path = &tracer->fitted;
    if (spacing > 0 && !skel_hatch(path, hollowed, spacing, progress, error))
        return FALSE;
    for (gsize i = tracer->drawn; tracer->colours && i < path->strokes.count; i++) {
        SkelStroke *stroke = &skel_vec_at(&path->strokes, SkelStroke, i);
        const SkelPathNode *ends = &skel_vec_at(&path->nodes, SkelPathNode, stroke->first);
        stroke->colour = skel_match_ink(result->space->picture, ends[0].anchor, ends[1].anchor,
                                        tracer->colours, tracer->pen->edges.count);
    }
    return TRUE;
}

/* A branch that was split lies on the stroke of its longest part. */
static gboolean note_branches(const Tracer *tracer, SkelPath *path, GError **error)
{
    const gsize branches = skel_polylines_count(&tracer->polylines);
    g_autofree guint32 *numbers = skel_new(guint32, path->strokes.count + branches, error);
    skel_vec_reserve(&path->branch_strokes, branches);
    if (!numbers || !skel_vec_check(&path->branch_strokes, error))
        return FALSE;
    guint32 *longest = numbers + path->strokes.count;
    for (guint32 i = 0; i < path->strokes.count; i++)
        numbers[skel_vec_at(&path->strokes, SkelStroke, i).origin] = i;
    for (gsize i = 0; i < branches; i++)
        skel_vec_push(&path->branch_strokes, guint32, SKEL_NONE);
    for (gsize i = 0; i < tracer->pen->edges.count; i++) {
        const SkelEdge *edge = edge_of(tracer, 2 * i);
        if (edge->branch == SKEL_NONE || edge->count <= longest[edge->branch])
            continue;
        longest[edge->branch] = edge->count;
        skel_vec_at(&path->branch_strokes, guint32, edge->branch) = numbers[tracer->strokes[i] - 1];
    }
    return TRUE;
}

/* Chooses the pen graph, and what its edges are drawn with. */
static gboolean prepare(Tracer *tracer, const SkelResult *result, const SkelProgress *progress,
                        GError **error)
{
    SkelPolylines *polylines = &tracer->polylines;
    tracer->pen = result->redrawn ? result->redrawn : &tracer->built;
    if (!skel_polylines_open(polylines, result, SKEL_STAGE(progress, 0, 0.2), error) ||
        (!result->redrawn && !skel_pen_graph_build(&tracer->built, polylines, tracer->tolerance,
                                                   SKEL_STAGE(progress, 0.2, 1), error)))
        return FALSE;
    const SkelPicture *picture = result->space->picture;
    if (result->redrawn && picture &&
        skel_options_get_number(result->options, "stroke-colors") != 0) {
        SkelPolylines split = *polylines;
        tracer->pen = split.redrawn = &tracer->built;
        if (skel_split_inks(&tracer->built, polylines, picture, SKEL_STAGE(progress, 0, 0.6),
                            error))
            tracer->colours =
                skel_choose_inks(&split, picture, SKEL_STAGE(progress, 0.6, 1), error);
        if (!tracer->colours)
            return FALSE;
    }
    const SkelPenGraph *pen = tracer->pen;
    const SkelMask *hollowed = result->shape->hollowed;
    tracer->strokes = skel_new(guint32, pen->edges.count, error);
    tracer->is_outline = tracer->strokes ? skel_new(guint8, pen->edges.count, error) : NULL;
    for (gsize i = 0; hollowed && tracer->is_outline && i < pen->edges.count; i++) {
        const SkelEdge *edge = edge_of(tracer, 2 * i);
        tracer->is_outline[i] =
            skel_is_outline(hollowed, &skel_vec_at(&pen->points, SkelXY, edge->first), edge->count);
    }
    return tracer->is_outline != NULL;
}

static gboolean trace_graph(const SkelResult *result, SkelPath *path, const SkelProgress *progress,
                            GError **error)
{
    g_auto(Tracer) tracer = {.built = SKEL_PEN_GRAPH,
                             .fitted = SKEL_EMPTY_PATH,
                             .points = SKEL_VEC(SkelXY),
                             .pinned = SKEL_VEC(guint8),
                             .tolerance = skel_options_get_number(result->options, "tolerance") *
                                          (result->redrawn ? REDRAWN_TOLERANCE : 1)};
    if (!prepare(&tracer, result, SKEL_STAGE(progress, 0, 0.2), error) ||
        !pair_ends(&tracer, SKEL_STAGE(progress, 0.2, 0.25), error))
        return FALSE;
    g_auto(SkelFitter) fitter = skel_fitter_start(&tracer.fitted, tracer.tolerance);
    /* What is left after the open strokes is closed. */
    for (gint closed = 0; closed < 2; closed++)
        for (guint32 end = 0; end < 2 * tracer.pen->edges.count; end++)
            if (!tracer.strokes[end / 2] && (closed || tracer.partners[end] == SKEL_NONE) &&
                !draw_stroke(&tracer, &fitter, end, SKEL_STAGE(progress, 0.25, 0.85), error))
                return FALSE;
    return skel_fitter_flush(&fitter, error) &&
           add_hatching(&tracer, result, SKEL_STAGE(progress, 0.85, 0.9), error) &&
           skel_order_strokes(path, &tracer.fitted, SKEL_STAGE(progress, 0.9, 1), error) &&
           note_branches(&tracer, path, error);
}

const SkelPath *skel_lines_trace(const SkelResult *result, const SkelProgress *progress,
                                 GError **error)
{
    SkelPath **kept = (SkelPath **)&result->path;
    if (g_atomic_pointer_get(kept))
        return g_atomic_pointer_get(kept);
    g_autoptr(SkelPath) path = skel_path_new(error);
    if (!path || !(skel_space_get_census(result->space) ? skel_objects_trace : trace_graph)(
                     result, path, progress, error))
        return NULL;
    if (g_atomic_pointer_compare_and_exchange(kept, NULL, path))
        return g_steal_pointer(&path);
    return g_atomic_pointer_get(kept);
}
