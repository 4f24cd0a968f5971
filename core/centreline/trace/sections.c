/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Cross-sections. At each pixel of the skeleton, rays to both outlines give the stroke's middle and
 * width. Those in the zone of a junction or in a blunt end are skipped, and the rest are clean. */
#include "centreline/trace/stages.h"

#include "base/machine.h"

#define OPEN_RADII 1.15 /* a side is open if its outline is over OPEN_RADII * radius + 1 away */
#define TAIL_SLOPE 0.32 /* in a blunt end the radius falls by more, in pixels per pixel */
#define TAIL_MARGIN 0.3 /* radii before such a tail in which it turns the sections */
#define NARROW_ZONE 0.6 /* radii: the zone of a junction that is close to another */
#define BATCH (SKEL_MOST_RAYS / 2)
#define AHEAD 32              /* sections */
#define PIXELS_PER_SECTION 64 /* a section takes about as long as a pass over 64 pixels */

typedef struct {
    const SkelStrokeGraph *graph;
    const SkelPenGraph *skeleton;
} Job;

static void reverse(SkelXY *points, gsize count)
{
    skel_vec_reverse(&(SkelVec){points, count, count, sizeof *points, FALSE});
}

/* A loop's first pixel is often a corner, where it would not be found. So it is made to start where
 * it bends least. */
static void turn_loop(const SkelStrokeGraph *graph, SkelXY *pixels, gsize steps)
{
    /* A bend is seen over a few widths, but at most a quarter of the loop. */
    gsize reach = MIN(steps / 8, 4 * (gsize)skel_polylines_radius(graph->ink, pixels[0]) + 8);
    gsize best = 0;
    gdouble least = HUGE_VAL;
    for (gsize i = 0; i < steps; i++) {
        gdouble bend = xy_distance(pixels[i], xy_lerp(pixels[(i + steps - reach) % steps],
                                                      pixels[(i + reach) % steps], 0.5));
        if (bend < least) {
            least = bend;
            best = i;
        }
    }
    reverse(pixels, best);
    reverse(pixels + best, steps - best);
    reverse(pixels, steps);
    pixels[steps] = pixels[0];
}

/* A loop gets one node, and a dot two. */
static void add_line(SkelStrokeGraph *graph, const SkelEdge *line, SkelXY *pixels, guint32 *nodes)
{
    guint32 ends[2] = {0, 0};
    if (line->ends[0] == SKEL_NONE) {
        turn_loop(graph, pixels, line->count - 1);
        ends[0] = ends[1] = skel_strokes_add_node(graph, pixels[0]);
    }
    for (gint i = 0; i < 2 && line->ends[0] != SKEL_NONE; i++) {
        guint32 *known = &nodes[line->ends[i]];
        if (*known == SKEL_NONE || line->count == 1)
            *known = skel_strokes_add_node(graph, pixels[i ? line->count - 1 : 0]);
        ends[i] = *known;
    }
    skel_strokes_add_edge(graph, line->first, line->count, ends[0], ends[1]);
}

/* The last section, from a tip, at which the stroke is still widening as a blunt end does. */
static gsize find_knee(const SkelStrokeGraph *graph, guint32 end)
{
    SkelXY tip = skel_strokes_node_at(graph, end)->place;
    gsize knee = 0;
    gdouble best = -HUGE_VAL;
    for (gsize i = 0; i < skel_strokes_edge(graph, end)->count; i++) {
        const SkelSection *section = skel_strokes_section(graph, end, i);
        gdouble score =
            section->radius - TAIL_SLOPE * fmax(xy_distance(section->middle, tip), (gdouble)i);
        if (score > best) {
            best = score;
            knee = i;
        } else if (score < best - 1) {
            break;
        }
    }
    return knee;
}

static void skip_tail(const SkelStrokeGraph *graph, guint32 end)
{
    gsize count = skel_strokes_edge(graph, end)->count;
    gsize knee = find_knee(graph, end);
    /* A line that leaves the canvas at a shallow angle has a long tail along its border. */
    gsize clear = knee;
    for (; graph->cut && clear < count; clear++) {
        const SkelSection *near = skel_strokes_section(graph, end, clear);
        if (skel_canvas_depth(graph->cut, near->middle) >= OPEN_RADII * near->radius + 1)
            break;
    }
    if (clear == count)
        clear = knee;
    const SkelSection *section = skel_strokes_section(graph, end, clear);
    skel_strokes_end(graph, end)->skip = clear + 1 + (gsize)(TAIL_MARGIN * section->radius);
    /* An edge that is all tail is a thorn, and keeps its tip. */
    if (knee + 2 < count || skel_strokes_node_at(graph, end ^ 1)->degree == 1) {
        skel_strokes_node_at(graph, end)->place = section->middle;
        skel_strokes_node_at(graph, end)->radius = section->radius;
    }
}

