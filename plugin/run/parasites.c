/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "run/parasites.h"

void parasite_write(HostItem item, const gchar *name, gconstpointer data, gsize size)
{
    GimpParasite *parasite =
        gimp_parasite_new(name, GIMP_PARASITE_PERSISTENT | GIMP_PARASITE_UNDOABLE, size, data);
    gimp_item_attach_parasite(item, parasite);
    gimp_parasite_free(parasite);
}

void parasite_write_text(HostItem item, const gchar *name, const gchar *text)
{
    parasite_write(item, name, text, strlen(text) + 1);
}

GBytes *parasite_read(HostItem item, const gchar *name)
{
    GimpParasite *parasite = item == HOST_NONE ? NULL : gimp_item_get_parasite(item, name);
    return parasite ? g_bytes_new_with_free_func(parasite->data, parasite->size,
                                                 (GDestroyNotify)gimp_parasite_free, parasite)
                    : NULL;
}

gchar *parasite_read_text(HostItem item, const gchar *name)
{
    g_autoptr(GBytes) bytes = parasite_read(item, name);
    gsize size = 0;
    const gchar *data = bytes ? g_bytes_get_data(bytes, &size) : NULL;
    return bytes ? g_strndup(size ? data : "", size) : NULL;
}

gboolean parasite_exists(HostItem item, const gchar *name)
{
    g_autoptr(GBytes) bytes = parasite_read(item, name);
    return bytes != NULL;
}

void parasite_write_key_file(HostItem item, const gchar *name, GKeyFile *record)
{
    g_autofree gchar *text = g_key_file_to_data(record, NULL, NULL);
    parasite_write_text(item, name, text);
}

GKeyFile *parasite_read_key_file(HostItem item, const gchar *name)
{
    g_autofree gchar *text = parasite_read_text(item, name);
    g_autoptr(GKeyFile) record = g_key_file_new();
    return text && g_key_file_load_from_data(record, text, -1, G_KEY_FILE_NONE, NULL)
               ? g_steal_pointer(&record)
               : g_key_file_new();
}
