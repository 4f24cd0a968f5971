/* Option values as the core needs them. */
#ifndef SKEL_OPTIONS_H
#define SKEL_OPTIONS_H

#include "base/base.h"

/* A width option in pixels, at the canvas's mean resolution. */
gdouble skel_options_get_width(const SkelOptions *options, const gchar *name,
                               const SkelCanvas *canvas);

#endif
