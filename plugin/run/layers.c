/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "run/layers.h"

#include "run/annotations.h"
#include "run/pixels.h"
#include "run/strokes.h"

/* Both black and white lines show on the rebuilt shape, whatever the picture below it. */
static const guint8 REBUILT_RGBA[4] = {150, 190, 220, 255};
static const guint8 LOST_RGBA[4] = {230, 159, 0, 255};

/* Of the rebuilt shape, in percent: the picture below is to show through. */
#define VEIL_OPACITY 25

/* How far a gradient's colour may lie from an indexed image's nearest. */
#define GRADIENT_TOLERANCE 12

typedef struct {
    const gchar *name;
    const guint8 *rgba;
    SkelLayer content;
    gint line_width;
    Output output;
} Sheet;

const gchar *layers_get_name(SkelVerb verb, Output output)
{
    return _(output == OUTPUT_MAIN ? procedure_get(verb)->main_layer : OUTPUTS[output].name);
}

Layers layers_new(HostImage image, HostItem source)
{
    return (Layers){image,
                    palette_read(image),
                    .main = HOST_NONE,
                    .picture = HOST_NONE,
                    .veil = HOST_NONE,
                    .source = source};
}

void layers_clear(Layers *layers)
{
    while (layers->count > 0)
        gimp_item_delete(layers->items[--layers->count]);
}

static gboolean is_transparent(const guint8 *corner, gsize stride, gint depth, gint alpha_size,
                               const GeglRectangle *tile)
{
    for (gint y = 0; y < tile->height; y++) {
        const guint8 *alpha = corner + y * stride + depth - alpha_size;
        for (gint x = 0; x < tile->width; x++, alpha += depth)
            for (gint i = 0; i < alpha_size; i++)
                if (alpha[i])
                    return FALSE;
    }
    return TRUE;
}

/* A new layer is transparent and so is most of a skeleton, and each tile sent is a round trip. */
static void send_pixels(HostItem layer, const SkelRect *rect, const Babl *format,
                        const guint8 *pixels)
{
    GeglBuffer *buffer = gimp_drawable_get_buffer(layer);
    gint depth = babl_format_get_bytes_per_pixel(format);
    gint stride = rect->width * depth;
    gint tile_width = 0, tile_height = 0;
    g_object_get(buffer, "tile-width", &tile_width, "tile-height", &tile_height, NULL);
    for (gint y = 0; y < rect->height; y += tile_height)
        for (gint x = 0; x < rect->width; x += tile_width) {
            GeglRectangle tile = {x, y, MIN(tile_width, rect->width - x),
                                  MIN(tile_height, rect->height - y)};
            const guint8 *corner = pixels + (gsize)y * stride + (gsize)x * depth;
            if (!is_transparent(corner, stride, depth, depth / babl_format_get_n_components(format),
                                &tile))
                gegl_buffer_set(buffer, &tile, 0, format, corner, stride);
        }
    g_object_unref(buffer);
}

static HostItem new_layer(HostImage image, const gchar *name, const SkelRect *rect, GError **error)
{
    GimpImageBaseType base = gimp_image_get_base_type(image);
    GimpImageType type = base == GIMP_RGB    ? GIMP_RGBA_IMAGE
                         : base == GIMP_GRAY ? GIMP_GRAYA_IMAGE
                                             : GIMP_INDEXEDA_IMAGE;
    HostItem layer = gimp_layer_new(image, name, MAX(rect->width, 1), MAX(rect->height, 1), type,
                                    100, GIMP_LAYER_MODE_NORMAL);
    if (layer == HOST_NONE)
        fail_in_gimp(error);
    else
        gimp_layer_set_offsets(layer, rect->x, rect->y);
    return layer;
}

/* Takes `rgba`, which is NULL after a failure. `blends` says that its colours are not a few exact
 * ones. */
