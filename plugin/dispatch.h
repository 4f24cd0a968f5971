/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One run of a procedure, from its arguments to its return values. */
#pragma once

#include "run/apply-result.h"

/* `config` holds the arguments or, unless the mode is non-interactive, the last run's. A dialog
 * that is cancelled gives SKEL_ERROR_CANCELLED. A batch takes no image, and its figures are its
 * counts. */
gboolean run_procedure(const Procedure *procedure, GimpRunMode mode, HostImage image,
                       HostItem drawable, GObject *config, Outcome *outcome, GError **error);

/* The layer, the path or the image that is returned. */
static inline HostItem outcome_get_item(const Outcome *outcome, Kind kind)
{
    return kind == KIND_LAYER  ? outcome->layer
           : kind == KIND_PATH ? outcome->path
                               : outcome->animation;
}

static inline GimpPDBStatusType run_status(const GError *error)
{
    if (!error)
        return GIMP_PDB_SUCCESS;
    return g_error_matches(error, SKEL_ERROR, SKEL_ERROR_CANCELLED) ? GIMP_PDB_CANCEL
                                                                    : GIMP_PDB_EXECUTION_ERROR;
}
