/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "run/pixels.h"

#include "run/parasites.h"

/* GIMP 2.10 gives an image with a linear profile a linear precision, and the file's own values. */
static gboolean has_linear_profile(HostImage image)
{
    g_autoptr(GObject) profile = (GObject *)gimp_image_get_color_profile(image);
    return profile && gimp_color_profile_is_linear(GIMP_COLOR_PROFILE(profile));
}

const Babl *pixels_choose_format(HostItem drawable, PixelValues values, gboolean with_alpha,
                                 SkelSample *sample)
{
    static const gchar *const TYPES[] = {"u8", "u16", "float"};
    *sample = SKEL_SAMPLE_U8;
    if (gimp_drawable_is_indexed(drawable))
        return babl_format(with_alpha ? "R'G'B'A u8" : "R'G'B' u8");
    const Babl *own = gimp_drawable_get_format(drawable);
    const gchar *encoding = babl_format_get_encoding(own);
    while (*sample < SKEL_SAMPLE_FLOAT && !g_str_has_suffix(encoding, TYPES[*sample]))
        ++*sample;
    /* A channel's numbers are shares, not light, so they have no other values than the stored. */
    gboolean as_stored = values == PIXELS_STORED || !gimp_item_is_layer(drawable) ||
                         has_linear_profile(gimp_item_get_image(drawable));
    const gchar *curve = strchr(encoding, '~')                  ? "~"
                         : strchr(encoding, '\'') || !as_stored ? "'"
                                                                : "";
    g_autofree gchar *colours = *encoding == 'Y'
                                    ? g_strconcat("Y", curve, NULL)
                                    : g_strconcat("R", curve, "G", curve, "B", curve, NULL);
    g_autofree gchar *name = g_strconcat(colours, with_alpha ? "A " : " ", TYPES[*sample], NULL);
    /* GIMP 3 gives an image of linear precision a linear colour space even if it has no profile. */
    return as_stored || strpbrk(encoding, "'~") ? babl_format_with_space(name, own)
                                                : babl_format(name);
}

ColourSpace pixels_get_colours(HostItem layer, PixelValues values)
{
    SkelSample sample = 0;
    const Babl *format = pixels_choose_format(layer, values, TRUE, &sample);
    const gchar *encoding = babl_format_get_encoding(format);
    /* In GIMP 3 a format names its colour space, so babl has converted these to sRGB. */
    if (HOST_FORMATS_HAVE_SPACES && babl_format_get_space(format) == babl_space("sRGB") &&
        (gimp_drawable_is_indexed(layer) ||
         format != pixels_choose_format(layer, PIXELS_STORED, TRUE, &sample)))
        return (ColourSpace){0};
    g_autoptr(GObject) own = (GObject *)gimp_image_get_color_profile(gimp_item_get_image(layer));
    /* ' is the profile's curve, ~ is that of sRGB, and neither is linear light. Linear samples are
     * no good to a PNG file: most programs would show them too dark. */
    ColourSpace colours = {.is_linear = values == PIXELS_STORED && !strpbrk(encoding, "'~")};
    g_autoptr(GObject) variant =
        own && (colours.is_linear || strchr(encoding, '~'))
            ? (GObject *)gimp_color_profile_new_srgb_trc_from_color_profile(GIMP_COLOR_PROFILE(own))
            : NULL;
    if (own) {
        gsize size = 0;
        const guint8 *profile =
            gimp_color_profile_get_icc_profile(GIMP_COLOR_PROFILE(variant ? variant : own), &size);
        colours.profile = g_bytes_new(profile, size);
        /* A profile of tables has no variant, and describes the samples as they are. */
        colours.is_linear &= variant != NULL;
    }
    return colours;
}

SkelRect pixels_get_bounds(HostItem drawable)
{
    SkelRect bounds = {0, 0, gimp_drawable_get_width(drawable), gimp_drawable_get_height(drawable)};
    gimp_drawable_get_offsets(drawable, &bounds.x, &bounds.y);
    return bounds;
}

