/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The dialog of every procedure. */
#ifndef PLUGIN_SCALE_DIALOG_H
#define PLUGIN_SCALE_DIALOG_H

#include "run/source.h"

/* Lets the user edit `config`. On OK, `space` is the scale-space for those settings if it was
 * ready, else NULL. Cancel gives SKEL_ERROR_CANCELLED. */
gboolean dialog_run(const Procedure *procedure, const Source *source, GObject *config,
                    SkelSpace **space, GError **error);

#endif
