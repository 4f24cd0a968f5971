/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One verb on every file that matches a pattern. These are procedures of this plug-in and no
 * scripts, so Script-Fu has them wherever the plug-in's folder is. */
#pragma once

#include "procedures.h"

/* Fails only if nothing can be done; a file that fails is reported. `counts` gets the numbers of
 * pages done and failed. */
gboolean batch_run_procedure(const Procedure *procedure, GimpRunMode mode, GObject *config,
                             gdouble counts[2], GError **error);

/* The batch's dialog, which lets the user edit `config`. `approved` gets the paths of the files
 * that the user agrees to lose. Cancel gives SKEL_ERROR_CANCELLED. */
gboolean batch_dialog_run(const Procedure *procedure, GObject *config, GHashTable *approved,
                          GError **error);

/* For a message, which must stay short enough to be shown: appends the first lines, each on a line
 * of its own, and says how many more there are. */
void summary_append_list(GString *text, const GPtrArray *lines);
