/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "command/png-file.h"

#include <gio/gio.h>
#include <glib/gi18n-lib.h>
#include <png.h>
#include <string.h>

static void put_bytes(png_structp png, png_bytep bytes, png_size_t count)
{
    if (!g_output_stream_write_all(png_get_io_ptr(png), bytes, count, NULL, NULL, NULL))
        png_longjmp(png, 1);
}

static void flush_nothing(G_GNUC_UNUSED png_structp png)
{
}

/* What to write: one of the first two. */
typedef struct {
    const SkelMask *mask;
    const SkelPicture *picture;
    SkelRect rect, frame;
    gint depth, channels;
} Sheet;

static gsize count_bytes(const Sheet *sheet, gint pixels)
{
    return ((gsize)pixels * sheet->channels * sheet->depth + 7) / 8;
}

static void pack_row(const Sheet *sheet, gint y, guint8 *bits)
{
    const guint8 *row = skel_mask_get_row(sheet->mask, y);
    const guint8 *end = row + sheet->rect.width;
    for (const guint8 *at = row; (at = memchr(at, 1, end - at)) != NULL;)
        for (; at < end && *at; at++) {
            gssize x = sheet->rect.x - sheet->frame.x + (at - row);
            bits[x / 8] |= 0x80 >> x % 8;
        }
}

static void fill_row(const Sheet *sheet, gint y, guint8 *row)
{
    memset(row, 0, count_bytes(sheet, sheet->frame.width));
    if (y < sheet->rect.y || y >= sheet->rect.y + sheet->rect.height)
        return;
    if (sheet->mask)
        pack_row(sheet, y, row);
    else
        memcpy(row + count_bytes(sheet, sheet->rect.x - sheet->frame.x),
               skel_picture_get_row(sheet->picture, y), count_bytes(sheet, sheet->rect.width));
}

static gboolean write_rows(png_structp png, png_infop info, const Sheet *sheet,
                           const SkelCanvas *canvas, guint8 *row)
{
    static const gint TYPES[] = {PNG_COLOR_TYPE_GRAY, PNG_COLOR_TYPE_GRAY_ALPHA, PNG_COLOR_TYPE_RGB,
                                 PNG_COLOR_TYPE_RGB_ALPHA};
    if (setjmp(png_jmpbuf(png)))
        return FALSE;
    png_set_IHDR(png, info, sheet->frame.width, sheet->frame.height, sheet->depth,
                 TYPES[sheet->channels - 1], PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    png_set_pHYs(png, info, (png_uint_32)(canvas->x_resolution / INCH_IN_METRES + 0.5),
                 (png_uint_32)(canvas->y_resolution / INCH_IN_METRES + 0.5), PNG_RESOLUTION_METER);
    png_set_compression_level(png, 3);
    png_write_info(png, info);
    if (G_BYTE_ORDER == G_LITTLE_ENDIAN)
        png_set_swap(png);
    for (gint y = 0; y < sheet->frame.height; y++) {
        fill_row(sheet, sheet->frame.y + y, row);
        png_write_row(png, row);
    }
    png_write_end(png, NULL);
    return TRUE;
}

static GBytes *encode(const Sheet *sheet, const SkelCanvas *canvas, GError **error)
{
    g_autoptr(GOutputStream) stream = g_memory_output_stream_new(NULL, 0, g_try_realloc, g_free);
    guint8 *row = g_try_malloc(count_bytes(sheet, sheet->frame.width));
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, stream, put_bytes, flush_nothing);
    gboolean ok = row && info && write_rows(png, info, sheet, canvas, row);
    png_destroy_write_struct(&png, &info);
    g_free(row);
    if (!ok || !g_output_stream_close(stream, NULL, NULL)) {
        g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_NO_MEMORY,
                            _("Not enough memory to make the PNG file"));
        return NULL;
    }
    return g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(stream));
}

GBytes *png_file_encode_mask(const SkelMask *mask, const SkelRect *frame, const SkelCanvas *canvas,
                             GError **error)
{
    return encode(&(Sheet){mask, NULL, skel_mask_get_rect(mask), *frame, 1, 1}, canvas, error);
}

GBytes *png_file_encode_picture(const SkelPicture *picture, const SkelRect *frame,
                                const SkelCanvas *canvas, GError **error)
{
    gint depth = skel_picture_get_sample(picture) == SKEL_SAMPLE_U8 ? 8 : 16;
    return encode(&(Sheet){NULL, picture, skel_picture_get_rect(picture), *frame, depth,
                           skel_picture_get_channels(picture)},
                  canvas, error);
}
