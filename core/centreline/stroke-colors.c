/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each line's colour is sampled along its middle. The lines then choose pens, the largest first: a
 * line takes the most alike pen, or a new one if it is large enough to be sure of its colour. */
#include "centreline/plot.h"

#include "base/sort.h"
#include "raster/picture.h"

#define MOST_PENS 16
#define MOST_SAMPLES 64

/* Colours further apart than this are two inks. Lightness counts for less than hue, because a thin
 * line is paler than a thick one of the same ink. */
#define LEAST_DIFFERENCE 0.2
#define LIGHTNESS_WEIGHT 0.55
#define LEAST_CHANGE 0.3 /* along one line, whose ink swells and fades */

/* A shorter line between junctions, in radii, may show a mixture of the inks that cross there. */
#define SURE_RADII 6

typedef struct {
    gdouble rgb[3]; /* times the weight */
    gdouble weight;
} Blend;

static void blend_in(Blend *blend, const Blend *more, gdouble weight)
{
    for (gint i = 0; i < 3; i++)
        blend->rgb[i] += more->rgb[i] / more->weight * weight;
    blend->weight += weight;
}

/* Weighted by its opacity, but never by nothing. */
static Blend read_pixel(const SkelPicture *picture, SkelXY point)
{
    const SkelRect *rect = &picture->rect;
    gfloat rgba[4];
    skel_picture_get_rgba(picture, rect->x + (gint)CLAMP(point.x - rect->x, 0, rect->width - 1),
                          rect->y + (gint)CLAMP(point.y - rect->y, 0, rect->height - 1), rgba);
    for (gint i = 0; i < 4; i++)
        rgba[i] = rgba[i] > 0 ? MIN(rgba[i], 1) : 0;
    const gdouble weight = skel_picture_has_alpha(picture) ? rgba[3] + 1e-3 : 1;
    return (Blend){{weight * rgba[0], weight * rgba[1], weight * rgba[2]}, weight};
}

static gdouble difference(const Blend *a, const Blend *b)
{
    gdouble apart[3];
    for (gint i = 0; i < 3; i++)
        apart[i] = a->rgb[i] / a->weight - b->rgb[i] / b->weight;
    gdouble lighter = (apart[0] + apart[1] + apart[2]) / 3;
    gdouble square = LIGHTNESS_WEIGHT * LIGHTNESS_WEIGHT * lighter * lighter;
    for (gint i = 0; i < 3; i++)
        square += (apart[i] - lighter) * (apart[i] - lighter);
    return sqrt(square);
}

/* The mean of the samples that are like the most typical one, which a crossing ink is not. */
static Blend sample_line(const SkelPicture *picture, const SkelXY *points, gsize count)
{
    Blend samples[MOST_SAMPLES];
    Blend mean = {0};
    gsize taken = MIN(count, MOST_SAMPLES);
    for (gsize i = 0; i < taken; i++) {
        samples[i] = read_pixel(picture, points[(2 * i + 1) * count / (2 * taken)]);
        blend_in(&mean, &samples[i], samples[i].weight);
    }
    const Blend *typical = samples;
    for (gsize i = 1; i < taken; i++)
        if (difference(&samples[i], &mean) < difference(typical, &mean))
            typical = &samples[i];
    Blend ink = {0};
    for (gsize i = 0; i < taken; i++)
        if (difference(&samples[i], typical) < LEAST_DIFFERENCE)
            blend_in(&ink, &samples[i], samples[i].weight);
    return ink;
}

/* The points that an ink must last for to be sure of it. */
static gsize count_sure(const SkelPolylines *polylines, SkelXY point)
{
    return (gsize)(SURE_RADII * MAX(skel_polylines_radius(polylines, point), 2));
}

/* The first point with a new ink, or 0. Stretches are compared until two differ, and then the place
 * between them is found at which fewest points are on the wrong side. */
static gsize find_change(const SkelPolylines *polylines, const SkelPicture *picture,
                         const SkelXY *points, gsize count)
{
    const gsize reach = count_sure(polylines, points[count / 2]);
    for (gsize at = reach; at + reach <= count; at += reach / 2) {
        const Blend before = sample_line(picture, points + at - reach, reach);
        const Blend after = sample_line(picture, points + at, reach);
        if (difference(&before, &after) <= LEAST_CHANGE)
            continue;
        gsize best = 0;
        gint lead = 0, most = 0;
        for (gsize i = at - reach; i < MIN(at + 2 * reach, count); i++) {
            const Blend own = read_pixel(picture, points[i]);
            lead += difference(&own, &before) < difference(&own, &after) ? 1 : -1;
            best = lead > most ? i + 1 : best;
            most = MAX(most, lead);
        }
        /* A crossing ink is soon over. */
        if (best < reach || best + reach > count)
            continue;
        const Blend old = sample_line(picture, points + best - reach, reach);
        const Blend fresh = sample_line(picture, points + best, reach);
        if (difference(&old, &fresh) > LEAST_CHANGE)
            return best;
    }
    return 0;
}

