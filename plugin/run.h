/* One run of a procedure, from its arguments to its return values. */
#ifndef PLUGIN_RUN_H
#define PLUGIN_RUN_H

#include "deliver.h"

/* Reads the source and computes. `space` is the scale-space if it is known already, or NULL. */
SkelResult *run_compute(const Source *source, const Request *request, SkelSpace *space,
                        Meter *meter, GError **error);

/* `config` holds the arguments or, unless the mode is non-interactive, the last run's. A dialog
 * that is cancelled gives SKEL_ERROR_CANCELLED. */
gboolean run_procedure(const Procedure *procedure, GimpRunMode mode, const Source *source,
                       GObject *config, Outcome *outcome, GError **error);

GimpPDBStatusType run_status(const GError *error);

#endif
