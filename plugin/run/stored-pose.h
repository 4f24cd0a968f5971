/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pose that a result of Reshape carries, so that it can be opened and changed again.
 * docs/architecture.md gives the stored format. */
#ifndef PLUGIN_STORED_POSE_H
#define PLUGIN_STORED_POSE_H

#include "run/request.h"
#include "run/source.h"

/* Stores the request's pose on a new layer, before that is inserted. */
gboolean stored_pose_write(HostItem picture, const Request *request, GError **error);
gboolean stored_pose_exists(HostItem item);

/* The result that a run by hand on this item is to open: the item, or the top one made from it. It
 * is HOST_NONE if there is none, or if the user has selected something else since. If a result's
 * source is lost, `cause` says why. */
HostItem stored_pose_find(HostImage image, HostItem item, GError **cause);

/* Sets the config to the stored pose, moved to where the image has it now. */
gboolean stored_pose_open(HostItem result, const Source *source, GObject *config, GError **error);

/* Scaling an image changes a result's pixels just as painting does. To tell them apart, a hidden
 * twin lies beside the result. These mark a layer as that twin or as the background, and find it.
 */
#define POSE_TWIN "twin"
#define POSE_BACKGROUND "background"
void stored_pose_mark_part(HostItem layer, const gchar *part);
HostItem stored_pose_find_part(HostItem result, const gchar *part);

/* Whether the result is known to be as Reshape left it, or as the image's transformations did. */
gboolean stored_pose_is_untouched(HostItem result);

#endif
