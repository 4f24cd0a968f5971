/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Times the live filter skelscale:prune on a picture, in a graph that stays, as GIMP's does. For
 * each `show` it prints the milliseconds of the first drawing, and of the median and the slowest
 * move of the slider. Usage: slider FILE, with the module on GEGL_PATH. */
#include <gegl.h>
#include <stdlib.h>

#define MOVES 11

static gdouble time_drawing(GeglNode *filter)
{
    guint8 pixel[4];
    gint64 start = g_get_monotonic_time();
    /* For any one pixel, the filter draws them all. */
    gegl_node_blit(filter, 1, GEGL_RECTANGLE(0, 0, 1, 1), babl_format("R'G'B'A u8"), pixel,
                   GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);
    return (gdouble)(g_get_monotonic_time() - start) / G_TIME_SPAN_MILLISECOND;
}

static int compare_times(const void *a, const void *b)
{
    return (*(const gdouble *)a > *(const gdouble *)b) -
           (*(const gdouble *)a < *(const gdouble *)b);
}

static void time_show(GeglBuffer *layer, const GEnumValue *show)
{
    GeglNode *graph = gegl_node_new();
    GeglNode *filter =
        gegl_node_new_child(graph, "operation", "skelscale:prune", "show", show->value, NULL);
    gegl_node_link(
        gegl_node_new_child(graph, "operation", "gegl:buffer-source", "buffer", layer, NULL),
        filter);
    gdouble first = time_drawing(filter), moves[MOVES];
    for (gint i = 0; i < MOVES; i++) {
        gegl_node_set(filter, "scale", 100.0 * i / (MOVES - 1), NULL);
        moves[i] = time_drawing(filter);
    }
    qsort(moves, MOVES, sizeof *moves, compare_times);
    g_print("%s %.0f %.0f %.0f\n", show->value_nick, first, moves[MOVES / 2], moves[MOVES - 1]);
    g_object_unref(graph);
}

int main(int argc, char **argv)
{
    gegl_init(NULL, NULL);
    GParamSpec *spec = argc == 2 ? gegl_operation_find_property("skelscale:prune", "show") : NULL;
    if (!spec) {
        g_printerr("Usage: slider FILE, with the live filters on GEGL_PATH\n");
        return EXIT_FAILURE;
    }
    GeglBuffer *layer = NULL;
    GeglNode *graph = gegl_node_new();
    GeglNode *sink =
        gegl_node_new_child(graph, "operation", "gegl:buffer-sink", "buffer", &layer, NULL);
    gegl_node_link(gegl_node_new_child(graph, "operation", "gegl:png-load", "path", argv[1], NULL),
                   sink);
    gegl_node_process(sink);
    const GEnumClass *shows = G_PARAM_SPEC_ENUM(spec)->enum_class;
    for (guint i = 0; layer && i < shows->n_values; i++)
        time_show(layer, &shows->values[i]);
    return layer ? EXIT_SUCCESS : EXIT_FAILURE;
}
