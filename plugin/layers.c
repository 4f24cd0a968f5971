#include "layers.h"

/* Both black and white lines show on the rebuilt shape, whatever the picture below it. */
static const guint8 REBUILT_RGBA[4] = {150, 190, 220, 255};
static const guint8 LOST_RGBA[4] = {230, 159, 0, 255};

/* How far a gradient's colour may lie from an indexed image's nearest. */
#define GRADIENT_TOLERANCE 12

typedef struct {
    const gchar *name;
    const guint8 *rgba;
    SkelLayer content;
    gint line_width;
} Sheet;

gboolean fail_in_gimp(GError **error)
{
    g_set_error(error, SKEL_ERROR, SKEL_ERROR_FILE, _("GIMP reports: %s"), host_last_error());
    return FALSE;
}

const gchar *layers_get_name(SkelVerb verb, Output output)
{
    static const gchar *const MAIN_NAMES[] = {N_("Skeleton"), N_("Skeleton"), N_("Disc centres"),
                                              N_("Ribs"), N_("Rebuilt shape")};
    static const gchar *const NAMES[OUTPUT_COUNT] = {
        [OUTPUT_NODES] = N_("Tips and junctions"), [OUTPUT_LOST] = N_("Lost pixels"),
        [OUTPUT_OVERLAP] = N_("Disc overlap"),     [OUTPUT_DISTANCE] = N_("Distance map"),
        [OUTPUT_REBUILT] = N_("Rebuilt shape"),    [OUTPUT_PATH] = N_("Path"),
    };
    return _(output == OUTPUT_MAIN ? MAIN_NAMES[verb] : NAMES[output]);
}

void layers_init(Layers *layers, HostImage image)
{
    *layers = (Layers){.image = image, .main = HOST_NONE};
    if (gimp_image_get_base_type(image) == GIMP_INDEXED)
        palette_read(&layers->palette, image);
}

void layers_clear(Layers *layers)
{
    while (layers->count > 0)
        gimp_item_delete(layers->items[--layers->count]);
}

static gboolean is_transparent(const guint8 *corner, gsize stride, gint depth,
                               const GeglRectangle *tile)
{
    for (gint y = 0; y < tile->height; y++) {
        const guint8 *alpha = corner + y * stride + depth - 1;
        for (gint x = 0; x < tile->width; x++)
            if (alpha[(gsize)x * depth])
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
            if (!is_transparent(corner, stride, depth, &tile))
                gegl_buffer_set(buffer, &tile, 0, format, corner, stride);
        }
    g_object_unref(buffer);
}

static HostItem draw_sheet(HostImage image, Palette *palette, const Sheet *sheet,
                           const SkelResult *result, const SkelProgress *progress, GError **error)
{
    SkelRect rect;
    g_autofree guint8 *pixels = skel_result_paint(result, sheet->content, sheet->rgba,
                                                  sheet->line_width, &rect, progress, error);
    if (!pixels)
        return HOST_NONE;

    GimpImageBaseType base = gimp_image_get_base_type(image);
    GimpImageType type = base == GIMP_RGB    ? GIMP_RGBA_IMAGE
                         : base == GIMP_GRAY ? GIMP_GRAYA_IMAGE
                                             : GIMP_INDEXEDA_IMAGE;
    HostItem layer = gimp_layer_new(image, sheet->name, rect.width, rect.height, type, 100,
                                    GIMP_LAYER_MODE_NORMAL);
    if (layer == HOST_NONE) {
        fail_in_gimp(error);
        return HOST_NONE;
    }
    const Babl *format = babl_format("R'G'B'A u8");
    if (base == GIMP_INDEXED) {
        gboolean gradient =
            sheet->content == SKEL_LAYER_DISTANCE || sheet->content == SKEL_LAYER_OVERLAP;
        palette_index(palette, pixels, (gsize)rect.width * rect.height,
                      gradient ? GRADIENT_TOLERANCE : 0);
        format = gimp_drawable_get_format(layer);
    }
    send_pixels(layer, &rect, format, pixels);
    gimp_layer_set_offsets(layer, rect.x, rect.y);
    return layer;
}

