/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The colours that results get in an image. */
#include "run/layers.h"

Palette palette_read(HostImage image)
{
    gint count = 0;
    g_autofree guint8 *colours =
        gimp_image_get_base_type(image) == GIMP_INDEXED ? host_get_palette(image, &count) : NULL;
    Palette palette = {0};
    if (colours) {
        palette.count = palette.old_count = MIN(count, (gint)G_N_ELEMENTS(palette.rgb));
        memcpy(palette.rgb, colours, (gsize)palette.count * 3);
    }
    return palette;
}

static guint8 find_or_add(Palette *palette, const guint8 rgb[3], gint tolerance)
{
    gint nearest = 0;
    gint least = G_MAXINT;
    for (gint i = 0; i < palette->count; i++) {
        gint distance = 0;
        for (gint c = 0; c < 3; c++)
            distance += (palette->rgb[i][c] - rgb[c]) * (palette->rgb[i][c] - rgb[c]);
        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    if (least <= tolerance * tolerance || palette->count == (gint)G_N_ELEMENTS(palette->rgb))
        return nearest;
    memcpy(palette->rgb[palette->count], rgb, 3);
    return palette->count++;
}

void palette_index(Palette *palette, guint8 *pixels, gsize count, gint tolerance)
{
    /* Holds index + 1. The core paints a few hundred colours at most. */
    g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL);
    guint last_key = G_MAXUINT;
    guint entry = 0;
    for (gsize i = 0; i < count; i++) {
        const guint8 *pixel = pixels + 4 * i;
        guint8 alpha = pixel[3];
        guint key = pixel[0] << 16 | pixel[1] << 8 | pixel[2];
        if (alpha && key != last_key) {
            last_key = key;
            entry = GPOINTER_TO_UINT(g_hash_table_lookup(known, GUINT_TO_POINTER(key)));
            if (!entry) {
                entry = find_or_add(palette, pixel, tolerance) + 1U;
                g_hash_table_insert(known, GUINT_TO_POINTER(key), GUINT_TO_POINTER(entry));
            }
        }
        pixels[2 * i] = alpha ? entry - 1 : 0;
        pixels[2 * i + 1] = alpha;
    }
}

gboolean palette_write(const Palette *palette, HostImage image)
{
    return palette->count == palette->old_count ||
           host_set_palette(image, (const guint8 *)palette->rgb, palette->count);
}