static SkelPicture *copy_out(HostItem drawable, SkelRect part, const Babl *format,
                             SkelSample sample, GError **error)
{
    SkelPicture *picture =
        skel_picture_new(&part, babl_format_get_n_components(format), sample, error);
    if (!picture)
        return NULL;
    if (g_str_has_suffix(babl_format_get_encoding(gimp_drawable_get_format(drawable)), "u32"))
        skel_picture_set_white(picture, G_MAXUINT32);
    g_autofree gchar *white =
        sample == SKEL_SAMPLE_FLOAT ? parasite_read_text(drawable, WHITE_PARASITE) : NULL;
    if (white)
        skel_picture_set_white(picture, g_ascii_strtod(white, NULL));
    SkelRect own = pixels_get_bounds(drawable);
    g_autoptr(GObject) buffer = G_OBJECT(gimp_drawable_get_buffer(drawable));
    gegl_buffer_get(GEGL_BUFFER(buffer),
                    GEGL_RECTANGLE(part.x - own.x, part.y - own.y, part.width, part.height), 1,
                    format, skel_picture_get_row(picture, part.y), GEGL_AUTO_ROWSTRIDE,
                    GEGL_ABYSS_NONE);
    return picture;
}

static void hide_all(GArray *items)
{
    EACH_ITEM (const HostItem, item, items)
        host_set_visible(*item, FALSE);
    g_array_unref(items);
}

static HostItem find_in_copy(HostImage copy, HostItem original)
{
    gboolean is_mask = gimp_item_is_layer_mask(original);
    if (is_mask)
        original = gimp_layer_from_mask(original);
    g_autofree gchar *name = gimp_item_get_name(original);
    if (is_mask)
        return gimp_layer_get_mask(gimp_image_get_layer_by_name(copy, name));
    if (gimp_item_is_layer(original))
        return gimp_image_get_layer_by_name(copy, name);
    return gimp_image_get_channel_by_name(copy, name);
}

/* What the image shows, as a new layer on top of it; or HOST_NONE. */
static HostItem add_visible(HostImage copy)
{
    HostItem drawn = gimp_layer_new_from_visible(copy, copy, "");
    return drawn != HOST_NONE && gimp_image_insert_layer(copy, drawn, HOST_NONE, 0) ? drawn
                                                                                    : HOST_NONE;
}

/* Lets GIMP draw a layer alone, in a copy of its image and at least in `area`. With `may_grow`,
 * `bounds` grows by what filters add. */
static HostItem render(HostImage copy, HostItem layer, SkelRect area, gboolean may_grow,
                       SkelRect *bounds)
{
    const SkelRect old = host_get_canvas(copy), canvas = skel_rect_union(old, area);
    if (skel_rect_area(canvas) > skel_rect_area(old))
        gimp_image_resize(copy, canvas.width, canvas.height, -canvas.x, -canvas.y);
    gimp_item_set_lock_position(layer, FALSE);
    gimp_image_reorder_item(copy, layer, HOST_NONE, 0);
    hide_all(host_list_layers(copy, HOST_NONE));
    hide_all(host_list_channels(copy));
    host_set_visible(layer, TRUE);
    gimp_layer_set_opacity(layer, 100);
    gimp_layer_set_mode(layer, GIMP_LAYER_MODE_NORMAL);
    if (gimp_layer_get_mask(layer) != HOST_NONE)
        gimp_layer_set_show_mask(layer, FALSE);
    HostItem drawn = add_visible(copy);
    if (drawn == HOST_NONE)
        return HOST_NONE;
    if (may_grow && host_select_item(copy, drawn))
        *bounds = skel_rect_union(*bounds, rect_shift(host_get_selected(copy), canvas.x, canvas.y));
    gimp_layer_set_offsets(drawn, canvas.x, canvas.y);
    return drawn;
}

/* Either picture may be left unasked. */
static gboolean read_part(HostItem drawable, SkelRect part, SkelPicture **seen,
                          SkelPicture **stored, GError **error)
{
    gboolean alpha = gimp_drawable_has_alpha(drawable);
    SkelSample sample = 0;
    const Babl *format = seen ? pixels_choose_format(drawable, PIXELS_SEEN, alpha, &sample) : NULL;
    if (seen && !(*seen = copy_out(drawable, part, format, sample, error)))
        return FALSE;
    if (!stored)
        return TRUE;
    const Babl *own = pixels_choose_format(drawable, PIXELS_STORED, alpha, &sample);
    *stored = seen && own == format ? skel_picture_ref(*seen)
                                    : copy_out(drawable, part, own, sample, error);
    return *stored != NULL;
}

