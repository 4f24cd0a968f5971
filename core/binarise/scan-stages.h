/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading a scan or a photograph, in the stages of Gatos, Pratikakis and Perantonis (2006):
 * estimate the background, threshold the distance from it, and clean up. Ours are the files
 * margins, polarity, closing, solids, background, contrast, local-threshold and ink, in that order.
 * Levels are quantiles of a sample, which a speck cannot move.
 * The constants are empirical, and tests/binarise/ has a picture for each rule. */
#pragma once

#include "binarise/roi.h"

#define SKEL_LARGEST_CELL 16 /* pixels; cells are 2 wide, or 4, 8 or this */

/* The closing is kept for square cells of pixels. A step is measured over the cells within
 * SKEL_NEAR, and the whole rise that it belongs to over those within SKEL_FAR. */
#define SKEL_NEAR 2
#define SKEL_FAR 6

typedef enum {
    SKEL_CELL_OUTSIDE, /* none of its pixels is valid */
    SKEL_CELL_PAPER,
    SKEL_CELL_COVERED, /* its closing is not the paper */
    SKEL_CELL_EVEN,    /* this and those below are later sorted into paper and covered */
    SKEL_CELL_STEP,
    SKEL_CELL_SLOPE, /* as high as a step, but soft */
    SKEL_CELL_SEEN,
} SkelCellKind;

/* The grey closing (Serra, 1982), which removes narrow marks and leaves shading, stains and wide
 * solids; and the steps and slopes in it. */
typedef struct {
    gint cell;       /* pixels a side */
    SkelPlane level; /* of the closing */
    SkelPlane kinds;
    SkelPlane marks;      /* how far each cell's grey lies below the closing */
    SkelPlane low, high;  /* the extremes of the closing within SKEL_FAR */
    SkelPlane background; /* how light the paper would be if there were no ink on it */
    gboolean is_bare;     /* there is next to no writing; known once the solids are */
} SkelClosing;

/* Standard deviations of noise that ink has: in each pixel, along a line, and in a lone mark. */
#define SKEL_PIXEL_SIGMAS 3
#define SKEL_LINE_SIGMAS 4
#define SKEL_MARK_SIGMAS 6
#define SKEL_INK_CAP 1.3 /* times a page's ink; what is stronger is something else */

/* What the stages share. Contrasts are in grey levels as they would be on paper of the usual level,
 * so that ink in a shadow has as much as ink in the light. */
typedef struct {
    const SkelRoi *roi;
    gdouble threshold;
    SkelVec sample;    /* SkelPixel */
    gboolean is_light; /* the ink; the greys are then flipped, and darker paper has no less light */
    gint16 tint[3];    /* how far each channel of the flipped paper lies above its luma */
    SkelPlane grey;    /* in which the ink is dark */
    SkelClosing closing;
    SkelPlane map;      /* the contrast of each pixel */
    SkelPlane peak;     /* the greatest contrast within `reach` */
    gint reach;         /* pixels from a stroke's edge to its full contrast */
    gint usual;         /* the paper's median level */
    gint bias;          /* how far that level lies above bare paper: a closing rides on its noise */
    gdouble noise;      /* the standard deviation of bare paper, before shadows are made up for */
    gdouble ink;        /* the typical peak along the edges of ink; 0 if the sample met none */
    gdouble slope;      /* the typical slope of those edges */
    gboolean is_grainy; /* the noise is strong, and the picture had to be smoothed for it */
    gboolean is_bare;   /* the paper shows no lines: at most mottles and specks */
    SkelPlane *marks;   /* scratch space, once the contrast is known */
    SkelMask *mask;     /* the ink; it has the size of the planes */
    SkelPicture *cover; /* how much of each pixel that covers; borrowed */
} SkelScan;

/* Sets `is_light`, and returns the paper's colour. */
SkelRgb8 skel_find_polarity(SkelScan *scan);

gboolean skel_find_closing(SkelScan *scan, const SkelProgress *progress, GError **error);

/* Whether a cell has such a neighbour. Past the border, all is outside. */
static inline gboolean skel_cell_touches(const SkelPlane *kinds, gint x, gint y, guint8 kind)
{
    const guint8 *at = skel_plane_row(kinds, y) + x;
    const gint width = kinds->width;
    return (x > 0 ? at[-1] : SKEL_CELL_OUTSIDE) == kind ||
           (x < width - 1 ? at[1] : SKEL_CELL_OUTSIDE) == kind ||
           (y > 0 ? at[-width] : SKEL_CELL_OUTSIDE) == kind ||
           (y < kinds->height - 1 ? at[width] : SKEL_CELL_OUTSIDE) == kind;
}

typedef gboolean (*SkelPieceTest)(const SkelClosing *closing, const SkelVec *runs);

/* Whether a piece has a neighbour of this kind. */
gboolean skel_piece_touches(const SkelPlane *kinds, const SkelVec *runs, guint8 kind);

/* Changes the pieces of kind `from` that pass a test to kind `to`. */
gboolean skel_change_cells(SkelClosing *closing, guint8 from, SkelPieceTest test, guint8 to,
                           GError **error);

/* Sorts every cell that is not outside into paper and covered. */
gboolean skel_find_solids(SkelClosing *closing, const SkelProgress *progress, GError **error);

/* Also turns the covered cells of stains back into paper. */
gboolean skel_find_background(SkelClosing *closing, GError **error);

/* The background at each of a row's first `width` pixels, between that of the cells around. */
void skel_background_get_row(const SkelClosing *closing, gint y, gint width, guint8 *out);

/* Sets `map` and all up to `is_bare`, and may smooth `grey`. */
gboolean skel_find_contrast(SkelScan *scan, const SkelProgress *progress, GError **error);

/* The change of contrast from pixel to pixel. */
gdouble skel_contrast_slope_at(const SkelScan *scan, gint x, gint y);

/* The factor, at least 1, by which the noise has grown in making up for a shadow. */
gdouble skel_contrast_gain_at(const SkelScan *scan, gint x, gint y);

/* A pixel's strength is its contrast as it is `lean` pixels further up its slope. It passes if that
 * is above `lowest` and above `share` of the peak near it, and its contrast is above `floor`. */
typedef struct {
    gdouble share, lean;
    gdouble floor, lowest;
    gdouble cap;     /* higher peaks count as this high */
    gdouble highest; /* nothing passes near a higher peak */
} SkelLocalThreshold;

/* Sets `marks` to 1 where a pixel passes, and elsewhere to 0. */
gboolean skel_local_threshold(const SkelScan *scan, const SkelLocalThreshold *given,
                              const SkelProgress *progress, GError **error);

/* Sets the pixels of ink in `mask`. Edges move outwards by `lean` pixels. `*left_out` is set if a
 * lower threshold would add much. */
gboolean skel_find_ink(const SkelScan *scan, gdouble lean, SkelMask **left_out,
                       const SkelProgress *progress, GError **error);
