/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What Reshape does to the image beside adding its picture: it keeps the background, stores the
 * pose, writes into the result of the pose that was opened, and grows the canvas. */
#pragma once

#include "run/layers.h"

/* A layer of a figure, posed into one of its own. Any item but the first two may be HOST_NONE. */
typedef struct {
    HostItem source;   /* a layer or a group */
    HostItem layer;    /* its result: a new one, unless that is the earlier */
    HostItem loose;    /* with the new pixels, until it is in the image */
    HostItem earlier;  /* the result that is written into instead */
    HostItem keepsake; /* a copy of that, unless its pixels are ours */
    SkelPicture *mask; /* the source's, posed; or NULL */
} Part;

/* Deletes what has not entered the image. */
void part_clear(gpointer data);

/* Adds a part for each layer and group of the source's figure, from the top down. */
gboolean posed_parts_draw(GArray *parts, const FinishedJob *job, GError **error);

/* Gives a part's layer, which is in the image, its posed mask in place of any other. It lies
 * `shift` from where it was drawn. */
gboolean posed_parts_put_mask(const Part *part, SkelPoint shift, GError **error);

/* New pixels for a layer that keeps all else: its place, name, mask, filters, opacity and mode. */

/* Fails, with the name of the layer or of its group, if a lock forbids it. */
gboolean rewrite_layer_check(HostItem layer, GError **error);

/* Gives the layer the pixels of `model`, where that lies. Belongs in the run's undo group. */
gboolean rewrite_layer(HostItem layer, HostItem model, GError **error);

typedef struct {
    HostItem earlier;    /* the result whose pose was opened, or HOST_NONE */
    HostItem background; /* new or earlier, or HOST_NONE */
    GArray *parts;       /* Part: the picture, or each layer and group of the figure */
    gchar *figure;       /* the ID that those share, or NULL for the one picture */
} Posing;

/* Sets `background` to the source's layer with the selected figure filled in from its surroundings,
 * unless the subject is no selection or the layer shows nothing else. */
gboolean posed_layers_read_background(const Source *source, const Subject *subject, gboolean stored,
                                      SkelPicture **background, const SkelProgress *progress,
                                      GError **error);

/* The slow part, on layers that have the picture and are not yet in the image. If a pose was
 * opened, its layer becomes their picture; else, for a figure of several layers, a group does. */
gboolean posed_layers_prepare(Layers *layers, Posing *posing, const FinishedJob *job,
                              GError **error);

/* Within the run's undo group, once `picture` is in the image. `figure` is where the posed shape
 * lies beside its source. `notice` gets translated lines for the user. */
gboolean posed_layers_settle(HostItem picture, Posing *posing, const FinishedJob *job,
                             SkelRect figure, gchar **notice, GError **error);

/* The pose that a result of Reshape carries, so that it can be opened and changed again.
 * docs/architecture.md gives the stored format. */

/* Stores the request's pose on a layer that has its pixels, in the run's undo group. `background`
 * is the layer that was filled in behind the figure, or HOST_NONE. */
void stored_pose_write(HostItem picture, HostItem background, const Request *request);
gboolean stored_pose_exists(HostItem item);

/* Makes a copy of a result an ordinary layer. */
void stored_pose_forget(HostItem copy);

/* Marks the group that a new result lies in, so that it stands for that result. */
void stored_pose_mark_group(HostItem group);

/* Sets `source` to that of the pose that a run by hand on this item is to open: the item's own, the
 * one in its group, or the one made from it. FALSE if there is none, or if the user has selected
 * something else since. If there is one that cannot be opened, `cause` says why. */
gboolean stored_pose_find(HostImage image, HostItem item, Source *source, GError **cause);

/* Sets the config to the pose of the source's result, moved to where the source is now. */
gboolean stored_pose_open(const Source *source, GObject *config, GError **error);

/* HOST_NONE if there is none, or no result. */
HostItem stored_pose_find_background(HostItem result);

/* Whether the result's pixels are known to be those that Reshape wrote. */
gboolean stored_pose_is_untouched(HostItem result);

/* The posed layers and groups of one figure are also tied to each other, and each to its source. */

/* In the run's undo group, once the part's layer has its mask. */
void stored_figure_write(const Part *part, const gchar *id, const Source *source);

/* For g_free(); NULL unless the item is one of several that were posed together. */
gchar *stored_figure_get_id(HostItem item);

/* The layer or group that it was posed from, or HOST_NONE. */
HostItem stored_figure_find_source(HostItem item);

/* What Source.layers was then, as far as it is still there. */
GArray *stored_figure_list_roots(HostItem item);

/* All that were posed with the item, as an array of HostItem. Copies count too, so those that lie
 * nearer to it come first. It is empty for any other item. */
GArray *stored_figure_list_results(HostItem item);

/* Whether it has no mask, or the one that Reshape wrote. */
gboolean stored_figure_owns_mask(HostItem item);
