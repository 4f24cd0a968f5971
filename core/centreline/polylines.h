/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A result's branches as lines on the canvas, with "merge-crossings" and "extend-tips" applied,
 * or for trace as they were redrawn; and measuring them across junctions, along routes and in
 * width. Paths, the table of branches and the figures all read the graph through this. */
#pragma once

#include "centreline/measure/length.h"
#include "scale-space/result.h"

typedef struct {
    guint32 ends[2];    /* vertices; SKEL_NONE for a closed loop, which repeats its first point */
    gsize first, count; /* in the pen graph's `points`; a dot has one */
    gdouble width;      /* in pixels; 1 unless widths are shown */
    guint32 piece;      /* in a redrawn graph */
    guint32 branch;     /* that it is, or is a part of; SKEL_NONE inside a tangle */
} SkelEdge;

/* What a redrawn graph knows of a point. */
typedef struct {
    gfloat half;        /* of the stroke's width; 0 where the line was carried through a zone */
    gboolean is_corner; /* or an end of a straight line */
} SkelNib;

/* What a pen has to draw: lines that meet in vertices. */
typedef struct SkelPenGraph {
    SkelVec edges;  /* SkelEdge */
    SkelVec points; /* SkelXY */
    gsize vertices;
    /* These are filled by skel_redraw() only. */
    SkelVec nibs;   /* SkelNib for each point */
    SkelVec is_tip; /* guint8 for each vertex; the others are junctions */
    gsize pieces;
} SkelPenGraph;

#define SKEL_PEN_GRAPH                                                                             \
    ((SkelPenGraph){SKEL_VEC(SkelEdge), SKEL_VEC(SkelXY), 0, SKEL_VEC(SkelNib), SKEL_VEC(guint8),  \
                    0})

static inline void skel_pen_graph_clear(SkelPenGraph *pen)
{
    skel_vecs_clear(&pen->edges, &pen->points, &pen->nibs, &pen->is_tip);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelPenGraph, skel_pen_graph_clear)

/* What "merge-crossings" does to one of the two forks of a crossing. */
typedef struct {
    gboolean is_merged;
    guint32 junction; /* the node that stands for both */
    guint32 bridge;   /* the branch between them, which is left out */
    gdouble reach;    /* its other branches are straightened up to this far from the fork */
    SkelXY centre;
} SkelFork;

/* See measure/junctions.c. */
typedef struct {
    guint32 end; /* twice a branch's number, plus 1 at its `to` */
    SkelLength length;
} SkelSpoke;

typedef struct {
    const SkelGraph *graph;
    const SkelPenGraph *redrawn; /* or NULL; its edges are the lines, its vertices the nodes */
    const SkelMask *mask;        /* what the lines are the centre of */
    const SkelPicture *cover;    /* as in SkelShape */
    const SkelShape *shape;
    const SkelRadii *radii; /* its distances */
    SkelXY pixel;           /* in millimetres */
    gboolean extends_tips, merges_crossings, shows_widths;
    gboolean casts_coarsely; /* casts may be a few hundredths of a pixel off */
    SkelFork *forks;         /* for each node, or NULL */
    gsize crossings;         /* merged */
    SkelSpoke *spokes;       /* the two longest of each node, or NULL */
    SkelMask *own_mask;
    SkelRadii own_radii;
} SkelPolylines;

/* One branch. Declare as `g_auto(SkelLine) line = SKEL_LINE`, and use it again and again. */
typedef struct {
    guint32 ends[2]; /* nodes; SKEL_NONE for a closed loop */
    SkelVec points;  /* SkelXY, about a pixel apart */
    guint32 piece;
    const SkelNib *nibs; /* for each point of a redrawn line, else NULL */
    SkelLength spokes;   /* what its length has beyond its points */
} SkelLine;

#define SKEL_LINE ((SkelLine){.points = SKEL_VEC(SkelXY)})

static inline void skel_line_clear(SkelLine *line)
{
    skel_vec_clear(&line->points);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelLine, skel_line_clear)

/* Without lines: for radii and casts in a shape, which it borrows. */
SkelPolylines skel_polylines_for_shape(const SkelShape *shape);

/* The struct borrows from `result`. Unless that is redrawn, this merges crossings if asked to, and
 * finds the spokes. */
gboolean skel_polylines_open(SkelPolylines *polylines, const SkelResult *result,
                             const SkelProgress *progress, GError **error);
void skel_polylines_clear(SkelPolylines *polylines);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelPolylines, skel_polylines_clear)

/* Makes the result's own pixels, not its shape, what widths are taken from. */
gboolean skel_polylines_use_set(SkelPolylines *polylines, const SkelResult *result,
                                const SkelProgress *progress, GError **error);

static inline gsize skel_polylines_count(const SkelPolylines *polylines)
{
    return polylines->redrawn ? polylines->redrawn->edges.count : polylines->graph->branches.count;
}

/* The line has no points if the branch is the bridge of a merged crossing. */
gboolean skel_polylines_get_line(const SkelPolylines *polylines, guint32 branch, SkelLine *line,
                                 GError **error);
SkelLength skel_line_length(const SkelPolylines *polylines, const SkelLine *line);

/* Appends the points after `from` up to `to`, spaced like a chain of pixels. */
void skel_line_push_straight(SkelLine *line, SkelXY from, SkelXY to);

