/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What Reshape does to the image beside adding its picture: it keeps the background, stores the
 * pose, replaces the result of the pose that was opened, and grows the canvas. */
#ifndef PLUGIN_POSED_LAYERS_H
#define PLUGIN_POSED_LAYERS_H

#include "run/layers.h"
#include "run/source.h"

typedef struct {
    HostItem earlier;    /* the result whose pose was opened, or HOST_NONE */
    gboolean is_painted; /* that one */
} Replacement;

/* Sets `background` to the source's layer with the selected figure filled in from its surroundings,
 * unless the subject is no selection or the layer shows nothing else. */
gboolean posed_layers_read_background(const Source *source, const Subject *subject, gboolean stored,
                                      SkelPicture **background, const SkelProgress *progress,
                                      GError **error);

/* The slow part, on layers that have the picture and are not yet in the image. */
gboolean posed_layers_prepare(Layers *layers, Replacement *replacement, const Source *source,
                              const Subject *subject, const Request *request, Meter *meter,
                              GError **error);

/* Within the run's undo group, once `picture` is in the image. `figure` is where the posed shape
 * lies. Returns translated lines for the user, or NULL. */
gchar *posed_layers_settle(HostItem picture, const Replacement *replacement, const Source *source,
                           const Request *request, SkelRect figure);

#endif
