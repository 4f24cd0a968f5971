/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where a skeleton layer's shape came from, kept in parasites of that layer.
 * docs/architecture.md gives their formats. */
#ifndef PLUGIN_ORIGIN_H
#define PLUGIN_ORIGIN_H

#include "run/subject.h"

/* Notes on a new skeleton layer the layer that it came from (or HOST_NONE), and the subject's
 * selection if it has one. */
void origin_write(HostItem skeleton, HostItem layer, const Subject *subject,
                  const SkelOptions *options);

/* Whether Skelscale drew this skeleton. */
gboolean origin_exists(HostItem item);

/* The layer that the skeleton came from, or HOST_NONE if there was none or it is gone. */
HostItem origin_find_layer(HostItem skeleton);

/* Gives `subject` the selection that the skeleton was made from, if there was one. */
gboolean origin_has_selection(HostItem skeleton);
gboolean origin_read_selection(HostItem skeleton, Subject *subject, GError **error);

#endif
