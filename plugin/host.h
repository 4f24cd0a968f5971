/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the shared code needs from GIMP beyond the calls that both versions have. The shared code
 * uses GIMP 3's names; gimp2/compat.h maps those that 2.10 spells differently. Only the main
 * thread may call GIMP. */
#pragma once

#include "command/command.h"
#include "compat.h"

#include <math.h>
#include <string.h>

/* These set `error` and return FALSE: from the message of the last call that GIMP refused, or from
 * a format whose one %s is the item's name. */
gboolean fail_in_gimp(GError **error);
gboolean fail_with_name(GError **error, const gchar *format, HostItem item);

G_DEFINE_AUTO_CLEANUP_FREE_FUNC(HostImage, gimp_image_delete, HOST_NONE)

/* A copy that keeps no undo steps. */
HostImage host_duplicate(HostImage image);

/* All of the canvas; and the bounds of the selection, which are empty without one. */
SkelRect host_get_canvas(HostImage image);
SkelRect host_get_selected(HostImage image);

/* Replaces the selection with the item's alpha, whatever the user's tool options. */
gboolean host_select_item(HostImage image, HostItem item);

void host_get_foreground(guint8 rgb[3]);

/* What the image shows at a pixel, in sRGB. `rgba` stays as it is if that is not on the canvas. */
void host_pick_colour(HostImage image, SkelPoint pixel, guint8 rgba[4]);

/* Prepares sRGB pixels for a layer of this image, which takes them as "R'G'B'A u8". */
void host_adapt_colours(HostImage image, guint8 *rgba, gsize count);

/* Arrays of HostItem, from the top down. `group` is HOST_NONE for the image's own layers. */
GArray *host_list_layers(HostImage image, HostItem group);
GArray *host_list_channels(HostImage image);
GArray *host_list_paths(HostImage image);

/* Likewise every layer and group within `group`, each group before what it holds; and every layer
 * that is no group. */
GArray *host_list_tree(HostImage image, HostItem group);
GArray *host_list_all_layers(HostImage image);

/* Whether the item is one of the array's, or lies in one. */
gboolean host_is_within(const GArray *roots, HostItem item);

/* Inserting a layer makes it the active one; these put the user's choice back. */
HostActive host_save_active(HostImage image);
void host_restore_active(HostImage image, HostActive active);

/* Inserts a layer into the parent of `other`: directly above that or, with `below`, under it. */
gboolean host_insert_beside(HostItem layer, HostItem other, gboolean below);

/* Inserts a path below all others. The active path stays so. If there was none, this one becomes
 * it: neither GIMP lets a plug-in choose no path. */
void host_append_path(HostImage image, HostItem path);

void host_set_active_layer(HostImage image, HostItem layer);

/* HOST_NONE if there is no such item. */
HostItem host_find_item(gint32 id);

/* Shows or hides an item even if its visibility is locked. The lock stays. */
void host_set_visible(HostItem item, gboolean visible);

/* Whether the item and the groups around it are all visible. */
gboolean host_is_shown(HostItem item);

/* Whether a drawable shows its pixels through live filters; and making those its pixels. */
gboolean host_has_filters(HostItem drawable);
void host_merge_filters(HostItem drawable);

/* The first active layer, or HOST_NONE; and all of them, as an array of HostItem. */
HostItem host_get_active_layer(HostImage image);
GArray *host_list_active_layers(HostImage image);

/* An indexed image's colours as sRGB triples, for g_free(). Setting them can be undone. */
guint8 *host_get_palette(HostImage image, gint *count);
gboolean host_set_palette(HostImage image, const guint8 *rgb, gint count);

/* The files that the image was opened from, and those that its layers link to. Free with
 * g_strfreev(). */
gchar **host_image_files(HostImage image);

/* Upright, with every page as a layer, and a PDF file at 300 pixels an inch. */
HostImage host_load(const gchar *path, GError **error);

/* In the format that the extension names. */
gboolean host_save(HostImage image, const gchar *path);

/* File names as people type them, and as GIMP needs them. Free each result with g_free(). */

/* A leading ~/ stands for the home folder, as no shell has seen the name. */
gchar *paths_expand_home(const gchar *path);

/* An absolute name without links among its folders. GIMP resolves .. as text, which after a link
 * leads to another file than the kernel would open. */
gchar *paths_resolve(const gchar *path);

/* A file or folder beside the plug-in's program. */
gchar *paths_find_own(const gchar *name);