/* Between two junctions that are close, what little is closed must do. */
static void narrow_zones(const SkelStrokeGraph *graph, guint32 end)
{
    SkelStrokeEdge *edge = skel_strokes_edge(graph, end);
    const SkelStrokeNode *nodes[2] = {skel_strokes_node_at(graph, end),
                                      skel_strokes_node_at(graph, end ^ 1)};
    if (MIN(nodes[0]->degree, nodes[1]->degree) < 3 ||
        (gdouble)skel_edge_count_clean(edge) > nodes[0]->radius)
        return;
    for (guint32 i = 0; i < 2; i++)
        edge->ends[i].skip =
            skel_count_zone(skel_strokes_row(graph, end + i, 0, 0), NARROW_ZONE * nodes[i]->radius);
}

/* Cuts up to BATCH sections of a line, from its point `first` on. */
static void cut_across(const Job *job, const SkelEdge *line, gsize first, gsize count)
{
    const SkelPolylines *ink = job->graph->ink;
    const SkelXY *pixels = &skel_vec_at(&job->skeleton->points, SkelXY, line->first);
    SkelSection *sections = &skel_vec_at(&job->graph->sections, SkelSection, line->first + first);
    SkelRay rays[2 * BATCH];
    for (gsize i = first; i < first + count; i++) {
        if (i % 4 == 0 && line->first + i + AHEAD < job->skeleton->points.count)
            skel_polylines_fetch(ink, pixels[i + AHEAD]);
        const gdouble radius = skel_polylines_radius(ink, pixels[i]);
        const gsize reach = 2 + (gsize)(radius / 2);
        const SkelXY across = xy_normal(
            xy_direction(pixels[MAX(i, reach) - reach], pixels[MIN(i + reach, line->count - 1)]));
        const gdouble limit = xy_is_zero(across) ? 0 : OPEN_RADII * radius + 1;
        sections[i - first] = (SkelSection){pixels[i], 0, (gfloat)radius};
        rays[2 * (i - first)] = (SkelRay){pixels[i], across, .limit = limit};
        rays[2 * (i - first) + 1] = (SkelRay){pixels[i], xy_scale(across, -1), .limit = limit};
    }
    skel_polylines_cast_all(ink, rays, 2 * count);
    for (const SkelRay *ray = rays; ray < rays + 2 * count; ray += 2, sections++) {
        const gdouble left = ray[0].length, right = ray[1].length;
        if (MAX(left, right) < ray->limit) {
            sections->middle = xy_add_scaled(ray->from, ray->direction, (left - right) / 2);
            sections->half = (gfloat)(left + right) / 2;
        }
    }
}

static void measure_edge(gpointer data, guint edge, G_GNUC_UNUSED guint worker)
{
    const Job *job = data;
    const SkelStrokeGraph *graph = job->graph;
    const SkelEdge *line = &skel_vec_at(&job->skeleton->edges, SkelEdge, edge);
    for (gsize first = 0; first < line->count; first += BATCH)
        cut_across(job, line, first, MIN(line->count - first, BATCH));
    for (guint32 end = 2 * edge; end < 2 * edge + 2; end++) {
        const SkelStrokeNode *node = skel_strokes_node_at(graph, end);
        if (node->degree == 1)
            skip_tail(graph, end);
        else if (node->degree == 2)
            skel_strokes_end(graph, end)->skip = 1;
        else
            skel_strokes_end(graph, end)->skip =
                skel_count_zone(skel_strokes_row(graph, end, 0, 0), node->radius);
    }
    narrow_zones(graph, 2 * edge);
}

gboolean skel_strokes_measure(SkelStrokeGraph *graph, SkelPenGraph *skeleton,
                              const SkelProgress *progress, GError **error)
{
    gsize edges = skeleton->edges.count;
    gsize count = skeleton->points.count;
    g_autofree guint32 *nodes = skel_new(guint32, skeleton->vertices, error);
    skel_vec_reserve(&graph->sections, count + count / 2);
    if (!nodes || !skel_vec_check(&graph->sections, error) ||
        !skel_strokes_reserve(graph, 2 * edges, edges, error))
        return FALSE;
    memset(nodes, G_MAXUINT8, skeleton->vertices * sizeof *nodes);
    graph->sections.count = count;
    for (gsize i = 0; i < edges; i++) {
        const SkelEdge *line = &skel_vec_at(&skeleton->edges, SkelEdge, i);
        const SkelEdge *later = line + MIN(AHEAD, edges - 1 - i);
        skel_polylines_fetch(
            graph->ink, skel_vec_at(&skeleton->points, SkelXY, later->first + later->count - 1));
        add_line(graph, line, &skel_vec_at(&skeleton->points, SkelXY, line->first), nodes);
    }
    return skel_parallel(measure_edge, &(Job){graph, skeleton}, edges,
                         skel_count_workers(count * PIXELS_PER_SECTION), progress, error);
}
