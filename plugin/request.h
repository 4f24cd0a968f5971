/* What one run is asked to do, checked and free of the host's types of value.
 *
 * A `config` is a GObject with a property for each argument: the GimpProcedureConfig in GIMP 3
 * and a stand-in in GIMP 2.10. */
#ifndef PLUGIN_REQUEST_H
#define PLUGIN_REQUEST_H

#include "procedures.h"

/* The layers are in the order in which they are stacked, from the top. */
typedef enum {
    OUTPUT_NODES,
    OUTPUT_MAIN,
    OUTPUT_LOST,
    OUTPUT_OVERLAP,
    OUTPUT_DISTANCE,
    OUTPUT_REBUILT,
    OUTPUT_PATH,
    OUTPUT_CURVE,
    OUTPUT_COUNT,
} Output;

typedef struct {
    const Procedure *procedure;
    SkelOptions *options;
    guint outputs; /* bit (1 << output) */
    guint8 rgba[4];
    gint line_width, stack;
    gboolean replace_selection;
    HostItem marks; /* the channel to protect or the layer to rebuild from */
} Request;

/* With every argument at its default. */
Request *request_new(const Procedure *procedure);
Request *request_new_from_config(const Procedure *procedure, GObject *config, GError **error);
void request_free(Request *request);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Request, request_free)

static inline gboolean request_wants(const Request *request, Output output)
{
    return (request->outputs >> output & 1) != 0;
}

/* Between the text of the argument "outputs" and its bits. */
gboolean outputs_parse(const gchar *text, guint *outputs, GError **error);
gchar *outputs_to_text(guint outputs);

/* Reads the argument "color". */
gboolean colour_parse(const gchar *text, guint8 rgb[3], GError **error);

/* The verb's main result as one mask: rebuild's shape, or else the set. */
SkelLayer request_main_layer(const Request *request);

#endif
