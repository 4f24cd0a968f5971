/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Samples of grey, RGB and CMYK are read at their own depth, from strips or tiles. All else, such
 * as Lab and YCbCr, goes through libtiff's conversion to 8-bit RGBA. */
#include "command/decoders.h"

#include <tiffio.h>

/* Floating-point samples beyond this mean "no data", in maps. */
#define LARGEST_VALUE 1e37F

typedef struct {
    const guint8 *data;
    guint64 size, position;
    TIFF *tiff;
    gchar *fault; /* libtiff's first complaint about the step at hand */
} TiffDecoder;

/* How a page's pixels are stored. A block is a strip or a tile. */
typedef struct {
    guint32 width, height, block_width, block_height;
    guint16 bits, format, samples, model, planar;
    gint colours; /* the samples before any extra ones; 0 if libtiff must convert them */
    gboolean has_alpha, is_premultiplied;
    gboolean is_wide; /* the samples have no fixed black and white, and are kept as floats */
    guint16 *palette[3];
} TiffLayout;

static void decoder_clear(TiffDecoder *decoder)
{
    if (decoder->tiff)
        TIFFClose(decoder->tiff);
    g_free(decoder->fault);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TiffDecoder, decoder_clear)

static tmsize_t on_read(thandle_t handle, gpointer to, tmsize_t wanted)
{
    TiffDecoder *decoder = handle;
    if (decoder->position >= decoder->size)
        return 0;
    gsize count = MIN((guint64)wanted, decoder->size - decoder->position);
    memcpy(to, decoder->data + decoder->position, count);
    decoder->position += count;
    return (tmsize_t)count;
}

static tmsize_t on_write(G_GNUC_UNUSED thandle_t handle, G_GNUC_UNUSED gpointer from,
                         G_GNUC_UNUSED tmsize_t count)
{
    return -1;
}

static toff_t on_seek(thandle_t handle, toff_t offset, gint whence)
{
    TiffDecoder *decoder = handle;
    guint64 from = whence == SEEK_CUR ? decoder->position : whence == SEEK_END ? decoder->size : 0;
    return decoder->position = from + offset;
}

static gint on_close(G_GNUC_UNUSED thandle_t handle)
{
    return 0;
}

static toff_t on_size(thandle_t handle)
{
    return ((const TiffDecoder *)handle)->size;
}

G_GNUC_PRINTF(3, 0)
static void on_error(thandle_t handle, G_GNUC_UNUSED const gchar *module, const gchar *format,
                     va_list arguments)
{
    TiffDecoder *decoder = handle;
    if (decoder && !decoder->fault)
        decoder->fault = g_strdup_vprintf(format, arguments);
}

/* Most warnings concern unknown tags. But these codecs only warn of damaged pixel data, and make up
 * what is missing. */
G_GNUC_PRINTF(3, 0)
static void on_warning(thandle_t handle, const gchar *module, const gchar *format,
                       va_list arguments)
{
    if (module && (g_str_has_prefix(module, "Fax") || g_str_equal(module, "JPEGLib")))
        on_error(handle, module, format, arguments);
}

static gboolean fail(const TiffDecoder *decoder, GError **error)
{
    g_autofree gchar *cause = g_utf8_make_valid(decoder->fault ? decoder->fault : "no pixels", -1);
    g_set_error(error, SKEL_ERROR, SKEL_ERROR_FILE,
                _("the TIFF data is truncated, damaged or of a rare kind (%s)"), cause);
    return FALSE;
}

/* Thumbnails and masks are no pages. */
static gboolean is_page(TIFF *tiff)
{
    guint32 kind = 0;
    TIFFGetField(tiff, TIFFTAG_SUBFILETYPE, &kind);
    return !(kind & (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK));
}

