/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The inside of a mask, for code that walks its pixels. */
#pragma once

#include "base/base.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

/* A pixel, counted from the top left corner of a mask's rectangle. */
typedef struct {
    guint16 x, y;
} SkelPixel;

/* Pixel (x, y) is pixels[y * stride + x]. Two rows and one column of background can be read on
 * every side, so a pixel's neighbours need no bounds check. Masks of one width have one stride. */
struct SkelMask {
    SkelRect rect;
    gssize stride;
    guint8 *pixels;
    gint sharers; /* owners beside the first; atomic */
};

/* Returns the mask, which must change no more, for one more skel_mask_free(). */
static inline SkelMask *skel_mask_share(SkelMask *mask)
{
    g_atomic_int_inc(&mask->sharers);
    return mask;
}

static inline gssize skel_mask_offset(const SkelMask *mask, SkelPixel pixel)
{
    return pixel.y * mask->stride + pixel.x;
}

/* Any pixel may be asked for. It counts from the mask's corner. */
static inline gboolean skel_holds(const SkelMask *mask, gint x, gint y)
{
    return (guint)x < (guint)mask->rect.width && (guint)y < (guint)mask->rect.height &&
           mask->pixels[y * mask->stride + x];
}

static inline SkelPixel skel_mask_pixel_at(const SkelMask *mask, guint32 offset)
{
    return (SkelPixel){offset % (guint32)mask->stride, offset / (guint32)mask->stride};
}

gssize skel_mask_stride(gint width);

/* A zeroed array of `size`-byte elements laid out like the mask's pixels, margin included.
 * Returns the address of pixel (0, 0); free it with skel_mask_map_free(). */
gpointer skel_mask_map_new(const SkelMask *mask, gsize size, GError **error);
void skel_mask_map_free(const SkelMask *mask, gpointer plane, gsize size);

/* A mask over `rect` that holds these pixels. */
SkelMask *skel_mask_new_from_list(const SkelRect *rect, const SkelPixel *pixels, gsize count,
                                  GError **error);

/* A copy, cropped to the bounding box of its pixels. */
SkelMask *skel_mask_new_cropped(const SkelMask *mask, GError **error);
/* A copy over `rect`, which has the turned size. The axes are swapped after they are flipped. */
SkelMask *skel_orient(const SkelMask *mask, const SkelRect *rect, gboolean flip_x, gboolean flip_y,
                      gboolean swap, GError **error);

gsize skel_mask_count(const SkelMask *mask);

/* Appends the mask's pixels to a SKEL_VEC(SkelPixel), in reading order. */
void skel_mask_list(const SkelMask *mask, SkelVec *pixels);

/* Grows `bounds`, at first all zero, to hold the pixels of row `y`. Rows come from the top. */
void skel_rect_add_row(SkelRect *bounds, const guint8 *row, gint width, gint y);

/* Eight pixels as the bytes of a word, the first lowest. */
static inline guint64 skel_load_eight(const guint8 *pixels)
{
    guint64 eight = 0;
    memcpy(&eight, pixels, sizeof eight);
    return GUINT64_FROM_LE(eight);
}

/* Eight pixels as bits, the first lowest: the product gathers them in its highest byte. */
static inline guint64 skel_pack_eight(const guint8 *pixels)
{
    return skel_load_eight(pixels) * G_GUINT64_CONSTANT(0x0102040810204080) >> 56;
}

/* The reverse: each byte picks its own bit from a copy, and a sum carries that to the top. */
static inline void skel_unpack_eight(guint8 bits, guint8 *pixels)
{
    const guint64 ones = G_GUINT64_CONSTANT(0x0101010101010101);
    guint64 picked = bits * ones & G_GUINT64_CONSTANT(0x8040201008040201);
    guint64 eight = GUINT64_TO_LE((picked + 0x7f * ones) >> 7 & ones);
    memcpy(pixels, &eight, sizeof eight);
}

/* Pixels in a block. Passes over a sparse mask take its rows in blocks and skip the empty ones.
 * Rows are padded with background to whole blocks. */
#define SKEL_BLOCK 32

static inline gboolean skel_block_is_empty(const guint8 *pixels)
{
    guint64 any = 0;
    for (gint x = 0; x < SKEL_BLOCK; x += 8)
        any |= skel_load_eight(pixels + x);
    return !any;
}

/* A block's pixels as bits, the first lowest. */
static inline guint32 skel_pack_block(const guint8 *pixels)
{
    guint32 bits = 0;
#ifdef __SSE2__
    for (gint x = 0; x < SKEL_BLOCK; x += 16)
        bits |= (guint32)_mm_movemask_epi8(
                    _mm_slli_epi16(_mm_loadu_si128((gconstpointer)(pixels + x)), 7))
                << x;
#else
    for (gint x = 0; x < SKEL_BLOCK; x += 8)
        bits |= (guint32)skel_pack_eight(pixels + x) << x;
#endif
    return bits;
}

/* The first x from `from` at which `row` holds `value`, or `width`. */
static inline gint skel_row_find(const guint8 *row, gint from, gint width, guint8 value)
{
    /* A call does not pay for the short runs of a busy image. */
    for (gint stop = MIN(from + 8, width); from < stop; from++)
        if (row[from] == value)
            return from;
    const guint8 *found = from < width ? memchr(row + from, value, width - from) : NULL;
    return found ? (gint)(found - row) : width;
}