static HostItem new_painted(Layers *layers, const gchar *name, const SkelRect *rect, guint8 *rgba,
                            gboolean blends, gboolean adapts, GError **error)
{
    g_autofree guint8 *pixels = rgba;
    HostImage image = layers->image;
    HostItem layer = pixels ? new_layer(image, name, rect, error) : HOST_NONE;
    if (layer == HOST_NONE)
        return HOST_NONE;
    const Babl *format = babl_format("R'G'B'A u8");
    if (gimp_image_get_base_type(image) == GIMP_INDEXED) {
        palette_index(&layers->palette, pixels, skel_rect_area(*rect),
                      blends ? GRADIENT_TOLERANCE : 0);
        format = gimp_drawable_get_format(layer);
    } else if (adapts) {
        host_adapt_colours(image, pixels, skel_rect_area(*rect));
    }
    send_pixels(layer, rect, format, pixels);
    return layer;
}

HostItem layers_new_from_picture(HostImage image, HostItem source, const gchar *name,
                                 SkelPicture *picture, GError **error)
{
    SkelRect rect = skel_picture_get_rect(picture);
    HostItem layer = new_layer(image, name, &rect, error);
    SkelSample sample = 0;
    if (layer != HOST_NONE)
        send_pixels(layer, &rect, pixels_choose_format(source, PIXELS_STORED, TRUE, &sample),
                    skel_picture_get_row(picture, rect.y));
    return layer;
}

/* That of the thickness goes on top, as nothing may cover it. */
static gboolean add_legend(Layers *layers, const Request *request, const SkelResult *result,
                           gdouble most, GError **error)
{
    const Source source = source_new(layers->image, HOST_NONE, FALSE);
    const RealUnit unit =
        real_unit_choose(result, real_size_is_known(request, source_assumes_resolution(&source)));
    SkelRect rect;
    guint8 *pixels =
        annotations_paint_legend(result, most, unit, host_get_canvas(layers->image), &rect, error);
    HostItem layer = new_painted(layers, _("Legend"), &rect, pixels, TRUE, FALSE, error);
    if (layer == HOST_NONE)
        return FALSE;
    memmove(layers->items + 1, layers->items, layers->count++ * sizeof(HostItem));
    layers->items[0] = layer;
    return TRUE;
}

static HostItem draw_sheet(Layers *layers, const Sheet *sheet, const Request *request,
                           const SkelResult *result, const SkelProgress *progress, GError **error)
{
    if (sheet->output == OUTPUT_PICTURE) {
        g_autoptr(SkelPicture) picture = skel_result_draw_picture(result, progress, error);
        return picture ? layers_new_from_picture(layers->image, layers->source, sheet->name,
                                                 picture, error)
                       : HOST_NONE;
    }
    SkelRect rect;
    guint8 *pixels = NULL;
    gboolean blends = TRUE, adapts = FALSE;
    if (sheet->output == OUTPUT_NUMBERS) {
        rect = host_get_canvas(layers->image);
        pixels = annotations_paint_numbers(result, rect, progress, error);
    } else if (sheet->output == OUTPUT_THICKNESS) {
        gdouble most = 0;
        pixels = annotations_paint_thickness(result, &most, &rect, progress, error);
        if (pixels && !add_legend(layers, request, result, most, error))
            g_clear_pointer(&pixels, g_free);
    } else if (sheet->content == SKEL_LAYER_SET &&
               verb_has_trait(request->procedure->verb, SKEL_TRAIT_STROKES | SKEL_TRAIT_OBJECTS)) {
        pixels = strokes_paint(result, sheet->output == OUTPUT_MAIN ? STROKES_LINES : STROKES_AREAS,
                               sheet->rgba, sheet->line_width, &rect, progress, error);
        adapts = TRUE;
    } else {
        pixels = skel_result_paint(result, sheet->content, sheet->rgba, sheet->line_width, &rect,
                                   progress, error);
        blends = sheet->content == SKEL_LAYER_DISTANCE || sheet->content == SKEL_LAYER_OVERLAP;
    }
    return new_painted(layers, sheet->name, &rect, pixels, blends, adapts, error);
}

