/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "command/decoders.h"

#include <errno.h>
#include <glib/gstdio.h>

#define BLOCK_SIZE 65536

typedef gboolean (*Decoder)(GBytes *content, guint page, PictureFile *file, GError **error);

static Decoder find_decoder(G_GNUC_UNUSED const gchar *format)
{
#ifdef HAVE_JPEG
    if (g_str_equal(format, "JPEG"))
        return decode_jpeg;
#endif
#ifdef HAVE_TIFF
    if (g_str_equal(format, "TIFF"))
        return decode_tiff;
#endif
    return NULL;
}

gboolean picture_file_can_read(const gchar *format)
{
    return g_str_equal(format, "PNG") || find_decoder(format);
}

/* "" if it is none of these. */
static const gchar *name_format(const guint8 *head, gsize size)
{
    static const struct {
        const gchar *magic, *name;
    } FORMATS[] = {{"\x89PNG", "PNG"},  {"\xff\xd8\xff", "JPEG"}, {"GIF8", "GIF"}, {"II*", "TIFF"},
                   {"II+", "TIFF"},     {"MM", "TIFF"},           {"BM", "BMP"},   {"RIFF", "WebP"},
                   {"gimp xcf", "XCF"}, {"%PDF", "PDF"}};
    for (gsize i = 0; i < G_N_ELEMENTS(FORMATS); i++)
        if (memcmp(head, FORMATS[i].magic, MIN(size, strlen(FORMATS[i].magic))) == 0)
            return FORMATS[i].name;
    return "";
}

const gchar *picture_file_find_format(const gchar *path)
{
    FILE *stream = g_fopen(path, "rb");
    if (!stream)
        return "";
    guint8 head[PNG_SIGNATURE_SIZE];
    const gchar *format = fread(head, sizeof head, 1, stream) ? name_format(head, sizeof head) : "";
    (void)fclose(stream);
    return format;
}

/* The whole file: mapped if it can be, and else, as from a pipe, the head and what follows it. */
static GBytes *read_content(const gchar *path, FILE *stream, const guint8 *head, GError **error)
{
    g_autoptr(GMappedFile) mapped =
        g_file_test(path, G_FILE_TEST_IS_REGULAR) ? g_mapped_file_new(path, FALSE, NULL) : NULL;
    if (mapped)
        return g_mapped_file_get_bytes(mapped);
    g_auto(SkelVec) bytes = SKEL_VEC(guint8);
    skel_vec_append(&bytes, head, PNG_SIGNATURE_SIZE);
    while (!feof(stream) && !ferror(stream) && skel_vec_reserve(&bytes, BLOCK_SIZE))
        bytes.count += fread((guint8 *)bytes.data + bytes.count, 1, BLOCK_SIZE, stream);
    if (!ferror(stream))
        return skel_vec_to_bytes(&bytes, error);
    picture_file_fail(error, g_strerror(errno));
    return NULL;
}

static gboolean decode(const gchar *path, FILE *stream, guint page, PictureFile *file,
                       GError **error)
{
    guint8 head[PNG_SIGNATURE_SIZE];
    gsize got = fread(head, 1, sizeof head, stream);
    if (ferror(stream))
        return picture_file_fail(error, g_strerror(errno));
    if (got == 0)
        return picture_file_fail(error, _("the file is empty"));
    const gchar *format = name_format(head, got);
    if (!*format)
        return picture_file_fail(error, _("it is not a PNG file, nor of another known format"));
    if (got < sizeof head)
        return picture_file_fail(error, _("the file is truncated"));
    if (g_str_equal(format, "PNG"))
        return decode_png(stream, file, error);
    if (find_decoder(format)) {
        g_autoptr(GBytes) content = read_content(path, stream, head, error);
        return content && find_decoder(format)(content, page, file, error);
    }
    g_set_error(error, SKEL_ERROR, SKEL_ERROR_FILE, _("its format is %s; export it as PNG"),
                format);
    return FALSE;
}

/* Takes `picture`, which is NULL after a failure. */
static gboolean replace_picture(PictureFile *file, SkelPicture *picture)
{
    skel_picture_unref(file->picture);
    file->picture = picture;
    return picture != NULL;
}

/* The orientation is Exif's and TIFF's, from 1 to 8; any other counts as 1. */
static gboolean turn_upright(PictureFile *file, GError **error)
{
    const SkelPicture *picture = file->picture;
    const guint orientation = file->orientation;
    const SkelRect stored = picture->rect;
    file->canvas.width = stored.width;
    file->canvas.height = stored.height;
    if (orientation < 2 || orientation > 8)
        return TRUE;
    /* Whether the stored rows become columns, and whether each is taken from the last. */
    const gboolean transposes = orientation >= 5;
    const gboolean from_right = orientation == 2 || orientation == 3 || orientation >= 7;
    const gboolean from_bottom =
        orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    if (transposes)
        file->canvas = (SkelCanvas){stored.height, stored.width, file->canvas.y_resolution,
                                    file->canvas.x_resolution};
    const SkelRect rect = {0, 0, file->canvas.width, file->canvas.height};
    SkelPicture *upright = skel_picture_new(&rect, picture->channels, picture->sample, error);
    if (!upright)
        return FALSE;
    const gsize size = skel_picture_pixel_size(picture);
    SKEL_EACH_PIXEL (x, y, rect) {
        gint column = transposes ? y : x, row = transposes ? x : y;
        column = from_right ? stored.width - 1 - column : column;
        row = from_bottom ? stored.height - 1 - row : row;
        memcpy(skel_picture_at(upright, x, y), skel_picture_at(picture, column, row), size);
    }
    return replace_picture(file, upright);
}

gboolean picture_file_read(const gchar *path, guint page, PictureFile *file, GError **error)
{
    file->pages = 1;
    FILE *stream = g_fopen(path, "rb");
    gboolean is_read = stream && decode(path, stream, page, file, error);
    if (stream)
        (void)fclose(stream);
    else
        picture_file_fail(error, g_strerror(errno));
    if (is_read && file->is_cmyk) {
        is_read =
            replace_picture(file, colour_space_from_cmyk(&file->colours, file->picture, error));
        colour_space_clear(&file->colours);
    }
    if (is_read && turn_upright(file, error))
        return TRUE;
    g_autofree gchar *shown = g_filename_display_name(path);
    g_prefix_error(error, _("Cannot read '%s': "), shown);
    return FALSE;
}

SkelMask *marks_read_file(const SkelOptionSpec *option, const gchar *path, guint page,
                          const SkelCanvas *canvas, GError **error)
{
    g_auto(PictureFile) file = {0};
    if (!picture_file_read(path, page, &file, error))
        return NULL;
    SkelCanvas own = file.canvas;
    if (own.width != canvas->width || own.height != canvas->height) {
        g_autofree gchar *shown = g_filename_display_name(path);
        g_set_error(error, SKEL_ERROR, SKEL_ERROR_FILE,
                    _("'%s' is %d x %d pixels, but the input is %d x %d"), shown, own.width,
                    own.height, canvas->width, canvas->height);
        return NULL;
    }
    return skel_mask_new_from_picture(file.picture, NULL,
                                      option->type == SKEL_OPTION_LAYER ? SKEL_SOURCE_AUTO
                                                                        : SKEL_SOURCE_LIGHT,
                                      MARKS_THRESHOLD, NULL, NULL, error);
}
