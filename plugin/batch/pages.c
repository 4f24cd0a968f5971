/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GIMP loads a file, except where it would lose something: it cannot say how a GIF's frames lie on
 * each other, and it misreads the samples and thumbnails of scientific TIFFs. */
#include "batch/plan.h"

#include "run/parasites.h"
#include "run/pixels.h"

/* gdk-pixbuf steps through an animation only by a GTimeVal. */
G_GNUC_BEGIN_IGNORE_DEPRECATIONS

/* In these formats GIMP's layers are pages or frames. In others they make up one picture. */
gboolean pages_are_possible(const gchar *path)
{
    return g_strv_contains((const gchar *const[]){"GIF", "TIFF", "WebP", NULL},
                           picture_file_find_format(path)) ||
           g_regex_match_simple("\\.(pdf|ps|mng|dcx)$", path, G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

static gboolean load(Pages *pages, GError **error)
{
    pages->file = host_load(pages->path, error);
    if (pages->file == HOST_NONE)
        return FALSE;
    gimp_image_undo_disable(pages->file);
    gimp_selection_none(pages->file);
    pages->layers = host_list_layers(pages->file, HOST_NONE);
    if (pages->layers->len < 2 || !pages_are_possible(pages->path))
        return TRUE;
    pages->count = pages->layers->len;
    pages->blank = host_duplicate(pages->file);
    g_autoptr(GArray) copies = host_list_layers(pages->blank, HOST_NONE);
    EACH_ITEM (const HostItem, copy, copies)
        gimp_image_remove_layer(pages->blank, *copy);
    return TRUE;
}

gboolean pages_open(Pages *pages, const gchar *path, GError **error)
{
    *pages = (Pages){path, 1, .page = HOST_NONE, .file = HOST_NONE, .blank = HOST_NONE};
    const gchar *format = picture_file_find_format(pages->path);
    gboolean is_decoded = picture_file_can_read(format);
    if (is_decoded && g_str_equal(format, "TIFF")) {
        /* A damaged page fails in its turn, and the others go on. */
        if (!picture_file_read(pages->path, 1, &pages->decoded, NULL))
            picture_file_clear(&pages->decoded);
        pages->count = MAX(pages->decoded.pages, 1);
        return TRUE;
    }
    if (is_decoded && !picture_file_read(pages->path, 0, &pages->decoded, error))
        return FALSE;
    picture_file_clear(&pages->decoded);
    if (!g_str_equal(format, "GIF"))
        return load(pages, error);
    /* This fails for a file that is cut short, of which GIMP would load a part. */
    g_autoptr(GObject) animation =
        (GObject *)gdk_pixbuf_animation_new_from_file(pages->path, error);
    if (animation)
        pages->frames =
            gdk_pixbuf_animation_get_iter(GDK_PIXBUF_ANIMATION(animation), &(GTimeVal){0});
    return animation && load(pages, error);
}

void pages_clear(Pages *pages)
{
    const HostImage images[] = {pages->file, pages->blank, pages->page};
    for (gsize i = 0; i < G_N_ELEMENTS(images); i++)
        if (images[i] != HOST_NONE)
            gimp_image_delete(images[i]);
    g_clear_pointer(&pages->layers, g_array_unref);
    g_clear_object(&pages->frames);
    picture_file_clear(&pages->decoded);
}

/* Makes the page an empty image, and returns a layer for it that holds the pixels. */
static HostItem start_page(Pages *pages, const SkelCanvas *size, gint channels, SkelSample sample,
                           GBytes *profile, gconstpointer pixels, gint stride)
{
    /* Those that are not linear; the hosts have different names for them. */
    static const GimpPrecision PRECISIONS[] = {
        [SKEL_SAMPLE_U8] = 150, [SKEL_SAMPLE_U16] = 250, [SKEL_SAMPLE_FLOAT] = 650};
    static const GimpImageType TYPES[] = {GIMP_GRAY_IMAGE, GIMP_GRAYA_IMAGE, GIMP_RGB_IMAGE,
                                          GIMP_RGBA_IMAGE};
    pages->page = gimp_image_new_with_precision(
        size->width, size->height, channels < 3 ? GIMP_GRAY : GIMP_RGB, PRECISIONS[sample]);
    if (pages->page == HOST_NONE)
        return HOST_NONE;
    gimp_image_undo_disable(pages->page);
    g_autoptr(GObject) colours =
        profile ? (GObject *)gimp_color_profile_new_from_icc_profile(
                      g_bytes_get_data(profile, NULL), g_bytes_get_size(profile), NULL)
                : NULL;
    if (colours)
        gimp_image_set_color_profile(pages->page, GIMP_COLOR_PROFILE(colours));
    g_autofree gchar *name = g_filename_display_basename(pages->path);
    HostItem layer = gimp_layer_new(pages->page, name, size->width, size->height,
                                    TYPES[channels - 1], 100, GIMP_LAYER_MODE_NORMAL);
    if (layer == HOST_NONE)
        return HOST_NONE;
    g_autoptr(GObject) buffer = G_OBJECT(gimp_drawable_get_buffer(layer));
    gegl_buffer_set(GEGL_BUFFER(buffer), NULL, 0, gimp_drawable_get_format(layer), pixels, stride);
    return layer;
}

static HostItem take_decoded(Pages *pages)
{
    g_autoptr(SkelPicture) picture = g_steal_pointer(&pages->decoded.picture);
    HostItem layer = start_page(pages, &pages->decoded.canvas, skel_picture_get_channels(picture),
                                skel_picture_get_sample(picture), pages->decoded.colours.profile,
                                skel_picture_get_row(picture, 0), GEGL_AUTO_ROWSTRIDE);
    gchar white[G_ASCII_DTOSTR_BUF_SIZE];
    if (layer != HOST_NONE && skel_picture_get_white(picture) > 0)
        parasite_write_text(layer, WHITE_PARASITE,
                            g_ascii_dtostr(white, sizeof white, skel_picture_get_white(picture)));
    return layer;
}

static HostItem take_frame(Pages *pages)
{
    GdkPixbuf *frame = gdk_pixbuf_animation_iter_get_pixbuf(pages->frames);
    if (!frame)
        return HOST_NONE;
    const SkelCanvas size = {.width = gdk_pixbuf_get_width(frame), gdk_pixbuf_get_height(frame)};
    HostItem layer =
        start_page(pages, &size, gdk_pixbuf_get_n_channels(frame), SKEL_SAMPLE_U8, NULL,
                   gdk_pixbuf_read_pixels(frame), gdk_pixbuf_get_rowstride(frame));
    pages->clock += gdk_pixbuf_animation_iter_get_delay_time(pages->frames);
    gdk_pixbuf_animation_iter_advance(pages->frames,
                                      &(GTimeVal){pages->clock / 1000, pages->clock % 1000 * 1000});
    return layer;
}

static HostItem take_layer(Pages *pages)
{
    pages->page = host_duplicate(pages->blank);
    HostItem original = g_array_index(pages->layers, HostItem, pages->count - pages->taken);
    HostItem layer = gimp_layer_new_from_drawable(original, pages->page);
    g_autofree gchar *name = gimp_item_get_name(original);
    if (layer != HOST_NONE)
        gimp_item_set_name(layer, name);
    return layer;
}

HostImage pages_next(Pages *pages, GError **error)
{
    gboolean is_loaded = pages->file != HOST_NONE;
    if (is_loaded && pages->count == 1)
        return pages->file;
    if (pages->page != HOST_NONE)
        gimp_image_delete(pages->page);
    pages->page = HOST_NONE;
    pages->taken++;
    if (!is_loaded && (pages->taken > 1 || !pages->decoded.picture)) {
        picture_file_clear(&pages->decoded);
        pages->decoded = (PictureFile){0};
        if (!picture_file_read(pages->path, pages->taken, &pages->decoded, error))
            return HOST_NONE;
    }
    HostItem layer = !is_loaded      ? take_decoded(pages)
                     : pages->frames ? take_frame(pages)
                                     : take_layer(pages);
    if (layer == HOST_NONE || !gimp_image_insert_layer(pages->page, layer, HOST_NONE, 0)) {
        fail_in_gimp(error);
        return HOST_NONE;
    }
    host_set_visible(layer, TRUE);
    host_set_active_layer(pages->page, layer);
    gimp_image_resize_to_layers(pages->page);
    return pages->page;
}

G_GNUC_END_IGNORE_DEPRECATIONS
