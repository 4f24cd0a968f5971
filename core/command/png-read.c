/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "command/png-file.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <png.h>
#include <string.h>

#define SIGNATURE 8

typedef struct {
    FILE *file;
    png_structp png;
    png_infop info;
    GError *error;
    SkelPicture *picture;
} Decoder;

static void decoder_clear(Decoder *decoder)
{
    png_destroy_read_struct(&decoder->png, &decoder->info, NULL);
    if (decoder->file)
        (void)fclose(decoder->file);
    skel_picture_unref(decoder->picture);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Decoder, decoder_clear)

static gboolean fail(Decoder *decoder, const gchar *reason)
{
    g_set_error_literal(&decoder->error, SKEL_ERROR, SKEL_ERROR_FILE, reason);
    return FALSE;
}

static void on_error(png_structp png, png_const_charp message)
{
    Decoder *decoder = png_get_error_ptr(png);
    if (feof(decoder->file))
        fail(decoder, _("the file is truncated"));
    else
        g_set_error(&decoder->error, SKEL_ERROR, SKEL_ERROR_FILE, _("the PNG data is damaged (%s)"),
                    message);
    png_longjmp(png, 1);
}

/* Warnings concern colour profiles and other chunks that play no part here. */
static void on_warning(G_GNUC_UNUSED png_structp png, G_GNUC_UNUSED png_const_charp message)
{
}

static gboolean check_signature(Decoder *decoder)
{
    static const struct {
        const gchar *magic, *name;
    } OTHERS[] = {{"\xff\xd8\xff", "JPEG"}, {"GIF8", "GIF"}, {"II*", "TIFF"},
                  {"MM", "TIFF"},           {"BM", "BMP"},   {"RIFF", "WebP"},
                  {"gimp xcf", "XCF"},      {"%PDF", "PDF"}};
    guint8 head[SIGNATURE] = {0};
    gsize got = fread(head, 1, sizeof head, decoder->file);
    if (ferror(decoder->file))
        return fail(decoder, g_strerror(errno));
    if (got == 0)
        return fail(decoder, _("the file is empty"));
    if (png_sig_cmp(head, 0, got) == 0)
        return got == SIGNATURE || fail(decoder, _("the file is truncated"));
    for (gsize i = 0; i < G_N_ELEMENTS(OTHERS); i++)
        if (memcmp(head, OTHERS[i].magic, strlen(OTHERS[i].magic)) == 0) {
            g_set_error(&decoder->error, SKEL_ERROR, SKEL_ERROR_FILE,
                        _("its format is %s; export it as PNG"), OTHERS[i].name);
            return FALSE;
        }
    return fail(decoder, _("it is not a PNG file"));
}

/* Spreads the bits at the start of a row over all of it, far faster than libpng does. */
static void unpack_bits(guint8 *row, gint width, guint8 spread[256][8])
{
    gsize whole = width / 8;
    if (width % 8)
        memcpy(row + 8 * whole, spread[row[whole]], width % 8);
    while (whole-- > 0)
        memcpy(row + 8 * whole, spread[row[whole]], 8);
}

static void read_passes(png_structp png, SkelPicture *picture, gint passes, gboolean packed)
{
    guint8 spread[256][8];
    for (gint byte = 0; byte < 256; byte++)
        for (gint bit = 0; bit < 8; bit++)
            spread[byte][bit] = byte >> (7 - bit) & 1 ? 255 : 0;
    SkelRect rect = skel_picture_get_rect(picture);
    for (; passes > 0; passes--)
        for (gint y = 0; y < rect.height; y++) {
            png_read_row(png, skel_picture_get_row(picture, y), NULL);
            if (packed && passes == 1)
                unpack_bits(skel_picture_get_row(picture, y), rect.width, spread);
        }
}

/* Samples are taken as stored: a gamma chunk must not move the threshold. */
static gboolean read_rows(Decoder *decoder)
{
    png_structp png = decoder->png;
    png_infop info = decoder->info;
    gint width = (gint)png_get_image_width(png, info);
    gint height = (gint)png_get_image_height(png, info);
    if (!skel_check_size(width, height, &decoder->error))
        return FALSE;
    if (png_get_bit_depth(png, info) != 1 || png_get_color_type(png, info) != PNG_COLOR_TYPE_GRAY ||
        png_get_valid(png, info, PNG_INFO_tRNS))
        png_set_expand(png);
    if (G_BYTE_ORDER == G_LITTLE_ENDIAN)
        png_set_swap(png);
    gint passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    gint depth = png_get_bit_depth(png, info);
    decoder->picture =
        skel_picture_new(&(SkelRect){0, 0, width, height}, png_get_channels(png, info),
                         depth == 16 ? SKEL_SAMPLE_U16 : SKEL_SAMPLE_U8, &decoder->error);
    if (!decoder->picture)
        return FALSE;
    read_passes(png, decoder->picture, passes, depth == 1);
    png_read_end(png, NULL);
    return TRUE;
}

static gboolean decode(Decoder *decoder, const gchar *path, gboolean header_only)
{
    decoder->file = g_fopen(path, "rb");
    if (!decoder->file)
        return fail(decoder, g_strerror(errno));
    if (!check_signature(decoder))
        return FALSE;
    decoder->png = png_create_read_struct(PNG_LIBPNG_VER_STRING, decoder, on_error, on_warning);
    decoder->info = png_create_info_struct(decoder->png);
    if (!decoder->info)
        return fail(decoder, _("not enough memory"));
    if (setjmp(png_jmpbuf(decoder->png)))
        return FALSE;
    png_init_io(decoder->png, decoder->file);
    png_set_sig_bytes(decoder->png, SIGNATURE);
    png_set_user_limits(decoder->png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(decoder->png, decoder->info);
    return header_only || read_rows(decoder);
}

/* PNG stores whole pixels per metre, so 300 an inch comes back as 299.9994. */
static gdouble to_inches(png_uint_32 per_metre)
{
    gdouble exact = per_metre * INCH_IN_METRES;
    gdouble whole = (gdouble)(gint64)(exact + 0.5);
    return ABS(exact - whole) < INCH_IN_METRES ? whole : exact;
}

SkelPicture *png_file_read(const gchar *path, SkelCanvas *canvas, GError **error)
{
    g_auto(Decoder) decoder = {0};
    if (!decode(&decoder, path, FALSE)) {
        g_autofree gchar *shown = g_filename_display_name(path);
        g_propagate_prefixed_error(error, decoder.error, _("Cannot read '%s': "), shown);
        return NULL;
    }
    SkelRect rect = skel_picture_get_rect(decoder.picture);
    *canvas = (SkelCanvas){rect.width, rect.height,
                           to_inches(png_get_x_pixels_per_meter(decoder.png, decoder.info)),
                           to_inches(png_get_y_pixels_per_meter(decoder.png, decoder.info))};
    return g_steal_pointer(&decoder.picture);
}

gboolean png_file_has_resolution(const gchar *path)
{
    g_auto(Decoder) decoder = {0};
    gboolean has =
        decode(&decoder, path, TRUE) && png_get_x_pixels_per_meter(decoder.png, decoder.info) > 0;
    g_clear_error(&decoder.error);
    return has;
}
