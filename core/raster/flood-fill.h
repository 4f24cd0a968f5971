/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Flood fill: by runs to find a connected region, and by pixels where their order matters. */
#pragma once

#include "raster/disc.h"

/* The value is how far a run reaches sideways into the rows above and below it. */
typedef enum {
    SKEL_4_CONNECTED = 0,
    SKEL_8_CONNECTED = 1,
} SkelConnectivity;

/* Any array of one byte a pixel: (x, y) is pixels[y * stride + x]. */
typedef struct {
    guint8 *pixels;
    gssize stride;
    gint width, height;
} SkelByteView;

static inline SkelByteView skel_mask_view(SkelMask *mask)
{
    return (SkelByteView){mask->pixels, mask->stride, mask->rect.width, mask->rect.height};
}

/* Scan-line seed fill (Smith, 1979). Gives the value `to` to the region of equal pixels that holds
 * (x, y), and replaces the contents of a SKEL_VEC(SkelSpan) by its runs. If the pixel has that
 * value already, there are no runs. */
gboolean skel_flood_fill(SkelByteView view, gint x, gint y, SkelConnectivity connectivity,
                         guint8 to, SkelVec *runs, GError **error);

/* Sets the pixels of a SKEL_VEC(SkelSpan) to `value`. */
void skel_runs_paint(const SkelVec *runs, guint8 *pixels, gssize stride, guint8 value);

typedef struct {
    SkelRect box;
    gsize area, shared; /* their pixels, and how many of those a mask holds */
} SkelOverlap;

/* `mask` may be NULL. */
SkelOverlap skel_runs_overlap(const SkelVec *runs, const SkelMask *mask);

/* A sweep fills each region of the value `from` in turn, from the top down. */
typedef struct {
    SkelByteView view;
    guint8 from, to;
    SkelConnectivity connectivity;
    SkelVec runs;     /* SkelSpan: the region in hand */
    gint x, y;        /* its first pixel */
    gboolean is_done; /* it has reached the end without an error */
} SkelSweep;

static inline SkelSweep skel_sweep(SkelByteView view, guint8 from, SkelConnectivity connectivity,
                                   guint8 to)
{
    return (SkelSweep){view, from, to, connectivity, .runs = SKEL_VEC(SkelSpan)};
}

/* FALSE at the end, and on failure. */
gboolean skel_sweep_next(SkelSweep *sweep, const SkelProgress *progress, GError **error);
void skel_sweep_clear(SkelSweep *sweep);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelSweep, skel_sweep_clear)

/* Offers the pixel (x, y) to a flood. To take it, mark it as taken and append it to the queue. */
typedef void (*SkelFloodFunc)(gpointer data, gint x, gint y);

/* One step of a breadth-first flood, whose queue is a SKEL_VEC(SkelPixel): offers the four
 * neighbours of pixel `*next`, and moves on. FALSE once the queue is used up. Pixels are taken in
 * the order of their distance from the seeds, and the caller may stop after any step. */
static inline gboolean skel_flood_step(const SkelVec *queue, gsize *next, SkelFloodFunc offer,
                                       gpointer data)
{
    if (*next >= queue->count)
        return FALSE;
    SkelPixel pixel = skel_vec_at(queue, SkelPixel, (*next)++);
    offer(data, pixel.x + 1, pixel.y);
    offer(data, pixel.x, pixel.y + 1);
    offer(data, pixel.x - 1, pixel.y);
    offer(data, pixel.x, pixel.y - 1);
    return TRUE;
}