/* Appends where the directory of each page lies. A thumbnail may hold its picture as a child. */
static gboolean list_pages(TiffDecoder *decoder, GArray *pages)
{
    TIFF *tiff = decoder->tiff;
    g_autoptr(GArray) children = g_array_new(FALSE, FALSE, sizeof(toff_t));
    for (gboolean is_last = FALSE; !is_last;) {
        guint16 count = 0;
        toff_t *offsets = NULL;
        if (is_page(tiff))
            g_array_append_vals(pages, &(toff_t){TIFFCurrentDirOffset(tiff)}, 1);
        else if (TIFFGetField(tiff, TIFFTAG_SUBIFD, &count, &offsets))
            g_array_append_vals(children, offsets, count);
        is_last = TIFFLastDirectory(tiff);
        g_clear_pointer(&decoder->fault, g_free);
        if (!is_last && !TIFFReadDirectory(tiff))
            return FALSE;
    }
    for (guint i = 0; i < children->len; i++) {
        if (!TIFFSetSubDirectory(tiff, g_array_index(children, toff_t, i)))
            return FALSE;
        if (is_page(tiff))
            g_array_append_val(pages, g_array_index(children, toff_t, i));
    }
    return TRUE;
}

static gboolean choose_page(TiffDecoder *decoder, guint page, guint *count, GError **error)
{
    toff_t first = TIFFCurrentDirOffset(decoder->tiff);
    g_autoptr(GArray) pages = g_array_new(FALSE, FALSE, sizeof(toff_t));
    if (!list_pages(decoder, pages))
        return fail(decoder, error);
    if (pages->len == 0)
        g_array_append_val(pages, first);
    *count = pages->len;
    if (*count > 1 && (page == 0 || page > *count)) {
        g_set_error(error, SKEL_ERROR, SKEL_ERROR_FILE,
                    _("it has %u pages; choose one with --page N, from 1 to %u"), *count, *count);
        return FALSE;
    }
    return TIFFSetSubDirectory(decoder->tiff,
                               g_array_index(pages, toff_t, *count > 1 ? page - 1 : 0)) ||
           fail(decoder, error);
}

/* `description` is that of the first page, which speaks for all. */
static void read_metadata(TIFF *tiff, const gchar *description, PictureFile *file)
{
    guint16 orientation = 0, unit = RESUNIT_INCH;
    TIFFGetField(tiff, TIFFTAG_ORIENTATION, &orientation);
    file->orientation = orientation;
    gfloat across = 0, down = 0;
    TIFFGetField(tiff, TIFFTAG_RESOLUTIONUNIT, &unit);
    TIFFGetField(tiff, TIFFTAG_XRESOLUTION, &across);
    TIFFGetField(tiff, TIFFTAG_YRESOLUTION, &down);
    if (unit != RESUNIT_NONE)
        picture_file_set_density(file, across, down,
                                 unit == RESUNIT_CENTIMETER ? MM_PER_CM : SKEL_MM_PER_INCH);
    microscopy_read(description, across, down, file);
    guint32 size = 0;
    gpointer profile = NULL;
    if (TIFFGetField(tiff, TIFFTAG_ICCPROFILE, &size, &profile))
        file->colours.profile = g_bytes_new(profile, size);
}

static gint count_colours(TIFF *tiff, TiffLayout *layout)
{
    const guint16 model = layout->model;
    /* libtiff converts no palette that is deep or has alpha. */
    if (model == PHOTOMETRIC_PALETTE)
        return (layout->bits > 8 || layout->samples > 1) && layout->bits <= 16 &&
               layout->format == SAMPLEFORMAT_UINT &&
               TIFFGetField(tiff, TIFFTAG_COLORMAP, &layout->palette[0], &layout->palette[1],
                            &layout->palette[2]);
    if (model == PHOTOMETRIC_MINISWHITE || model == PHOTOMETRIC_MINISBLACK)
        return 1;
    return model == PHOTOMETRIC_RGB ? 3 : model == PHOTOMETRIC_SEPARATED ? 4 : 0;
}

