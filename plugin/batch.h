/* skelscale-batch: one verb on every file that matches a pattern. It is a procedure of this
 * plug-in and no script, so Script-Fu has it wherever the plug-in's folder is. */
#ifndef PLUGIN_BATCH_H
#define PLUGIN_BATCH_H

#include "host.h"

typedef struct {
    const gchar *verb, *pattern, *folder;
    gdouble scale;
} BatchArguments;

/* Fails only if nothing can be done; a file that fails is reported and counted. */
gboolean batch_run(const BatchArguments *arguments, gint *done, gint *failed, GError **error);

#endif
