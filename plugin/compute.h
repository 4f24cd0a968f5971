/* From an image and a request to the core's result. */
#ifndef PLUGIN_COMPUTE_H
#define PLUGIN_COMPUTE_H

#include "meter.h"
#include "request.h"
#include "source.h"

/* `space` is the scale-space if it is known already, or NULL. */
SkelResult *compute_result(const Source *source, const Request *request, SkelSpace *space,
                           Meter *meter, GError **error);

#endif