static TiffLayout read_layout(TIFF *tiff)
{
    TiffLayout layout = {0};
    TIFFGetField(tiff, TIFFTAG_IMAGEWIDTH, &layout.width);
    TIFFGetField(tiff, TIFFTAG_IMAGELENGTH, &layout.height);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_BITSPERSAMPLE, &layout.bits);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_SAMPLEFORMAT, &layout.format);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_SAMPLESPERPIXEL, &layout.samples);
    TIFFGetFieldDefaulted(tiff, TIFFTAG_PLANARCONFIG, &layout.planar);
    if (!TIFFGetField(tiff, TIFFTAG_PHOTOMETRIC, &layout.model) && layout.bits > 1)
        layout.model = layout.samples < 3 ? PHOTOMETRIC_MINISBLACK : PHOTOMETRIC_RGB;
    if (TIFFIsTiled(tiff)) {
        TIFFGetField(tiff, TIFFTAG_TILEWIDTH, &layout.block_width);
        TIFFGetField(tiff, TIFFTAG_TILELENGTH, &layout.block_height);
    } else {
        layout.block_width = layout.width;
        TIFFGetFieldDefaulted(tiff, TIFFTAG_ROWSPERSTRIP, &layout.block_height);
        layout.block_height = MIN(layout.block_height, layout.height);
    }
    layout.colours = count_colours(tiff, &layout);
    guint bits = layout.bits;
    gboolean is_integer = layout.format == SAMPLEFORMAT_UINT || layout.format == SAMPLEFORMAT_INT;
    gboolean is_known = layout.format == SAMPLEFORMAT_IEEEFP
                            ? bits == 16 || bits == 32 || bits == 64
                            : is_integer && (bits <= 16 || bits == 32 || bits == 64);
    if (!is_known || layout.samples < layout.colours)
        layout.colours = 0;
    layout.is_wide = layout.format != SAMPLEFORMAT_UINT || bits > 16;
    guint16 count = 0, *extras = NULL;
    TIFFGetField(tiff, TIFFTAG_EXTRASAMPLES, &count, &extras);
    /* OpenCV writes RGBA without that tag. */
    layout.has_alpha = count > 0
                           ? layout.samples > layout.colours && extras[0] != EXTRASAMPLE_UNSPECIFIED
                           : layout.colours == 3 && layout.samples == 4;
    layout.is_premultiplied = layout.has_alpha && count > 0 && extras[0] == EXTRASAMPLE_ASSOCALPHA;
    return layout;
}

/* Sample number `index` of a row. libtiff gives whole bytes in the machine's order, and leaves
 * other depths packed, highest bit first. */
static guint64 read_bits(const guint8 *row, guint bits, gsize index)
{
    if (bits == 8)
        return row[index];
    if (bits == 16)
        return ((const guint16 *)(gconstpointer)row)[index];
    if (bits == 32)
        return ((const guint32 *)(gconstpointer)row)[index];
    if (bits == 64)
        return ((const guint64 *)(gconstpointer)row)[index];
    guint64 number = 0;
    for (gsize bit = index * bits; bit < (index + 1) * bits; bit++)
        number = number << 1 | (row[bit / 8] >> (7 - bit % 8) & 1);
    return number;
}

/* IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. */
static gfloat from_half(guint32 half)
{
    gint exponent = (gint)(half >> 10 & 31);
    gfloat size = ldexpf((gfloat)((half & 1023) + (exponent ? 1024 : 0)), MAX(exponent, 1) - 25);
    return half >> 15 ? -size : size;
}

/* An integer as a share of the greatest that its type holds. */
static gfloat read_value(const TiffLayout *layout, const guint8 *row, gsize index)
{
    guint bits = layout->bits;
    if (layout->format == SAMPLEFORMAT_IEEEFP) {
        gfloat value = bits == 16   ? from_half(read_bits(row, bits, index))
                       : bits == 32 ? ((const gfloat *)(gconstpointer)row)[index]
                                    : (gfloat)((const gdouble *)(gconstpointer)row)[index];
        return fabsf(value) < LARGEST_VALUE ? value : NAN;
    }
    guint64 number = read_bits(row, bits, index), most = G_MAXUINT64 >> (64 - bits);
    if (layout->format != SAMPLEFORMAT_INT || bits == 1)
        return (gfloat)number / (gfloat)most;
    gfloat value = number > most / 2 ? -(gfloat)(most - number + 1) : (gfloat)number;
    return value / (gfloat)(most >> 1);
}