/* Point number `index`, counted from an end. */
static inline SkelXY skel_line_point(const SkelLine *line, gint end, gsize index)
{
    return skel_vec_at(&line->points, SkelXY, end ? line->points.count - 1 - index : index);
}

static inline const SkelNode *skel_polylines_node(const SkelPolylines *polylines, guint32 node)
{
    return &skel_vec_at(&polylines->graph->nodes, SkelNode, node);
}

static inline gboolean skel_polylines_is_tip(const SkelPolylines *polylines, guint32 node)
{
    if (polylines->redrawn)
        return node != SKEL_NONE && skel_vec_at(&polylines->redrawn->is_tip, guint8, node);
    return node != SKEL_NONE && !skel_polylines_node(polylines, node)->is_junction;
}

static inline gboolean skel_polylines_is_merged(const SkelPolylines *polylines, guint32 node)
{
    return polylines->forks && node != SKEL_NONE && polylines->forks[node].is_merged;
}

/* The centre of a pixel on the canvas. */
static inline SkelXY skel_polylines_place(const SkelPolylines *polylines, SkelPixel pixel)
{
    return (SkelXY){polylines->mask->rect.x + pixel.x + 0.5,
                    polylines->mask->rect.y + pixel.y + 0.5};
}

/* How far inside the canvas a point is. */
static inline gdouble skel_canvas_depth(const SkelCanvas *canvas, SkelXY point)
{
    return MIN(MIN(point.x, canvas->width - point.x), MIN(point.y, canvas->height - point.y));
}

/* The radius of the disc of the pixel under any point; 0 outside the shape. */
gdouble skel_polylines_radius(const SkelPolylines *polylines, SkelXY point);

/* Starts to fetch what radii and casts near a point will read: a page outgrows the cache. */
void skel_polylines_fetch(const SkelPolylines *polylines, SkelXY point);

/* How far it is from a point to the outline in a direction, or `limit` if that is less. */
gdouble skel_polylines_cast(const SkelPolylines *polylines, SkelXY from, SkelXY direction,
                            gdouble limit);

/* The same for many rays in step, which is faster: none waits for another's pixels or its end. */
#define SKEL_MOST_RAYS 256
typedef struct {
    SkelXY from, direction;
    gdouble limit;
    gdouble length;                           /* the answer; this and the rest start at 0 */
    gdouble last, step, last_step, covers[2]; /* of the samples */
} SkelRay;
void skel_polylines_cast_all(const SkelPolylines *polylines, SkelRay *rays, gsize count);

/* The number of the first point of a branch, counted from an end, that is `reach` away from that
 * end; but the search stops short of the branch's middle, or of the tip that it ends in. */
gsize skel_polylines_walk(const SkelPolylines *polylines, const SkelBranch *branch, gint end,
                          gdouble reach);

static inline SkelXY skel_branch_point(const SkelPolylines *polylines, const SkelBranch *branch,
                                       gint end, gsize index)
{
    gsize at = branch->first + (end ? branch->count - 1 - index : index);
    return skel_polylines_place(polylines, skel_vec_at(&polylines->graph->chains, SkelPixel, at));
}

typedef struct {
    gboolean is_tip[2]; /* the other ends stay as they are */
    SkelXY points[2];   /* where they were before the cut */
} SkelEnds;

/* Cuts off the stretch at each tip in which the skeleton only fills a blunt end. If what is left
 * is too short to have a direction, the line becomes the shape's long diameter, and the answer is
 * FALSE: it then needs no skel_line_run_on(). */
gboolean skel_line_cut_ends(const SkelPolylines *ink, SkelLine *line, SkelEnds *ends);

/* Goes on from each tip along its tangent. */
void skel_line_run_on(const SkelPolylines *ink, SkelLine *line, const SkelEnds *ends);

/* Fills an empty pen graph with the lines, and the inside of their tangles. */
gboolean skel_pen_graph_build(SkelPenGraph *pen, const SkelPolylines *polylines, gdouble tolerance,
                              const SkelProgress *progress, GError **error);

/* What a route along a branch adds to the branch's length: the spokes that this leaves out. */
SkelLength skel_uncounted_spokes(const SkelPolylines *polylines, guint32 branch);

typedef struct {
    guint32 ends[2]; /* nodes */
    gdouble length;
} SkelLink;

/* `links` is a SKEL_VEC(SkelLink) between the polylines' nodes. The answer is exact if at most 1024
 * junctions lie on or between loops. Beyond that the search may be cut short; the answer is then
 * still the distance of two tips, and at least half of the true one. */
gboolean skel_longest_route(const SkelPolylines *polylines, const SkelVec *links, gdouble *longest,
                            const SkelProgress *progress, GError **error);

typedef struct {
    SkelLength mean, least, greatest, median;
} SkelWidths;

/* Taken across the line, leaving out its tails and what lies in its junctions' discs, unless
 * nothing else is left. A line that lies beside the ink is one pixel wide. The median needs
 * `samples`, a SKEL_VEC(SkelLength) for scratch that is to be checked after; else give NULL. */
SkelWidths skel_line_widths(const SkelPolylines *polylines, const SkelLine *line, SkelVec *samples);
