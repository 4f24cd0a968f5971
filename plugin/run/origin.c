/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "run/origin.h"

#include "run/following.h"
#include "run/parasites.h"
#include "run/pixels.h"

#define SKELETON_PARASITE "skelscale-skeleton"
#define ORIGIN_PARASITE "skelscale-origin"
#define SOURCE_GROUP "source"
#define RESULT_GROUP "result"
#define SHAPE_GROUP "shape"
#define VEIL_GROUP "veil"

static const gchar *const CLEANING[] = {"clean", "min-piece", "min-hole", NULL};

void origin_prepare(HostItem result, HostItem source, SkelRect shape, const Subject *subject,
                    const SkelOptions *options, const Placement *placement)
{
    g_autoptr(GKeyFile) record = g_key_file_new();
    if (source != HOST_NONE)
        footprint_write_patches(record, SOURCE_GROUP, source, shape);
    footprint_write_patches(record, RESULT_GROUP, result, pixels_get_bounds(result));
    const cairo_matrix_t *left = &placement->left;
    g_key_file_set_double_list(
        record, RESULT_GROUP, "left",
        (gdouble[]){left->xx, left->yx, left->xy, left->yy, left->x0, left->y0}, 6);
    g_key_file_set_integer_list(record, RESULT_GROUP, "shift",
                                (gint[]){placement->shift.x, placement->shift.y}, 2);
    if (!skel_options_has_trait(options, SKEL_TRAIT_POSES)) {
        stored_options_write(record, SHAPE_GROUP, CLEANING, options);
        parasite_write_text(result, SKELETON_PARASITE, "0");
    }
    parasite_write_key_file(result, ORIGIN_PARASITE, record);
    if (subject->is_selection)
        stored_selection_write(result, subject->stencil, subject_reads_layer(subject, options));
}

/* A skeleton of a whole layer needs no anchor: only its place beside that layer matters. */
void origin_attach(HostItem result, HostItem source, HostItem veil)
{
    g_autoptr(GKeyFile) record = parasite_read_key_file(result, ORIGIN_PARASITE);
    if (source != HOST_NONE) {
        item_link_write(record, SOURCE_GROUP, source);
        footprint_write_bounds(record, SOURCE_GROUP, source);
    }
    footprint_write_bounds(record, RESULT_GROUP, result);
    if (!origin_is_skeleton(result) || origin_has_selection(result))
        anchor_write(record, gimp_item_get_image(result));
    if (veil != HOST_NONE)
        item_link_write(record, VEIL_GROUP, veil);
    parasite_write_key_file(result, ORIGIN_PARASITE, record);
}

HostItem origin_find_veil(HostItem skeleton)
{
    g_autoptr(GKeyFile) record = parasite_read_key_file(skeleton, ORIGIN_PARASITE);
    return item_link_find(record, VEIL_GROUP, gimp_item_get_image(skeleton), NULL);
}