/* `rows` has one row for each plane, or one for all samples. */
static void convert_pixel(const TiffLayout *layout, guint8 *const *rows, gsize x, gfloat values[5])
{
    gboolean has_planes = layout->planar == PLANARCONFIG_SEPARATE;
    gint colours = layout->colours;
    gsize first = has_planes ? x : x * layout->samples;
    for (gint i = 0; i < colours + layout->has_alpha; i++)
        values[i] = read_value(layout, rows[has_planes ? i : 0], first + (has_planes ? 0 : i));
    gfloat alpha = layout->has_alpha ? values[colours] : 1;
    if (layout->model == PHOTOMETRIC_PALETTE) {
        for (gint i = 0; i < 3; i++)
            values[i] =
                (gfloat)layout->palette[i][read_bits(rows[0], layout->bits, first)] / G_MAXUINT16;
        values[3] = alpha;
        return;
    }
    for (gint i = 0; layout->has_alpha && i < colours; i++) {
        if (layout->is_premultiplied && alpha > 0)
            values[i] /= alpha;
        /* CMYK has no channel to spare for alpha, so it is laid on white paper. */
        if (layout->model == PHOTOMETRIC_SEPARATED)
            values[i] *= alpha;
    }
    if (layout->model == PHOTOMETRIC_MINISWHITE && !layout->is_wide)
        values[0] = 1 - values[0];
}

/* Reads the block whose corner is that of `part`, and converts that part of it. */
static gboolean read_block(TiffDecoder *decoder, const TiffLayout *layout, guint8 *buffer,
                           gint planes, SkelRect part, SkelPicture *picture)
{
    TIFF *tiff = decoder->tiff;
    gboolean is_tiled = TIFFIsTiled(tiff);
    tmsize_t size = is_tiled ? TIFFTileSize(tiff) : TIFFStripSize(tiff);
    tmsize_t stride = is_tiled ? TIFFTileRowSize(tiff) : TIFFScanlineSize(tiff);
    guint8 *rows[5] = {buffer};
    for (gint plane = 0; plane < planes; plane++) {
        rows[plane] = buffer + plane * size;
        tmsize_t got = is_tiled ? TIFFReadTile(tiff, rows[plane], part.x, part.y, 0, plane)
                                : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, part.y, plane),
                                                       rows[plane], size);
        if (got < stride * part.height || decoder->fault)
            return FALSE;
    }
    for (gint y = part.y; y < part.y + part.height; y++) {
        gpointer to = skel_picture_get_row(picture, y);
        for (gsize x = 0; x < (gsize)part.width; x++) {
            gfloat values[5] = {0};
            convert_pixel(layout, rows, x, values);
            for (gint i = 0; i < picture->channels; i++)
                skel_sample_set(to, picture->sample, (part.x + x) * picture->channels + i,
                                values[i]);
        }
        for (gint plane = 0; plane < planes; plane++)
            rows[plane] += stride;
    }
    return TRUE;
}

/* Measurements come in any range, which this maps to that from 0 to 1. Floating-point samples that
 * lie there already, and are not all black to the eye, are a picture and stay. */
static void spread_samples(const TiffLayout *layout, SkelPicture *picture)
{
    gfloat *samples = skel_picture_get_row(picture, 0), low = INFINITY, high = -INFINITY;
    const gsize channels = picture->channels, count = channels * skel_rect_area(picture->rect);
    for (gsize i = 0; i < count; i++)
        if (i % channels < (gsize)layout->colours) {
            low = fminf(low, samples[i]);
            high = fmaxf(high, samples[i]);
        }
    gboolean stays = !(low < high) || layout->model == PHOTOMETRIC_SEPARATED ||
                     (layout->format == SAMPLEFORMAT_IEEEFP && low >= 0 && high <= 1 &&
                      high >= 1.0F / G_MAXUINT8);
    /* Zero stays black if that costs under half of the range. */
    gfloat black = stays ? 0 : MIN(low, MAX(0, low - (high - low))), white = stays ? 1 : high;
    const guint64 most =
        layout->format == SAMPLEFORMAT_IEEEFP
            ? 1
            : G_MAXUINT64 >> (64 - layout->bits + (layout->format == SAMPLEFORMAT_INT));
    if (!stays && black == 0)
        skel_picture_set_white(picture, white * (gdouble)most);
    for (gsize i = 0; i < count; i++) {
        gboolean is_colour = i % channels < (gsize)layout->colours;
        gfloat value = is_colour ? (samples[i] - black) / (white - black) : samples[i];
        value = isnan(value) ? 0 : value;
        samples[i] = is_colour && layout->model == PHOTOMETRIC_MINISWHITE ? 1 - value : value;
    }
}

