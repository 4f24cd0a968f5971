/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The dialog of Reshape. */
#ifndef PLUGIN_RESHAPE_DIALOG_H
#define PLUGIN_RESHAPE_DIALOG_H

#include "run/source.h"

/* Lets the user edit `config`. Cancel gives SKEL_ERROR_CANCELLED. */
gboolean reshape_dialog_run(const Procedure *procedure, const Source *source, GObject *config,
                            GError **error);

#endif