void origin_copy(HostItem to, HostItem from)
{
    static const gchar *const NAMES[] = {ORIGIN_PARASITE, SELECTION_PARASITE};
    for (gsize i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        g_autoptr(GBytes) bytes = parasite_read(from, NAMES[i]);
        if (bytes)
            parasite_write(to, NAMES[i], g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    }
}

gboolean origin_is_skeleton(HostItem item)
{
    return parasite_exists(item, SKELETON_PARASITE);
}

gboolean origin_has_selection(HostItem result)
{
    return parasite_exists(result, SELECTION_PARASITE);
}

void origin_open_cleaning(HostItem skeleton, GObject *config)
{
    g_autoptr(GKeyFile) record = parasite_read_key_file(skeleton, ORIGIN_PARASITE);
    stored_options_open(record, SHAPE_GROUP, CLEANING, config);
}

void origin_fill_in_cleaning(HostItem skeleton, SkelOptions *options)
{
    g_autoptr(GKeyFile) record = parasite_read_key_file(skeleton, ORIGIN_PARASITE);
    stored_options_fill_in(record, SHAPE_GROUP, CLEANING, options);
}

/* In a duplicate of the image the tattoo may name anything, often a layer of the same run. */
static gboolean find_by_tattoo(HostItem result, HostItem *source, GError **error)
{
    g_autofree gchar *text = parasite_read_text(
        result, origin_has_selection(result) ? SELECTION_PARASITE : SKELETON_PARASITE);
    guint tattoo = text ? (guint)g_ascii_strtoull(text, NULL, 10) : 0;
    if (tattoo == 0)
        return TRUE;
    HostItem item = item_link_find_tattoo(gimp_item_get_image(result), tattoo);
    HostItem group = gimp_item_get_parent(result);
    gboolean is_own =
        item == result || item == group ||
        (item != HOST_NONE && group != HOST_NONE && gimp_item_get_parent(item) == group);
    if (item == HOST_NONE || is_own || !gimp_item_is_drawable(item))
        return command_refuse(error, "%s",
                              _("The layer that this one was made from cannot be found: it was "
                                "deleted, or this is a copy of the image."));
    *source = item;
    return TRUE;
}

gboolean origin_find_source(HostItem result, HostItem *source, GError **error)
{
    *source = HOST_NONE;
    g_autoptr(GKeyFile) record = parasite_read_key_file(result, ORIGIN_PARASITE);
    g_autofree gchar *first_group = g_key_file_get_start_group(record);
    if (!first_group)
        return find_by_tattoo(result, source, error);
    *source = item_link_find(record, SOURCE_GROUP, gimp_item_get_image(result), error);
    return *source != HOST_NONE || !g_key_file_has_group(record, SOURCE_GROUP);
}

GArray *origin_list_results(HostItem source)
{
    GArray *layers = host_list_all_layers(gimp_item_get_image(source));
    for (guint i = layers->len; i-- > 0;) {
        HostItem own = HOST_NONE;
        if (!origin_find_source(g_array_index(layers, HostItem, i), &own, NULL) || own != source)
            g_array_remove_index(layers, i);
    }
    return layers;
}

static gboolean lie_alike(const cairo_matrix_t *a, const cairo_matrix_t *b)
{
    return a->xx == b->xx && a->yx == b->yx && a->xy == b->xy && a->yy == b->yy;
}

static SkelPoint measure_shift(GKeyFile *record, const cairo_matrix_t *source,
                               const cairo_matrix_t *result)
{
    gsize count = 0;
    g_autofree gint *then =
        g_key_file_get_integer_list(record, RESULT_GROUP, "shift", &count, NULL);
    gdouble x = count == 2 ? then[0] : 0, y = count == 2 ? then[1] : 0;
    cairo_matrix_transform_point(result, &x, &y);
    return (SkelPoint){(gint)lround(x - source->x0), (gint)lround(y - source->y0)};
}

Placement origin_follow(HostItem result, HostItem source)
{
    Placement placement = PLACEMENT_INIT;
    g_autoptr(GKeyFile) record = parasite_read_key_file(result, ORIGIN_PARASITE);
    placement.has_anchor = anchor_read_map(record, gimp_item_get_image(result), &placement.map);
    gsize count = 0;
    g_autofree gdouble *left =
        g_key_file_get_double_list(record, RESULT_GROUP, "left", &count, NULL);
    if (count == 6)
        cairo_matrix_init(&placement.left, left[0], left[1], left[2], left[3], left[4], left[5]);
    cairo_matrix_multiply(&placement.left, &placement.left, &placement.map);

    cairo_matrix_t own = placement.map;
    FootprintVerdict of_source =
        source == HOST_NONE
            ? FOOTPRINT_FOUND
            : footprint_follow(record, SOURCE_GROUP, source, placement.has_anchor, &placement.map);
    if (!placement.has_anchor)
        own = placement.map;
    FootprintVerdict of_result =
        footprint_follow(record, RESULT_GROUP, result, placement.has_anchor, &own);
    if (of_source != FOOTPRINT_LOST && of_result != FOOTPRINT_LOST &&
        lie_alike(&own, &placement.map)) {
        placement.shift = measure_shift(record, &placement.map, &own);
        if (of_source == FOOTPRINT_DOUBTED || of_result == FOOTPRINT_DOUBTED)
            placement.doubted = of_source == FOOTPRINT_DOUBTED ? source : result;
        placement.is_certain = of_source == FOOTPRINT_FOUND && of_result == FOOTPRINT_FOUND &&
                               (placement.has_anchor || !origin_has_selection(result));
    } else if (placement.has_anchor) {
        /* Without an anchor, it may be the whole image that was scaled. */
        gboolean was_turned = of_result != FOOTPRINT_LOST && lie_alike(&own, &placement.left);
        placement.lost =
            source != HOST_NONE && (of_source == FOOTPRINT_LOST || was_turned) ? source : result;
    }
    return placement;
}

gboolean origin_check_placement(const Placement *placement, GError **error)
{
    return placement->lost == HOST_NONE ||
           fail_with_name(error,
                          _("The layer '%s' has been scaled, turned or flipped on its own, "
                            "which cannot be followed."),
                          placement->lost);
}

gboolean origin_check_doubt(const Placement *placement, GError **error)
{
    return placement->doubted == HOST_NONE ||
           fail_with_name(error,
                          _("The layer '%s' has been both cropped and changed, so it is "
                            "not known whether it was also moved."),
                          placement->doubted);
}
