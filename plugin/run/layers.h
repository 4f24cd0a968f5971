/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Results as GIMP layers and paths. They are made outside the image, which knows nothing of them
 * until they are inserted. */
#pragma once

#include "run/source.h"

/* GIMP's progress bar as a SkelProgress. Its Cancel button does not ask: it ends the process. */
typedef struct {
    SkelProgress progress;
    gdouble from, to;
    gint64 next_update;
    gboolean running;
} Meter;

void meter_start(Meter *meter, const gchar *text);

/* Takes the bar away, and with it the Cancel button. */
void meter_stop(Meter *meter);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Meter, meter_stop)

/* The progress of the next stage, which ends where `share` of the bar's rest is used. */
const SkelProgress *meter_next(Meter *meter, gdouble share);

/* For an indexed image. GIMP would snap each colour to the nearest that the image has, which can
 * turn a red skeleton into the shape's own black; so new ones are added while there is room. */
typedef struct {
    guint8 rgb[256][3];
    gint count, old_count;
} Palette;

Palette palette_read(HostImage image); /* empty unless the image is indexed */

/* Turns RGBA pixels into pairs of index and alpha, in place. A colour within `tolerance` of an
 * entry takes that entry, so that a gradient does not use up the palette. */
void palette_index(Palette *palette, guint8 *pixels, gsize count, gint tolerance);

/* Gives the image the colours that were added, if any. */
gboolean palette_write(const Palette *palette, HostImage image);

/* The automatic colour: one that stands out from what the image shows under a result. */
void palette_choose_colour(HostImage image, SkelVerb verb, const SkelResult *result, guint8 rgb[3]);

/* A computed result, and what it was computed from. */
typedef struct {
    const Source *source;
    const Subject *subject;
    const Request *request;
    const SkelResult *result;
    Meter *meter;
    SkelFiles *files; /* to add the exports to, or NULL to write them */
} FinishedJob;

/* Layers from the top down. */
typedef struct {
    HostImage image;
    Palette palette;
    HostItem items[OUTPUT_COUNT];
    gint count;
    HostItem main, picture, veil; /* among those, or HOST_NONE */
    HostItem source;              /* the layer that a picture comes from */
} Layers;

Layers layers_new(HostImage image, HostItem source);

/* Deletes the layers. Set `count` to 0 once the image has them. */
void layers_clear(Layers *layers);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Layers, layers_clear)

/* Makes each layer among the request's outputs, in `share` of what is left of the meter. */
gboolean layers_draw(Layers *layers, const Request *request, const SkelResult *result, Meter *meter,
                     gdouble share, GError **error);

/* A layer with a picture whose pixels came from `source`, or HOST_NONE on failure. */
HostItem layers_new_from_picture(HostImage image, HostItem source, const gchar *name,
                                 SkelPicture *picture, GError **error);

/* A layer whose alpha is what the selection is to become, or HOST_NONE on failure. */
HostItem layers_draw_selection(const FinishedJob *job, GError **error);

/* A result's paths, from the bottom up. */
enum {
    PATH_AREAS, /* the strokes of filled areas, which the centre lines lack */
    PATH_OUTLINE,
    PATH_LINES,
    PATH_COUNT,
};

/* Sets those of `paths` that the request asks for. They are the caller's, also after a failure. */
gboolean layers_draw_paths(const FinishedJob *job, HostItem paths[PATH_COUNT], GError **error);

/* The translated name of an output's layer. */
const gchar *layers_get_name(SkelVerb verb, Output output);

/* How long each frame of a pose shows. */
#define ANIMATION_POSE_MS 40

/* A new image with the frames of "stack", or HOST_NONE on failure. */
HostImage animation_new(const FinishedJob *job, GError **error);
