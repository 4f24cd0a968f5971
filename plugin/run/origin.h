/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a result layer was made from: a layer, mask or channel, a selection, or both. This holds
 * after the image is saved, duplicated, cropped, flipped, turned, scaled or resized.
 * docs/architecture.md gives the stored formats. */
#ifndef PLUGIN_ORIGIN_H
#define PLUGIN_ORIGIN_H

#include "run/subject.h"

#include <cairo.h>

typedef enum {
    ORIGIN_SKELETON = 1 << 0, /* the result is a skeleton, which Rebuild may start from */
    ORIGIN_WITH_MAP = 1 << 1, /* origin_get_map() is to work, even if there is no selection */
} OriginFlags;

/* An origin is recorded in two steps. The first may be slow, and changes only the new layer, which
 * is not yet in the image. The second belongs in the run's undo group, once the layer is inserted.
 * `source` is the layer, mask or channel that was read, or HOST_NONE. */
void origin_prepare(HostItem result, HostItem source, const Subject *subject,
                    const SkelOptions *options, OriginFlags flags);
void origin_attach(HostItem result, HostItem source, OriginFlags flags);

/* Whether the item has an origin at all, and whether it is a skeleton. It may be HOST_NONE. */
gboolean origin_exists(HostItem item);
gboolean origin_is_skeleton(HostItem item);

/* Sets `source` to what the result was made from, or to HOST_NONE if that was only a selection.
 * Fails with the cause, and HOST_NONE, if it is no longer to be found. */
gboolean origin_find_source(HostItem result, HostItem *source, GError **error);

/* The layers that were made from `source`, as an array of HostItem from the top down. */
GArray *origin_list_results(HostItem source);

/* The map from the canvas as it was when the result was made to the canvas now. Pixel (x, y) is the
 * square from (x, y) to (x + 1, y + 1), so map its centre. Fails with the cause if the map is not
 * known. */
gboolean origin_get_map(HostItem result, cairo_matrix_t *map, GError **error);

gboolean origin_has_selection(HostItem result);

/* Gives a subject that has its canvas the selection that the result was made from, where that lies
 * now. If the map is not known, the selection is taken to have stayed in place. */
gboolean origin_read_selection(HostItem result, Subject *subject, GError **error);

/* FALSE if the source or the selection's place is a guess: the result is from a version that stored
 * only a tattoo and pixel coordinates, or the user has deleted the anchor. */
gboolean origin_is_certain(HostItem result);

#endif
