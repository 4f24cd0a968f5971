/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "command/decoders.h"

#include "base/machine.h"

#include <glib/gstdio.h>
#include <png.h>

#define LEG (4 << 20) /* bytes of the picture */
#define PAGE 4096

typedef struct {
    FILE *file;
    png_structp png;
    png_infop info;
    GError **error;
} Decoder;

static void decoder_clear(Decoder *decoder)
{
    png_destroy_read_struct(&decoder->png, &decoder->info, NULL);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Decoder, decoder_clear)

static void on_error(png_structp png, png_const_charp message)
{
    Decoder *decoder = png_get_error_ptr(png);
    if (feof(decoder->file))
        picture_file_fail(decoder->error, _("the file is truncated"));
    else
        g_set_error(decoder->error, SKEL_ERROR, SKEL_ERROR_FILE, _("the PNG data is damaged (%s)"),
                    message);
    png_longjmp(png, 1);
}

/* Warnings concern chunks that libpng then leaves out, such as a broken profile. */
static void on_warning(G_GNUC_UNUSED png_structp png, G_GNUC_UNUSED png_const_charp message)
{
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

/* Rows are decoded in legs. Meanwhile, a second thread has the system clear the pages of the next
 * leg, and unpacks the last. */
typedef struct {
    const Decoder *decoder;
    const SkelPicture *picture;
    gint top, rows;
    gboolean is_first_pass, is_last_pass, is_packed, failed;
    guint8 spread[256][8];
} Leg;

static void decode_leg(Leg *leg)
{
    png_structp png = leg->decoder->png;
    if (setjmp(png_jmpbuf(png))) {
        leg->failed = TRUE;
        return;
    }
    for (gint y = leg->top; y < MIN(leg->top + leg->rows, leg->picture->rect.height); y++)
        png_read_row(png, skel_picture_at(leg->picture, 0, y), NULL);
    if (leg->is_last_pass && leg->top >= leg->picture->rect.height)
        png_read_end(png, leg->decoder->info);
}

static void run_leg(gpointer data, guint task, G_GNUC_UNUSED guint worker)
{
    Leg *leg = data;
    if (task == 0) {
        decode_leg(leg);
        return;
    }
    const SkelPicture *picture = leg->picture;
    const gsize end = MIN(leg->top + 2 * leg->rows, picture->rect.height) * picture->stride;
    for (gsize i = (leg->top + leg->rows) * picture->stride; leg->is_first_pass && i < end;
         i += PAGE)
        picture->pixels[i] = 0;
    for (gint y = MAX(leg->top - leg->rows, 0);
         leg->is_packed && leg->is_last_pass && y < MIN(leg->top, picture->rect.height); y++)
        unpack_bits(skel_picture_at(picture, 0, y), picture->rect.width, leg->spread);
}

/* Samples are taken as stored: a gamma chunk must not move the threshold. */
static gboolean read_rows(const Decoder *decoder, PictureFile *file)
{
    png_structp png = decoder->png;
    png_infop info = decoder->info;
    gint width = (gint)png_get_image_width(png, info);
    gint height = (gint)png_get_image_height(png, info);
    if (!skel_check_size(width, height, decoder->error))
        return FALSE;
    if (png_get_bit_depth(png, info) != 1 || png_get_color_type(png, info) != PNG_COLOR_TYPE_GRAY ||
        png_get_valid(png, info, PNG_INFO_tRNS))
        png_set_expand(png);
    if (G_BYTE_ORDER == G_LITTLE_ENDIAN)
        png_set_swap(png);
    gint passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    gint depth = png_get_bit_depth(png, info);
    file->picture =
        skel_picture_new(&(SkelRect){0, 0, width, height}, png_get_channels(png, info),
                         depth == 16 ? SKEL_SAMPLE_U16 : SKEL_SAMPLE_U8, decoder->error);
    if (!file->picture)
        return FALSE;
    Leg leg = {decoder, file->picture, .rows = (gint)(LEG / file->picture->stride),
               .is_packed = depth == 1};
    for (gint byte = 0; byte < 256; byte++)
        for (gint bit = 0; bit < 8; bit++)
            leg.spread[byte][bit] = byte >> (7 - bit) & 1 ? 255 : 0;
    for (gint pass = 1; pass <= passes; pass++) {
        leg.is_first_pass = pass == 1;
        leg.is_last_pass = pass == passes;
        for (leg.top = 0; !leg.failed && leg.top < height + leg.rows; leg.top += leg.rows)
            skel_parallel(run_leg, &leg, 2, height > leg.rows ? skel_count_workers(LEG) : 1, NULL,
                          NULL);
    }
    return !leg.failed;
}

/* Without a `file`, only the header. */
static gboolean decode(Decoder *decoder, PictureFile *file)
{
    decoder->png = png_create_read_struct(PNG_LIBPNG_VER_STRING, decoder, on_error, on_warning);
    decoder->info = png_create_info_struct(decoder->png);
    if (!decoder->info)
        return picture_file_fail(decoder->error, _("not enough memory"));
    if (setjmp(png_jmpbuf(decoder->png)))
        return FALSE;
    png_init_io(decoder->png, decoder->file);
    png_set_sig_bytes(decoder->png, PNG_SIGNATURE_SIZE);
    png_set_user_limits(decoder->png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(decoder->png, decoder->info);
    return !file || read_rows(decoder, file);
}

/* PNG stores whole pixels per metre, so 300 an inch comes back as 299.9994. */
static gdouble to_inches(png_uint_32 per_metre)
{
    gdouble exact = per_metre * INCH_IN_METRES;
    gdouble whole = (gdouble)(gint64)(exact + 0.5);
    return whole > 0 && ABS(exact - whole) < INCH_IN_METRES ? whole : exact;
}

gboolean decode_png(FILE *stream, PictureFile *file, GError **error)
{
    g_auto(Decoder) decoder = {stream, .error = error};
    if (!decode(&decoder, file))
        return FALSE;
    png_structp png = decoder.png;
    png_infop info = decoder.info;
    file->canvas.x_resolution = to_inches(png_get_x_pixels_per_meter(png, info));
    file->canvas.y_resolution = to_inches(png_get_y_pixels_per_meter(png, info));
    ColourSpace *colours = &file->colours;
    png_charp name = NULL;
    png_bytep profile = NULL;
    png_uint_32 size = 0;
    gint compression = 0;
    if (png_get_iCCP(png, info, &name, &compression, &profile, &size))
        colours->profile = g_bytes_new(profile, size);
    if (png_get_sRGB(png, info, &colours->srgb_intent))
        colours->srgb_intent++;
    png_get_gAMA(png, info, &colours->gamma);
    gdouble *xy = colours->chromaticities;
    png_get_cHRM(png, info, xy, xy + 1, xy + 2, xy + 3, xy + 4, xy + 5, xy + 6, xy + 7);
    png_bytep exif = NULL;
    if (png_get_eXIf_1(png, info, &size, &exif))
        exif_read(exif, size, file);
    return TRUE;
}

gboolean png_file_has_resolution(const gchar *path)
{
    g_auto(Decoder) decoder = {.file = g_fopen(path, "rb")};
    if (!decoder.file)
        return FALSE;
    guint8 head[PNG_SIGNATURE_SIZE];
    gboolean has = fread(head, sizeof head, 1, decoder.file) == 1 &&
                   png_sig_cmp(head, 0, sizeof head) == 0 && decode(&decoder, NULL) &&
                   png_get_x_pixels_per_meter(decoder.png, decoder.info) > 0;
    (void)fclose(decoder.file);
    return has;
}
