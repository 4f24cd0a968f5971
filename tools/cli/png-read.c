#include "png-file.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <png.h>
#include <string.h>

#define SIGNATURE 8

typedef struct {
    FILE *file;
    png_structp png;
    png_infop info;
    GError *error;
    SkelPixels pixels;
    guint8 *rows;
    gsize row_bytes;
    gint depth;            /* 1 stays packed, as large masks usually come; else 8 or 16 */
    guint8 spread[256][8]; /* a packed byte's pixels */
} Decoder;

static void decoder_clear(Decoder *decoder)
{
    png_destroy_read_struct(&decoder->png, &decoder->info, NULL);
    if (decoder->file)
        (void)fclose(decoder->file);
    g_free(decoder->rows);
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
        fail(decoder, "the file is truncated");
    else
        g_set_error(&decoder->error, SKEL_ERROR, SKEL_ERROR_FILE, "the PNG data is damaged (%s)",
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
    } OTHERS[] = {{"\xff\xd8\xff", "a JPEG"}, {"GIF8", "a GIF"}, {"II*", "a TIFF"},
                  {"MM", "a TIFF"},           {"BM", "a BMP"},   {"RIFF", "a WebP"},
                  {"gimp xcf", "an XCF"},     {"%PDF", "a PDF"}};
    guint8 head[SIGNATURE] = {0};
    gsize got = fread(head, 1, sizeof head, decoder->file);
    if (ferror(decoder->file))
        return fail(decoder, g_strerror(errno));
    if (got == 0)
        return fail(decoder, "the file is empty");
    if (png_sig_cmp(head, 0, got) == 0)
        return got == SIGNATURE || fail(decoder, "the file is truncated");
    for (gsize i = 0; i < G_N_ELEMENTS(OTHERS); i++)
        if (memcmp(head, OTHERS[i].magic, strlen(OTHERS[i].magic)) == 0) {
            g_set_error(&decoder->error, SKEL_ERROR, SKEL_ERROR_FILE,
                        "it is %s file; export it as PNG", OTHERS[i].name);
            return FALSE;
        }
    return fail(decoder, "it is not a PNG file");
}

static const guint8 *get_row(gint y, guint8 *scratch, gpointer data)
{
    const Decoder *decoder = data;
    const guint8 *row = decoder->rows + y * decoder->row_bytes;
    if (decoder->depth == 8)
        return row;
    if (decoder->depth == 16) {
        /* Only 0 becomes 0, so that label images of small numbers keep their shapes. */
        for (gsize i = 0; i < decoder->row_bytes / 2; i++)
            scratch[i] = MAX(row[2 * i], row[2 * i + 1] != 0);
        return scratch;
    }
    gsize whole = decoder->pixels.rect.width / 8;
    for (gsize i = 0; i < whole; i++)
        memcpy(scratch + 8 * i, decoder->spread[row[i]], 8);
    if (whole < decoder->row_bytes)
        memcpy(scratch + 8 * whole, decoder->spread[row[whole]], decoder->pixels.rect.width % 8);
    return scratch;
}

/* Samples are taken as stored: a gamma chunk must not move the threshold. */
static gboolean read_rows(Decoder *decoder)
{
    png_structp png = decoder->png;
    png_infop info = decoder->info;
    png_init_io(png, decoder->file);
    png_set_sig_bytes(png, SIGNATURE);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(png, info);
    gint width = (gint)png_get_image_width(png, info);
    gint height = (gint)png_get_image_height(png, info);
    if (!skel_check_size(width, height, &decoder->error))
        return FALSE;
    if (png_get_bit_depth(png, info) != 1 || png_get_color_type(png, info) != PNG_COLOR_TYPE_GRAY ||
        png_get_valid(png, info, PNG_INFO_tRNS))
        png_set_expand(png);
    gint passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    decoder->pixels =
        (SkelPixels){{0, 0, width, height}, png_get_channels(png, info), get_row, decoder};
    decoder->depth = png_get_bit_depth(png, info);
    decoder->row_bytes = png_get_rowbytes(png, info);
    decoder->rows = g_try_malloc0_n(height, decoder->row_bytes);
    if (!decoder->rows)
        return fail(decoder, "not enough memory for a picture of this size");
    for (; passes > 0; passes--)
        for (gint y = 0; y < height; y++)
            png_read_row(png, decoder->rows + y * decoder->row_bytes, NULL);
    png_read_end(png, NULL);
    return TRUE;
}

static gboolean decode(Decoder *decoder, const gchar *path)
{
    decoder->file = g_fopen(path, "rb");
    if (!decoder->file)
        return fail(decoder, g_strerror(errno));
    if (!check_signature(decoder))
        return FALSE;
    decoder->png = png_create_read_struct(PNG_LIBPNG_VER_STRING, decoder, on_error, on_warning);
    decoder->info = png_create_info_struct(decoder->png);
    if (!decoder->info)
        return fail(decoder, "not enough memory");
    if (setjmp(png_jmpbuf(decoder->png)))
        return FALSE;
    return read_rows(decoder);
}

/* PNG stores whole pixels per metre, so 300 an inch comes back as 299.9994. */
static gdouble to_inches(png_uint_32 per_metre)
{
    gdouble exact = per_metre * INCH_IN_METRES;
    gdouble whole = (gdouble)(gint64)(exact + 0.5);
    return ABS(exact - whole) < INCH_IN_METRES ? whole : exact;
}

SkelMask *png_file_read(const gchar *path, SkelSource source, gdouble threshold, SkelCanvas *canvas,
                        GError **error)
{
    g_auto(Decoder) decoder = {0};
    if (!decode(&decoder, path)) {
        g_autofree gchar *shown = g_filename_display_name(path);
        g_propagate_prefixed_error(error, decoder.error, "Cannot read '%s': ", shown);
        return NULL;
    }
    for (gint byte = 0; byte < 256; byte++)
        for (gint bit = 0; bit < 8; bit++)
            decoder.spread[byte][bit] = byte >> (7 - bit) & 1 ? 255 : 0;
    *canvas = (SkelCanvas){decoder.pixels.rect.width, decoder.pixels.rect.height,
                           to_inches(png_get_x_pixels_per_meter(decoder.png, decoder.info)),
                           to_inches(png_get_y_pixels_per_meter(decoder.png, decoder.info))};
    return skel_mask_new_from_pixels(&decoder.pixels, source, threshold, NULL, error);
}
