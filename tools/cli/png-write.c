#include "png-file.h"

#include <gio/gio.h>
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

static void pack_row(const SkelMask *mask, gint y, guint8 *bits)
{
    SkelRect rect = skel_mask_get_rect(mask);
    if (y < rect.y || y >= rect.y + rect.height)
        return;
    const guint8 *row = skel_mask_get_row(mask, y);
    const guint8 *end = row + rect.width;
    for (const guint8 *at = row; (at = memchr(at, 1, end - at)) != NULL;)
        for (; at < end && *at; at++) {
            gssize x = rect.x + (at - row);
            bits[x / 8] |= 0x80 >> x % 8;
        }
}

static gboolean encode(png_structp png, png_infop info, const SkelMask *mask,
                       const SkelCanvas *canvas, guint8 *bits)
{
    if (setjmp(png_jmpbuf(png)))
        return FALSE;
    png_set_IHDR(png, info, canvas->width, canvas->height, 1, PNG_COLOR_TYPE_GRAY,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_pHYs(png, info, (png_uint_32)(canvas->x_resolution / INCH_IN_METRES + 0.5),
                 (png_uint_32)(canvas->y_resolution / INCH_IN_METRES + 0.5), PNG_RESOLUTION_METER);
    png_set_compression_level(png, 3);
    png_write_info(png, info);
    for (gint y = 0; y < canvas->height; y++) {
        memset(bits, 0, canvas->width / 8 + 1);
        pack_row(mask, y, bits);
        png_write_row(png, bits);
    }
    png_write_end(png, NULL);
    return TRUE;
}

GBytes *png_file_encode(const SkelMask *mask, const SkelCanvas *canvas, GError **error)
{
    g_autoptr(GOutputStream) stream = g_memory_output_stream_new(NULL, 0, g_try_realloc, g_free);
    guint8 bits[SKEL_MAX_SIDE / 8 + 1];
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, stream, put_bytes, flush_nothing);
    gboolean ok = info && encode(png, info, mask, canvas, bits);
    png_destroy_write_struct(&png, &info);
    if (!ok || !g_output_stream_close(stream, NULL, NULL)) {
        g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_NO_MEMORY,
                            "Not enough memory to make the PNG file");
        return NULL;
    }
    return g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(stream));
}
