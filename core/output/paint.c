/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A result's layers, as masks and as pictures. */
#include "raster/distance.h"
#include "stiffen/part.h"

/* Okabe and Ito's vermilion and blue, which colour-blind readers tell apart. */
static const guint8 TIP_COLOUR[4] = {213, 94, 0, 255};
static const guint8 JUNCTION_COLOUR[4] = {0, 114, 178, 255};

/* Black to white; and blue to red by way of a pale middle. */
static const gdouble DISTANCE_RAMP[3][3] = {{0, 0, 0}, {127.5, 127.5, 127.5}, {255, 255, 255}};
static const gdouble OVERLAP_RAMP[3][3] = {{33, 76, 190}, {238, 232, 205}, {190, 20, 35}};

#define NODE_EXTRA_WIDTH 4
#define MAX_LINE_WIDTH 1000

typedef struct {
    const SkelResult *result;
    SkelRect rect;
    guint8 *rgba;
} Picture;

static SkelMask *draw_lost(const SkelResult *result, const SkelProgress *progress, GError **error)
{
    const SkelMask *shape = result->shape->mask;
    SkelMask *mask = skel_rebuild(result->shape, result->pixels, result->count, progress, error);
    for (gssize i = 0; mask && i < shape->rect.height * shape->stride; i++)
        mask->pixels[i] ^= shape->pixels[i];
    return mask;
}

SkelMask *skel_result_draw_mask(const SkelResult *result, SkelLayer layer,
                                const SkelProgress *progress, GError **error)
{
    const SkelRect *rect = &result->shape->mask->rect;
    gsize wall = MIN(skel_space_count_wall(result->space), result->count);
    if (!skel_report(progress, 0, error))
        return NULL;
    switch (layer) {
    case SKEL_LAYER_REBUILT:
    case SKEL_LAYER_OVERLAP:
        return skel_rebuild(result->shape, result->pixels, result->count, progress, error);
    case SKEL_LAYER_LOST:
        return draw_lost(result, progress, error);
    case SKEL_LAYER_WALL:
        return skel_mask_new_from_list(rect, result->pixels, wall, error);
    case SKEL_LAYER_RIBS:
        return skel_mask_new_from_list(rect, wall ? result->pixels + wall : result->pixels,
                                       result->count - wall, error);
    case SKEL_LAYER_NODES:
        return skel_mask_new_from_list(rect, result->graph->members.data,
                                       result->graph->members.count, error);
    case SKEL_LAYER_DISTANCE:
        return skel_mask_new_cropped(result->shape->mask, error);
    default:
        return skel_mask_new_from_list(rect, result->pixels, result->count, error);
    }
}

/* Paints pixels `from` to `to` of a row of the shape's rectangle, as far as they are in view. */
static void paint_span(const Picture *picture, gint y, gint from, gint to, const guint8 colour[4])
{
    const SkelRect *box = &picture->result->shape->mask->rect;
    const SkelRect *rect = &picture->rect;
    y += box->y - rect->y;
    if (y < 0 || y >= rect->height)
        return;
    guint8 *row = picture->rgba + (gsize)y * rect->width * 4;
    guint32 pixel = 0;
    memcpy(&pixel, colour, sizeof pixel);
    to = MIN(to + box->x - rect->x, rect->width);
    for (gint x = MAX(from + box->x - rect->x, 0); x < to; x++)
        memcpy(row + (gsize)x * 4, &pixel, sizeof pixel);
}

/* A round pen. One of even width reaches further right and down. */
static void paint_dot(const Picture *picture, SkelPixel pixel, gint width, const guint8 colour[4])
{
    const gdouble shift = width % 2 ? 0 : 0.5;
    SkelDiscRows row = skel_disc_rows((SkelXY){pixel.x + shift, pixel.y + shift}, width / 2.0,
                                      skel_rect_around(pixel.x, pixel.y, width));
    while (skel_disc_next_row(&row))
        paint_span(picture, row.y, row.from, row.to, colour);
}

