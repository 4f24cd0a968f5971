/* Where the shape comes from: the selection or a drawable, copied out of GIMP. */
#ifndef PLUGIN_SOURCE_H
#define PLUGIN_SOURCE_H

#include "procedures.h"

/* 8-bit pixels on the canvas. It needs no GIMP once read, so any thread may use it. */
typedef struct {
    SkelRect rect;
    gint channels;
    GBytes *pixels;       /* NULL if there is no picture */
    SkelSource automatic; /* what "auto" means for it */
    gboolean is_selection;
} Picture;

Picture picture_copy(const Picture *picture);
void picture_clear(Picture *picture);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Picture, picture_clear)

/* The shape's pixels by the options "source" and "threshold"; fails if there are none. */
SkelShape *picture_to_shape(const Picture *picture, const SkelCanvas *canvas,
                            const SkelOptions *options, const SkelProgress *progress,
                            GError **error);

/* The options' scale-space; `marks` may hold no picture. */
SkelSpace *picture_to_space(const Picture *marks, SkelShape *shape, const SkelOptions *options,
                            const SkelProgress *progress, GError **error);

/* What a procedure is run on. `drawable` may be HOST_NONE. */
typedef struct {
    HostImage image;
    HostItem drawable;
} Source;

SkelCanvas source_get_canvas(const Source *source);

/* The layer or channel that holds the shape, or HOST_NONE if the selection does. */
HostItem source_shape_drawable(const Source *source, SkelVerb verb);
gboolean source_read_shape(const Source *source, SkelVerb verb, Picture *picture, GError **error);

/* Reads prune's channel or rebuild's layer. HOST_NONE gives no picture, which rebuild refuses. */
gboolean source_read_marks(const Source *source, SkelVerb verb, HostItem marks, Picture *picture,
                           GError **error);

/* Every layer that is no group, from the top, as an array of HostItem. */
GArray *source_list_layers(const Source *source);

/* The layer that a user most likely means to rebuild from, or HOST_NONE. */
HostItem source_guess_skeleton(const Source *source);

/* The channel or layer that the config's MARKS_NAME names in this image, or else the default. */
HostItem source_find_marks(const Source *source, SkelVerb verb, GObject *config);

/* Notes on a new layer that it is a skeleton, and which layer its shape came from. */
void source_tag_skeleton(const Source *source, SkelVerb verb, HostItem layer);

#endif