static gint list_sheets(const Request *request, Sheet sheets[OUTPUT_COUNT], gint *main_sheet)
{
    static const SkelLayer CONTENTS[] = {
        [OUTPUT_NODES] = SKEL_LAYER_NODES,     [OUTPUT_LOST] = SKEL_LAYER_LOST,
        [OUTPUT_OVERLAP] = SKEL_LAYER_OVERLAP, [OUTPUT_DISTANCE] = SKEL_LAYER_DISTANCE,
        [OUTPUT_REBUILT] = SKEL_LAYER_REBUILT,
    };
    SkelVerb verb = request->procedure->verb;
    gboolean braced = verb == SKEL_VERB_STIFFEN &&
                      g_str_equal(skel_options_get_text(request->options, "style"), "braced");
    gint count = 0;
    for (Output output = 0; output < OUTPUT_PATH; output++) {
        if (!request_wants(request, output))
            continue;
        Sheet sheet = {layers_get_name(verb, output),
                       output == OUTPUT_LOST ? LOST_RGBA : REBUILT_RGBA, CONTENTS[output],
                       request->line_width};
        if (output == OUTPUT_MAIN) {
            sheet.content = braced ? SKEL_LAYER_RIBS : request_main_layer(request);
            sheet.rgba = request->rgba;
            *main_sheet = count;
        }
        sheets[count++] = sheet;
        if (output == OUTPUT_MAIN && braced)
            sheets[count++] = (Sheet){_("Wall"), request->rgba, SKEL_LAYER_WALL, 1};
    }
    return count;
}

gboolean layers_draw(Layers *layers, const Request *request, const SkelResult *result, Meter *meter,
                     gdouble share, GError **error)
{
    Sheet sheets[OUTPUT_COUNT];
    gint main_sheet = -1;
    gint count = list_sheets(request, sheets, &main_sheet);
    for (gint i = 0; i < count; i++) {
        const SkelProgress *progress = meter_next(meter, share / (count - i * share));
        HostItem layer =
            draw_sheet(layers->image, &layers->palette, &sheets[i], result, progress, error);
        if (layer == HOST_NONE)
            return FALSE;
        layers->items[layers->count++] = layer;
        if (i == main_sheet)
            layers->main = layer;
    }
    return TRUE;
}

HostItem layers_draw_selection(const Layers *layers, const Request *request,
                               const SkelResult *result, const SkelProgress *progress,
                               GError **error)
{
    gboolean part = request->procedure->verb == SKEL_VERB_STIFFEN;
    /* Only its alpha is used, so it takes a colour that an indexed image has. */
    Palette palette = layers->palette;
    const guint8 rgba[4] = {palette.rgb[0][0], palette.rgb[0][1], palette.rgb[0][2], 255};
    Sheet sheet = {"", rgba, part ? SKEL_LAYER_SET : SKEL_LAYER_REBUILT, 1};
    return draw_sheet(layers->image, &palette, &sheet, result, progress, error);
}

HostItem layers_draw_path(HostImage image, const Request *request, const SkelResult *result,
                          Meter *meter, GError **error)
{
    g_autoptr(SkelPath) traced = skel_result_trace(result, meter_next(meter, 0.2), error);
    if (!traced)
        return HOST_NONE;
    SkelVerb verb = request->procedure->verb;
    HostItem path =
        gimp_path_new(image, verb == SKEL_VERB_STIFFEN ? _("Outline") : _("Centre lines"));
    const SkelProgress *progress = meter_next(meter, 0.3);
    gsize strokes = skel_path_count_strokes(traced);
    for (gsize i = 0; i < strokes; i++) {
        gsize nodes = 0;
        gboolean closed = FALSE;
        const gdouble *numbers = skel_path_get_stroke(traced, i, &nodes, &closed);
        if (gimp_path_stroke_new_from_points(path, GIMP_PATH_STROKE_TYPE_BEZIER, 6 * nodes, numbers,
                                             closed) <= 0) {
            fail_in_gimp(error);
            gimp_item_delete(path);
            return HOST_NONE;
        }
        progress->report((gdouble)i / strokes, progress->user_data);
    }
    gimp_item_set_visible(path, TRUE);
    return path;
}