/* A group's buffer is never read: GIMP 3 ends the plug-in if a filter enlarges a layer in it. */
static gboolean read_drawable(HostItem drawable, SkelRect area, gboolean as_shown,
                              SkelPicture **seen, SkelPicture **stored, GError **error)
{
    g_auto(HostImage) copy = HOST_NONE;
    HostItem plain = drawable;
    SkelRect bounds = pixels_get_bounds(drawable);
    gboolean is_layer = gimp_item_is_layer(drawable);
    as_shown &= !is_layer || !gimp_layer_is_floating_sel(drawable);
    gboolean may_grow = gimp_item_is_group(drawable) || (as_shown && host_has_filters(drawable));
    if (may_grow || (as_shown && is_layer && gimp_layer_get_mask(drawable) != HOST_NONE &&
                     gimp_layer_get_apply_mask(drawable))) {
        copy = host_duplicate(gimp_item_get_image(drawable));
        plain = find_in_copy(copy, drawable);
        if (is_layer)
            plain = render(copy, plain, area, may_grow, &bounds);
        else
            host_merge_filters(plain);
    }
    if (plain == HOST_NONE)
        return fail_in_gimp(error);
    const SkelRect part = skel_rect_intersect(area, bounds);
    if (skel_rect_area(part) == 0)
        return fail_with_name(error, _("The layer '%s' lies outside the canvas or the selection."),
                              drawable);
    return read_part(plain, part, seen, stored, error);
}

gboolean pixels_read(HostItem drawable, SkelRect area, SkelPicture **seen, SkelPicture **stored,
                     GError **error)
{
    return read_drawable(drawable, area, TRUE, seen, stored, error);
}

SkelPicture *pixels_read_own(HostItem drawable, SkelRect area, GError **error)
{
    SkelPicture *own = NULL;
    read_drawable(drawable, area, FALSE, NULL, &own, error);
    return own;
}

SkelRect pixels_get_figure_bounds(HostItem layer, const GArray *layers)
{
    SkelRect bounds = pixels_get_bounds(layer);
    for (guint i = 0; layers && i < layers->len; i++)
        bounds = skel_rect_union(bounds, pixels_get_bounds(g_array_index(layers, HostItem, i)));
    return bounds;
}

/* Selected layers are read as a group, which they are put into in a copy of the image. */
gboolean pixels_read_figure(HostItem layer, const GArray *layers, SkelRect area, SkelPicture **seen,
                            SkelPicture **stored, GError **error)
{
    if (!layers)
        return pixels_read(layer, area, seen, stored, error);
    g_auto(HostImage) copy = host_duplicate(gimp_item_get_image(layer));
    HostItem group = gimp_group_layer_new(copy, _("Picture"));
    gimp_image_insert_layer(copy, group, HOST_NONE, 0);
    for (guint i = 0; i < layers->len; i++) {
        HostItem own = find_in_copy(copy, g_array_index(layers, HostItem, i));
        gimp_item_set_lock_position(own, FALSE);
        gimp_image_reorder_item(copy, own, group, (gint)i);
        host_set_visible(own, TRUE);
    }
    return pixels_read(group, area, seen, stored, error);
}

gboolean pixels_read_rest(HostImage image, const GArray *hidden, SkelPicture **rest, GError **error)
{
    g_autoptr(GArray) layers = host_list_all_layers(image);
    if (layers->len == 1 && hidden->len > 0)
        return TRUE;
    g_auto(HostImage) copy = host_duplicate(image);
    EACH_ITEM (const HostItem, item, hidden) {
        HostItem own = find_in_copy(copy, *item);
        if (own != HOST_NONE)
            host_set_visible(own, FALSE);
    }
    HostItem drawn = add_visible(copy);
    return drawn != HOST_NONE ? pixels_read(drawn, pixels_get_bounds(drawn), rest, NULL, error)
                              : fail_in_gimp(error);
}

SkelPicture *pixels_read_selection(HostImage image, SkelRect area, GError **error)
{
    HostItem selection = gimp_image_get_selection(image);
    const gchar *stored = babl_get_name(gimp_drawable_get_format(selection));
    return copy_out(selection, area, babl_format(g_str_has_prefix(stored, "Y'") ? "Y' u8" : "Y u8"),
                    SKEL_SAMPLE_U8, error);
}
