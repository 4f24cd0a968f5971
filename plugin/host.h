/* What the shared code needs from GIMP beyond the calls that both versions have. The shared code
 * uses GIMP 3's names; gimp2/compat.h maps those that 2.10 spells differently. Only the main
 * thread may call GIMP. */
#ifndef PLUGIN_HOST_H
#define PLUGIN_HOST_H

#include "compat.h"
#include "skelscale.h"

#include <glib/gi18n-lib.h>

/* The message of the last call that GIMP refused. */
const gchar *host_last_error(void);

void host_get_foreground(guint8 rgb[3]);

/* Arrays of HostItem, from the top down. `group` is HOST_NONE for the image's own layers. */
GArray *host_list_layers(HostImage image, HostItem group);
GArray *host_list_channels(HostImage image);

/* Inserting a layer makes it the active one; these put the user's choice back. */
HostActive host_save_active(HostImage image);
void host_restore_active(HostImage image, HostActive active);

/* The first active layer, or HOST_NONE. */
HostItem host_get_active_layer(HostImage image);

HostItem host_new_group(HostImage image, const gchar *name);

/* An indexed image's colours as sRGB triples. Setting them can be undone. */
gint host_get_palette(HostImage image, guint8 rgb[256][3]);
gboolean host_set_palette(HostImage image, const guint8 *rgb, gint count);

/* The files that the image was opened from. Free with g_strfreev(). */
gchar **host_image_files(HostImage image);
HostImage host_load(const gchar *path);

/* In the format that the extension names. */
gboolean host_save(HostImage image, const gchar *path);

#endif