static gint list_sheets(const Request *request, const SkelResult *result, const guint8 rgba[4],
                        gint line_width, Sheet sheets[OUTPUT_COUNT])
{
    SkelVerb verb = request->procedure->verb;
    gboolean braced = verb_has_trait(verb, SKEL_TRAIT_MATERIAL) &&
                      g_str_equal(skel_options_get_text(request->options, "style"), "braced");
    gint count = 0;
    for (Output output = 0; output < OUTPUT_PATH; output++) {
        if (!request_wants(request, output))
            continue;
        Sheet sheet = {layers_get_name(verb, output),
                       output == OUTPUT_LOST ? LOST_RGBA : REBUILT_RGBA, OUTPUTS[output].content,
                       line_width, output};
        if (output == OUTPUT_MAIN) {
            sheet.content = braced                                      ? SKEL_LAYER_RIBS
                            : verb_has_trait(verb, SKEL_TRAIT_REBUILDS) ? SKEL_LAYER_REBUILT
                                                                        : SKEL_LAYER_SET;
            sheet.rgba = rgba;
        }
        sheets[count++] = sheet;
        if (output == OUTPUT_MAIN && braced)
            sheets[count++] = (Sheet){_("Wall"), rgba, SKEL_LAYER_WALL, 1, OUTPUT_COUNT};
        if (output == OUTPUT_MAIN && verb_has_trait(verb, SKEL_TRAIT_STROKES) &&
            strokes_has_areas(result))
            sheets[count++] =
                (Sheet){_("Filled areas"), rgba, SKEL_LAYER_SET, line_width, OUTPUT_COUNT};
    }
    return count;
}

/* Plain ribs are areas already, and a dot must be wider than a line to be seen. */
static gint choose_line_width(HostImage image, const Request *request, const SkelResult *result)
{
    if (request_get(request, "line-width") > 0 ||
        verb_has_trait(request->procedure->verb, SKEL_TRAIT_MATERIAL))
        return MAX(request_get(request, "line-width"), 1);
    return line_width_for_result(result, gimp_image_get_width(image),
                                 gimp_image_get_height(image)) +
           2 * verb_has_trait(request->procedure->verb, SKEL_TRAIT_DISCS);
}

gboolean layers_draw(Layers *layers, const Request *request, const SkelResult *result, Meter *meter,
                     gdouble share, GError **error)
{
    Sheet sheets[OUTPUT_COUNT];
    guint8 rgba[4];
    memcpy(rgba, request->rgba, sizeof rgba);
    /* Red shows on all colours of the thickness, and black on most of its greys. */
    static const guint8 ON_THICKNESS[2][3] = {{255, 60, 40}, {0, 0, 0}};
    if (request->finds_colour && request_wants(request, OUTPUT_THICKNESS))
        memcpy(rgba, ON_THICKNESS[gimp_image_get_base_type(layers->image) == GIMP_GRAY], 3);
    else if (request->finds_colour && request_wants(request, OUTPUT_MAIN))
        palette_choose_colour(layers->image, request->procedure->verb, result, rgba);
    gint count = list_sheets(request, result, rgba,
                             choose_line_width(layers->image, request, result), sheets);
    if (request_wants(request, OUTPUT_PICTURE) && layers->source == HOST_NONE)
        return command_refuse(error, "%s", _("Make the one layer that holds the picture active."));
    for (gint i = 0; i < count; i++) {
        const SkelProgress *progress = meter_next(meter, share / (count - i * share));
        Output output = sheets[i].output;
        HostItem layer = draw_sheet(layers, &sheets[i], request, result, progress, error);
        if (layer == HOST_NONE)
            return FALSE;
        layers->items[layers->count++] = layer;
        if (output == OUTPUT_MAIN)
            layers->main = layer;
        else if (output == OUTPUT_PICTURE)
            layers->picture = layer;
        else if (output == OUTPUT_REBUILT)
            layers->veil = layer;
    }
    if (layers->veil != HOST_NONE)
        gimp_layer_set_opacity(layers->veil, VEIL_OPACITY);
    return TRUE;
}