static gboolean read_blocks(TiffDecoder *decoder, const TiffLayout *layout, PictureFile *file,
                            GError **error)
{
    TIFF *tiff = decoder->tiff;
    tmsize_t size = TIFFIsTiled(tiff) ? TIFFTileSize(tiff) : TIFFStripSize(tiff);
    if (size <= 0 || layout->block_width == 0 || layout->block_height == 0)
        return fail(decoder, error);
    if (!skel_check_size(layout->block_width, layout->block_height, error))
        return FALSE;
    file->is_cmyk = layout->model == PHOTOMETRIC_SEPARATED;
    gint colours = layout->model == PHOTOMETRIC_PALETTE ? 3 : layout->colours;
    SkelSample sample = layout->is_wide    ? SKEL_SAMPLE_FLOAT
                        : layout->bits > 8 ? SKEL_SAMPLE_U16
                                           : SKEL_SAMPLE_U8;
    SkelRect rect = {0, 0, (gint)layout->width, (gint)layout->height};
    file->picture = skel_picture_new(&rect, MIN(colours + layout->has_alpha, 4), sample, error);
    gint planes = layout->planar == PLANARCONFIG_SEPARATE ? layout->colours + layout->has_alpha : 1;
    g_autofree guint8 *buffer = file->picture ? skel_alloc(planes, size, error) : NULL;
    if (!buffer)
        return FALSE;
    SkelRect block = {0, 0, (gint)layout->block_width, (gint)layout->block_height};
    for (; block.y < rect.height; block.y += block.height)
        for (block.x = 0; block.x < rect.width; block.x += block.width)
            if (!read_block(decoder, layout, buffer, planes, skel_rect_intersect(block, rect),
                            file->picture))
                return fail(decoder, error);
    if (layout->is_wide)
        spread_samples(layout, file->picture);
    return TRUE;
}

static gboolean read_as_rgba(TiffDecoder *decoder, const TiffLayout *layout, PictureFile *file,
                             GError **error)
{
    SkelRect rect = {0, 0, (gint)layout->width, (gint)layout->height};
    if (layout->model != PHOTOMETRIC_PALETTE && layout->model != PHOTOMETRIC_YCBCR)
        colour_space_clear(&file->colours);
    /* libtiff shows Lab on a screen whose white is D65, and does not adapt the file's to that. */
    if (layout->model == PHOTOMETRIC_CIELAB)
        TIFFSetField(decoder->tiff, TIFFTAG_WHITEPOINT, (gfloat[]){0.3127F, 0.329F});
    file->picture = skel_picture_new(&rect, 4, SKEL_SAMPLE_U8, error);
    if (!file->picture)
        return FALSE;
    /* Asked for the file's own orientation, libtiff leaves the rows as they are stored. */
    guint32 *pixels = skel_picture_get_row(file->picture, 0);
    if (!TIFFReadRGBAImageOriented(decoder->tiff, layout->width, layout->height, pixels,
                                   (gint)MAX(file->orientation, ORIENTATION_TOPLEFT), TRUE) ||
        decoder->fault)
        return fail(decoder, error);
    for (gsize i = 0; i < skel_rect_area(rect); i++)
        pixels[i] = GUINT32_TO_LE(pixels[i]);
    return TRUE;
}

gboolean decode_tiff(GBytes *content, guint page, PictureFile *file, GError **error)
{
    TIFFSetErrorHandler(NULL);
    TIFFSetWarningHandler(NULL);
    TIFFSetErrorHandlerExt(on_error);
    TIFFSetWarningHandlerExt(on_warning);
    g_auto(TiffDecoder)
        decoder = {.data = g_bytes_get_data(content, NULL), .size = g_bytes_get_size(content)};
    decoder.tiff = TIFFClientOpen("TIFF", "rm", &decoder, on_read, on_write, on_seek, on_close,
                                  on_size, NULL, NULL);
    if (!decoder.tiff)
        return fail(&decoder, error);
    const gchar *text = "";
    TIFFGetField(decoder.tiff, TIFFTAG_IMAGEDESCRIPTION, &text);
    g_autofree gchar *description = g_strdup(text);
    if (!choose_page(&decoder, page, &file->pages, error))
        return FALSE;
    read_metadata(decoder.tiff, description, file);
    TiffLayout layout = read_layout(decoder.tiff);
    /* libtiff has read the directory, so its complaints so far were about tags that it dropped. */
    g_clear_pointer(&decoder.fault, g_free);
    return skel_check_size(layout.width, layout.height, error) &&
           (layout.colours ? read_blocks : read_as_rgba)(&decoder, &layout, file, error);
}