static guint32 add_vertex(SkelPenGraph *pen)
{
    skel_vec_push(&pen->is_tip, guint8, FALSE);
    return pen->vertices++;
}

gboolean skel_split_inks(SkelPenGraph *split, const SkelPolylines *polylines,
                         const SkelPicture *picture, const SkelProgress *progress, GError **error)
{
    const SkelPenGraph *pen = polylines->redrawn;
    skel_vec_append(&split->points, pen->points.data, pen->points.count);
    skel_vec_append(&split->nibs, pen->nibs.data, pen->nibs.count);
    skel_vec_append(&split->is_tip, pen->is_tip.data, pen->is_tip.count);
    split->vertices = pen->vertices;
    for (gsize i = 0; i < pen->edges.count; i++) {
        SkelEdge rest = skel_vec_at(&pen->edges, SkelEdge, i);
        for (gsize at = 0;
             (at = find_change(polylines, picture, &skel_vec_at(&pen->points, SkelXY, rest.first),
                               rest.count)) > 0;) {
            if (rest.ends[0] == SKEL_NONE)
                rest.ends[0] = rest.ends[1] = add_vertex(split);
            SkelEdge part = rest;
            part.count = at + 1;
            part.ends[1] = rest.ends[0] = add_vertex(split);
            skel_vec_push(&split->edges, SkelEdge, part);
            rest.first += at;
            rest.count -= at;
        }
        skel_vec_push(&split->edges, SkelEdge, rest);
        if (!skel_tick(progress, i, pen->edges.count, error))
            return FALSE;
    }
    return skel_vecs_check(error, &split->points, &split->nibs, &split->is_tip, &split->edges);
}

guint32 skel_match_ink(const SkelPicture *picture, SkelXY from, SkelXY to, const guint32 *colours,
                       gsize count)
{
    const Blend ink = read_pixel(picture, xy_lerp(from, to, 0.5));
    guint32 best = 0;
    gdouble least = HUGE_VAL;
    for (gsize i = 0; i < count; i++) {
        Blend pen = {.weight = G_MAXUINT8};
        for (gint c = 0; c < 3; c++)
            pen.rgb[c] = (guint8)(colours[i] >> (16 - 8 * c));
        if (colours[i] != best && difference(&pen, &ink) < least) {
            least = difference(&pen, &ink);
            best = colours[i];
        }
    }
    return best;
}

static guint32 choose_pen(Blend *pens, guint32 *count, const Blend *ink, gboolean is_sure)
{
    guint32 best = 0;
    for (guint32 i = 1; i < *count; i++)
        if (difference(&pens[i], ink) < difference(&pens[best], ink))
            best = i;
    if (*count == 0 ||
        (is_sure && *count < MOST_PENS && difference(&pens[best], ink) > LEAST_DIFFERENCE))
        best = (*count)++;
    return best;
}

static guint32 pack(const Blend *pen)
{
    guint32 colour = SKEL_HAS_COLOUR;
    for (gint i = 0; i < 3; i++)
        colour |= (guint32)lrint(G_MAXUINT8 * pen->rgb[i] / pen->weight) << (16 - 8 * i);
    return colour;
}

guint32 *skel_choose_inks(const SkelPolylines *polylines, const SkelPicture *picture,
                          const SkelProgress *progress, GError **error)
{
    const SkelPenGraph *pen = polylines->redrawn;
    gsize count = pen->edges.count;
    const SkelEdge *edges = pen->edges.data;
    g_autofree guint64 *keys = skel_new(guint64, count, error);
    g_autofree guint32 *colours = keys ? skel_new(guint32, count, error) : NULL;
    for (gsize i = 0; colours && i < count; i++)
        keys[i] = skel_key(G_MAXUINT32 - edges[i].count, i);
    if (!colours || !skel_sort_keys(keys, count, error))
        return NULL;
    Blend pens[MOST_PENS] = {0};
    guint32 used = 0;
    for (gsize i = 0; i < count; i++) {
        const SkelEdge *edge = &edges[skel_key_tie(keys[i])];
        const SkelXY *points = &skel_vec_at(&pen->points, SkelXY, edge->first);
        gdouble radius = skel_polylines_radius(polylines, points[edge->count / 2]);
        gboolean is_sure = edge->count >= count_sure(polylines, points[edge->count / 2]) ||
                           (radius > 2 && skel_polylines_is_tip(polylines, edge->ends[0]) &&
                            skel_polylines_is_tip(polylines, edge->ends[1]));
        Blend ink = sample_line(picture, points, edge->count);
        guint32 chosen = colours[edge - edges] = choose_pen(pens, &used, &ink, is_sure);
        blend_in(&pens[chosen], &ink, (gdouble)edge->count * (radius * radius + 1));
        if (!skel_tick(progress, i, count, error))
            return NULL;
    }
    for (gsize i = 0; i < count; i++)
        colours[i] = pack(&pens[colours[i]]);
    return g_steal_pointer(&colours);
}