HostItem layers_draw_selection(const FinishedJob *job, GError **error)
{
    HostImage image = job->source->image;
    g_autoptr(SkelPicture) coverage =
        skel_result_draw_coverage(job->result, meter_next(job->meter, 0.2), error);
    g_autoptr(SkelPicture) alpha =
        coverage ? skel_picture_new_masked(coverage, coverage, error) : NULL;
    if (!alpha)
        return HOST_NONE;
    const SkelRect rect = skel_picture_get_rect(alpha);
    guint8 *pixels = skel_picture_get_row(alpha, rect.y);
    HostItem layer = new_layer(image, "", &rect, error);
    /* Only the alpha is used. In an indexed image, the grey stands for the first colour. */
    for (gsize i = 0; i < skel_rect_area(rect); i++)
        pixels[2 * i] = 0;
    if (layer != HOST_NONE)
        send_pixels(layer, &rect,
                    gimp_image_get_base_type(image) == GIMP_INDEXED
                        ? gimp_drawable_get_format(layer)
                        : babl_format("Y'A u8"),
                    pixels);
    return layer;
}

/* Sets `*path` to a new one with those of the strokes that are in `set`. */
static gboolean draw_path(const FinishedJob *job, const gchar *name, const SkelPath *traced,
                          StrokeSet set, HostItem *path, GError **error)
{
    *path = gimp_path_new(job->source->image, name);
    const SkelProgress *progress = meter_next(job->meter, 0.3);
    gsize strokes = skel_path_count_strokes(traced);
    for (gsize i = 0; i < strokes; i++) {
        if (strokes_get_set(traced, i) != set)
            continue;
        gsize nodes = 0;
        gboolean closed = FALSE;
        const gdouble *numbers = skel_path_get_stroke(traced, i, &nodes, &closed);
        if (gimp_path_stroke_new_from_points(*path, GIMP_PATH_STROKE_TYPE_BEZIER, 6 * nodes,
                                             numbers, closed) <= 0)
            return fail_in_gimp(error);
        progress->report((gdouble)i / strokes, progress->user_data);
    }
    gimp_item_set_visible(*path, TRUE);
    return TRUE;
}

gboolean layers_draw_paths(const FinishedJob *job, HostItem paths[PATH_COUNT], GError **error)
{
    const SkelVerb verb = job->request->procedure->verb;
    const gboolean wants_path = request_wants(job->request, OUTPUT_PATH);
    if (wants_path && !verb_has_trait(verb, SKEL_TRAIT_MATERIAL)) {
        g_autoptr(SkelPath) lines =
            skel_result_trace(job->result, meter_next(job->meter, 0.2), error);
        if (!lines ||
            !draw_path(job, _("Centre lines"), lines, STROKES_LINES, &paths[PATH_LINES], error) ||
            (verb_has_trait(verb, SKEL_TRAIT_STROKES) && strokes_has_areas(job->result) &&
             !draw_path(job, _("Filled areas"), lines, STROKES_AREAS, &paths[PATH_AREAS], error)))
            return FALSE;
    }
    if (!request_wants(job->request, OUTPUT_OUTLINE) &&
        !(wants_path && verb_has_trait(verb, SKEL_TRAIT_MATERIAL)))
        return TRUE;
    g_autoptr(SkelPath) outline =
        skel_result_trace_outline(job->result, meter_next(job->meter, 0.2), error);
    return outline &&
           draw_path(job, _("Outline"), outline, STROKES_LINES, &paths[PATH_OUTLINE], error);
}
