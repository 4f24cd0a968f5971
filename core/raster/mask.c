/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "raster/mask.h"

static gsize margin_of(const SkelMask *mask)
{
    return 2 * (gsize)mask->stride + SKEL_CACHE_LINE;
}

/* An odd number of cache lines, so that a column's pixels do not share one cache set. */
gssize skel_mask_stride(gint width)
{
    return (width / SKEL_CACHE_LINE + 1) * SKEL_CACHE_LINE | SKEL_CACHE_LINE;
}

gpointer skel_mask_map_new(const SkelMask *mask, gsize size, GError **error)
{
    gsize count = (gsize)mask->rect.height * mask->stride + 2 * margin_of(mask);
    guint8 *memory = skel_alloc_block(count, size, error);
    return memory ? memory + margin_of(mask) * size : NULL;
}

void skel_mask_map_free(const SkelMask *mask, gpointer plane, gsize size)
{
    if (plane)
        skel_free_block((guint8 *)plane - margin_of(mask) * size);
}

SkelMask *skel_mask_new(const SkelRect *rect, GError **error)
{
    g_return_val_if_fail(rect->width >= 0 && rect->height >= 0, NULL);
    if (!skel_check_size(rect->width, rect->height, error))
        return NULL;
    g_autoptr(SkelMask) mask = skel_new(SkelMask, 1, error);
    if (!mask)
        return NULL;
    mask->rect = *rect;
    mask->stride = skel_mask_stride(rect->width);
    mask->pixels = skel_mask_map_new(mask, 1, error);
    return mask->pixels ? g_steal_pointer(&mask) : NULL;
}

void skel_mask_free(SkelMask *mask)
{
    if (!mask || g_atomic_int_add(&mask->sharers, -1) > 0)
        return;
    skel_mask_map_free(mask, mask->pixels, 1);
    g_free(mask);
}

SkelRect skel_mask_get_rect(const SkelMask *mask)
{
    return mask->rect;
}

guint8 *skel_mask_get_row(const SkelMask *mask, gint y)
{
    g_return_val_if_fail(y >= mask->rect.y && y - mask->rect.y < mask->rect.height, NULL);
    return mask->pixels + (y - mask->rect.y) * mask->stride;
}

gboolean skel_mask_contains(const SkelMask *mask, gint x, gint y)
{
    const gint64 column = (gint64)x - mask->rect.x, row = (gint64)y - mask->rect.y;
    return column >= 0 && row >= 0 && column < mask->rect.width && row < mask->rect.height &&
           mask->pixels[row * mask->stride + column];
}

SkelMask *skel_mask_new_from_list(const SkelRect *rect, const SkelPixel *pixels, gsize count,
                                  GError **error)
{
    SkelMask *mask = skel_mask_new(rect, error);
    for (gsize i = 0; mask && i < count; i++)
        mask->pixels[skel_mask_offset(mask, pixels[i])] = 1;
    return mask;
}

void skel_rect_add_row(SkelRect *bounds, const guint8 *row, gint width, gint y)
{
    gint left = skel_row_find(row, 0, width, 1);
    if (left == width)
        return;
    gint right = left + 1;
    if (bounds->width == 0) {
        bounds->y = y;
    } else {
        right = MAX(right, bounds->x + bounds->width);
        left = MIN(left, bounds->x);
    }
    for (gint x = right; (x = skel_row_find(row, x, width, 1)) < width;)
        right = x = skel_row_find(row, x, width, 0);
    *bounds = (SkelRect){left, bounds->y, right - left, y + 1 - bounds->y};
}

gsize skel_mask_count(const SkelMask *mask)
{
    /* Rows are padded with zeros to whole words; a product adds up a word's eight bytes. */
    gsize count = 0;
    for (gssize i = 0; i < mask->rect.height * mask->stride; i += SKEL_CACHE_LINE) {
        guint64 words[SKEL_CACHE_LINE / 8];
        memcpy(words, mask->pixels + i, SKEL_CACHE_LINE);
        guint64 sum = 0;
        for (gsize k = 0; k < G_N_ELEMENTS(words); k++)
            sum += words[k];
        count += sum * G_GUINT64_CONSTANT(0x0101010101010101) >> 56;
    }
    return count;
}

void skel_mask_list(const SkelMask *mask, SkelVec *pixels)
{
    gint width = mask->rect.width;
    for (gint y = 0; y < mask->rect.height; y++) {
        const guint8 *row = mask->pixels + y * mask->stride;
        for (gint x = 0; (x = skel_row_find(row, x, width, 1)) < width; x++)
            skel_vec_push(pixels, SkelPixel, {x, y});
    }
}