/* A dot at each point of the set or, without a colour, at each tip and junction. */
static gboolean paint_dots(const Picture *picture, gint width, const guint8 *colour,
                           const SkelProgress *progress, GError **error)
{
    const SkelResult *result = picture->result;
    const SkelNode *nodes = result->graph->nodes.data;
    const gsize count = colour ? result->count : result->graph->nodes.count;
    for (gsize i = 0; i < count; i++) {
        if (colour)
            paint_dot(picture, result->pixels[i], width, colour);
        else
            paint_dot(picture, nodes[i].centre, width,
                      nodes[i].is_junction ? JUNCTION_COLOUR : TIP_COLOUR);
        if (!skel_tick(progress, i, count, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean paint_mask(const Picture *picture, SkelLayer layer, const guint8 colour[4],
                           const SkelProgress *progress, GError **error)
{
    g_autoptr(SkelMask) mask = skel_result_draw_mask(picture->result, layer, progress, error);
    for (gint y = 0; mask && y < mask->rect.height; y++) {
        const guint8 *row = mask->pixels + y * mask->stride;
        gint width = mask->rect.width;
        for (gint x = 0, to = 0; (x = skel_row_find(row, to, width, 1)) < width;) {
            to = skel_row_find(row, x, width, 0);
            paint_span(picture, y, x, to, colour);
        }
    }
    return mask != NULL;
}

/* Shades the square roots of a plane's values from `least` to the greatest; zeros stay clear. */
static gboolean paint_plane(const Picture *picture, const guint32 *plane, guint32 least,
                            const gdouble ramp[3][3], const SkelProgress *progress, GError **error)
{
    const SkelMask *mask = picture->result->shape->mask;
    guint32 most = least + 1;
    for (gssize i = 0; i < mask->rect.height * mask->stride; i++)
        most = MAX(most, plane[i]);
    guint8 colours[256][4];
    for (gint i = 0; i < 256; i++) {
        const gint low = i >= 128;
        const gdouble mix = 2 * (i / 255.0) - low;
        for (gint c = 0; c < 3; c++)
            colours[i][c] = (guint8)lround(ramp[low][c] * (1 - mix) + ramp[low + 1][c] * mix);
        colours[i][3] = 255;
    }
    for (gint y = 0; y < mask->rect.height; y++) {
        const guint32 *row = plane + y * mask->stride;
        for (gint x = 0; x < mask->rect.width; x++)
            if (row[x]) {
                gfloat share = sqrtf((gfloat)(row[x] - least) / (gfloat)(most - least));
                paint_span(picture, y, x, x + 1, colours[(gint)(255 * share)]);
            }
        if (!skel_tick(progress, y, mask->rect.height, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean count_overlap(const SkelResult *result, guint32 *counts,
                              const SkelProgress *progress, GError **error)
{
    const SkelMask *mask = result->shape->mask;
    for (gsize i = 0; i < result->count; i++) {
        SkelDisc disc = skel_shape_disc(result->shape, result->pixels[i]);
        gint radius = skel_root(disc.limit);
        for (gint dy = -radius; dy <= radius; dy++) {
            guint32 *centre = counts + (disc.y + dy) * mask->stride + disc.x;
            gint half = skel_root(disc.limit - dy * dy);
            centre[-half]++;
            centre[half + 1]--;
        }
        if (!skel_tick(progress, i, result->count, error))
            return FALSE;
    }
    for (gssize i = 0; i < mask->rect.height * mask->stride; i++)
        counts[i] += counts[i - 1];
    return TRUE;
}

/* The shape's distance map is stored in its canonical orientation, so an upright one is made. */
static gboolean paint_map(const Picture *picture, gboolean is_overlap, const SkelProgress *progress,
                          GError **error)
{
    const SkelMask *mask = picture->result->shape->mask;
    const SkelProgress *measuring = SKEL_STAGE(progress, 0, 0.5);
    guint32 *map = skel_mask_map_new(mask, sizeof *map, error);
    gboolean ok =
        map &&
        (is_overlap ? count_overlap(picture->result, map, measuring, error)
                    : skel_distance_fill(mask, map, measuring, error)) &&
        paint_plane(picture, map, is_overlap ? 1 : 0, is_overlap ? OVERLAP_RAMP : DISTANCE_RAMP,
                    SKEL_STAGE(progress, 0.5, 1), error);
    skel_mask_map_free(mask, map, sizeof *map);
    return ok;
}

/* The shape's rectangle with room for a pen, on the canvas. */
static SkelRect frame_picture(const SkelShape *shape, gint pen)
{
    const SkelRect *box = &shape->mask->rect;
    gint left = CLAMP(box->x - (pen - 1) / 2, 0, shape->canvas.width);
    gint top = CLAMP(box->y - (pen - 1) / 2, 0, shape->canvas.height);
    return (SkelRect){left, top,
                      CLAMP(box->x + box->width + pen / 2, left, shape->canvas.width) - left,
                      CLAMP(box->y + box->height + pen / 2, top, shape->canvas.height) - top};
}

guint8 *skel_result_paint(const SkelResult *result, SkelLayer layer, const guint8 rgba[4],
                          gint line_width, SkelRect *rect, const SkelProgress *progress,
                          GError **error)
{
    const gboolean is_set = layer == SKEL_LAYER_SET, has_dots = is_set || layer == SKEL_LAYER_NODES;
    const gint pen =
        has_dots ? CLAMP(line_width, 1, MAX_LINE_WIDTH) + (is_set ? 0 : NODE_EXTRA_WIDTH) : 1;
    *rect = frame_picture(result->shape, pen);
    g_autofree guint8 *pixels = skel_alloc(skel_rect_area(*rect), 4, error);
    if (!pixels)
        return NULL;
    Picture picture = {result, *rect, pixels};
    gboolean ok = FALSE;
    if (has_dots)
        ok = paint_dots(&picture, pen, is_set ? rgba : NULL, progress, error);
    else if (layer == SKEL_LAYER_DISTANCE || layer == SKEL_LAYER_OVERLAP)
        ok = paint_map(&picture, layer == SKEL_LAYER_OVERLAP, progress, error);
    else
        ok = paint_mask(&picture, layer, rgba, progress, error);
    return ok ? g_steal_pointer(&pixels) : NULL;
}
