/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "output/file-names.h"

#include <gio/gio.h>
#include <glib/gstdio.h>

#define MAX_LINKS 40

/* NULL if there is no such file. */
static gchar *identify_existing(const gchar *path)
{
#ifdef G_OS_WIN32
    g_autoptr(GFile) file = g_vfs_get_file_for_path(g_vfs_get_local(), path);
    g_autoptr(GFileInfo) info =
        g_file_query_info(file, G_FILE_ATTRIBUTE_ID_FILE, G_FILE_QUERY_INFO_NONE, NULL, NULL);
    return info ? g_strdup(g_file_info_get_attribute_string(info, G_FILE_ATTRIBUTE_ID_FILE)) : NULL;
#else
    /* Not through GFile: it resolves .. as text, which after a link is another folder. */
    GStatBuf status;
    if (g_stat(path, &status) != 0)
        return NULL;
    return g_strdup_printf("%" G_GUINT64_FORMAT ":%" G_GUINT64_FORMAT, (guint64)status.st_dev,
                           (guint64)status.st_ino);
#endif
}

gchar *skel_identify_by_name(const gchar *path, gboolean folded)
{
    gint descriptor = 0;
    g_autofree gchar *target = skel_follow_links(path, &descriptor);
    g_autofree gchar *folder = g_path_get_dirname(target);
    g_autofree gchar *name = g_path_get_basename(target);
    g_autofree gchar *parent = identify_existing(folder);
    g_autofree gchar *normal = folded && g_utf8_validate(name, -1, NULL)
                                   ? g_utf8_normalize(name, -1, G_NORMALIZE_DEFAULT)
                                   : NULL;
    g_autofree gchar *key = normal   ? g_utf8_casefold(normal, -1)
                            : folded ? g_ascii_strdown(name, -1)
                                     : g_strdup(name);
    return g_strconcat(parent ? parent : folder, folded ? "//" : "/", key, NULL);
}

gchar *skel_files_identify(const gchar *path)
{
    gchar *identity = identify_existing(path);
    return identity ? identity : skel_identify_by_name(path, FALSE);
}

static gint find_descriptor(const gchar *path)
{
    g_autofree gchar *name = g_path_get_basename(path);
    gint64 number = -1;
    if (!g_ascii_string_to_signed(name, 10, 0, G_MAXINT, &number, NULL))
        return -1;
    g_autofree gchar *folder = g_path_get_dirname(path);
    g_autofree gchar *parent = identify_existing(folder);
    g_autofree gchar *descriptors = identify_existing("/dev/fd");
    return parent && g_strcmp0(parent, descriptors) == 0 ? (gint)number : -1;
}

gchar *skel_follow_links(const gchar *path, gint *descriptor)
{
    gchar *target = g_strdup(path);
    for (gint i = 0; i < MAX_LINKS && (*descriptor = find_descriptor(target)) < 0; i++) {
        g_autofree gchar *link = g_file_read_link(target, NULL);
        if (!link)
            break;
        g_autofree gchar *folder = g_path_get_dirname(target);
        g_free(target);
        target = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    }
    return target;
}

#ifdef G_OS_WIN32
#include <windows.h>

#define FORBIDDEN "<>:\"|?*"

gboolean skel_windows_is_device(const gchar *path)
{
    g_autofree wchar_t *wide = g_utf8_to_utf16(path, -1, NULL, NULL, NULL);
    wchar_t full[MAX_PATH] = {0};
    /* Windows spells a device out as \\.\NAME. If NAME is a drive, it is a file after all. */
    return wide && GetFullPathNameW(wide, MAX_PATH, full, NULL) &&
           wcsncmp(full, L"\\\\.\\", 4) == 0 && !wcschr(full, L':');
}

gchar *skel_windows_check_name(const gchar *path)
{
    const gchar *rest = g_str_has_prefix(path, "\\\\?\\") ? path + 4 : path;
    rest += g_ascii_isalpha(rest[0]) && rest[1] == ':' ? 2 : 0;
    g_autofree gchar *name = g_path_get_basename(rest);
    /* Windows would drop a last dot or space, and so write another file. "." is a folder. */
    gboolean legal = strspn(name, ".") == strlen(name) || !strchr(". ", name[strlen(name) - 1]);
    for (; *rest; rest++)
        legal &= (guchar)*rest >= ' ' && !strchr(FORBIDDEN, *rest);
    return legal ? NULL
                 : g_strdup_printf(_("Windows allows no name that ends in a dot or a space, or "
                                     "holds any of %s"),
                                   FORBIDDEN);
}

gboolean skel_windows_is_in_use(const gchar *path)
{
    g_autofree wchar_t *wide = g_utf8_to_utf16(path, -1, NULL, NULL, NULL);
    if (!wide)
        return FALSE;
    HANDLE file = CreateFileW(wide, DELETE, 0, NULL, OPEN_EXISTING, FILE_ATTRIBUTE_NORMAL, NULL);
    if (file == INVALID_HANDLE_VALUE)
        return GetLastError() == ERROR_SHARING_VIOLATION;
    CloseHandle(file);
    return FALSE;
}
#endif
