/* Writing files whole, and together. */
#include "base/base.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gstdio.h>

#define MAX_LINKS 40
#define PERMISSIONS 0777
#define NEW_FILE_MODE 0666

typedef struct {
    gchar *path;      /* as given */
    gchar *target;    /* past any symbolic links */
    gchar *temporary; /* until it is moved to the target */
    GBytes *stream;   /* instead of those two, for a pipe or a device */
} Entry;

struct SkelFiles {
    GPtrArray *entries;
    GHashTable *inputs, *outputs; /* sets of identities */
};

static void entry_free(Entry *entry)
{
    if (entry->temporary)
        (void)g_remove(entry->temporary);
    g_clear_pointer(&entry->stream, g_bytes_unref);
    g_free(entry->temporary);
    g_free(entry->target);
    g_free(entry->path);
    g_free(entry);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Entry, entry_free)

static gboolean refuse(const gchar *path, const gchar *reason, GError **error)
{
    g_autofree gchar *shown = g_filename_display_name(path);
    g_set_error(error, SKEL_ERROR, SKEL_ERROR_FILE, _("Cannot write '%s': %s"), shown, reason);
    return FALSE;
}

static GFileInfo *query(const gchar *path)
{
    g_autoptr(GFile) file = g_vfs_get_file_for_path(g_vfs_get_local(), path);
    return g_file_query_info(file, "standard::type,id::file,unix::mode,access::can-write",
                             G_FILE_QUERY_INFO_NONE, NULL, NULL);
}

static const gchar *id_of(GFileInfo *info)
{
    return info ? g_file_info_get_attribute_string(info, G_FILE_ATTRIBUTE_ID_FILE) : NULL;
}

gchar *skel_files_identify(const gchar *path)
{
    g_autoptr(GFileInfo) info = query(path);
    if (id_of(info))
        return g_strdup(id_of(info));
    g_autofree gchar *folder = g_path_get_dirname(path);
    g_autofree gchar *name = g_path_get_basename(path);
    g_autoptr(GFileInfo) parent = query(folder);
    return g_strconcat(id_of(parent) ? id_of(parent) : folder, "/", name, NULL);
}

static gchar *follow_links(const gchar *path)
{
    gchar *target = g_strdup(path);
    for (gint i = 0; i < MAX_LINKS; i++) {
        g_autofree gchar *link = g_file_read_link(target, NULL);
        if (!link)
            break;
        g_autofree gchar *folder = g_path_get_dirname(target);
        g_free(target);
        target = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    }
    return target;
}

/* Returns 0 or the cause as an errno. */
static gint write_bytes(const gchar *path, GBytes *content, gboolean durable)
{
    gsize size = 0;
    gconstpointer data = g_bytes_get_data(content, &size);
    FILE *file = g_fopen(path, "wb");
    if (!file)
        return errno;
    gint cause = 0;
    if ((size && fwrite(data, size, 1, file) != 1) || fflush(file) != 0 ||
        (durable && g_fsync(fileno(file)) != 0 && errno != EINVAL))
        cause = errno ? errno : EIO;
    if (fclose(file) != 0 && !cause)
        cause = errno;
    return cause;
}

static gboolean stage(Entry *entry, GFileInfo *old, GBytes *content, GError **error)
{
    g_autofree gchar *folder = g_path_get_dirname(entry->target);
    g_autofree gchar *temporary = g_build_filename(folder, ".skelscale-XXXXXX", NULL);
    gint descriptor = g_mkstemp_full(temporary, O_WRONLY, NEW_FILE_MODE);
    if (descriptor < 0)
        return refuse(entry->path,
                      errno == ENOENT ? _("its folder does not exist") : g_strerror(errno), error);
    g_close(descriptor, NULL);
    entry->temporary = g_steal_pointer(&temporary);
    if (old && g_file_info_has_attribute(old, G_FILE_ATTRIBUTE_UNIX_MODE))
        g_chmod(entry->temporary,
                g_file_info_get_attribute_uint32(old, G_FILE_ATTRIBUTE_UNIX_MODE) & PERMISSIONS);
    gint cause = write_bytes(entry->temporary, content, old != NULL);
    return !cause || refuse(entry->path, g_strerror(cause), error);
}

SkelFiles *skel_files_new(void)
{
    SkelFiles *files = g_new(SkelFiles, 1);
    files->entries = g_ptr_array_new_with_free_func((GDestroyNotify)entry_free);
    files->inputs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    files->outputs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    return files;
}

void skel_files_free(SkelFiles *files)
{
    if (!files)
        return;
    g_ptr_array_unref(files->entries);
    g_hash_table_unref(files->inputs);
    g_hash_table_unref(files->outputs);
    g_free(files);
}

void skel_files_protect(SkelFiles *files, const gchar *path)
{
    g_hash_table_add(files->inputs, skel_files_identify(path));
}

gboolean skel_files_add(SkelFiles *files, const gchar *path, GBytes *content, GError **error)
{
    g_autoptr(Entry) entry = skel_new(Entry, 1, error);
    if (!entry)
        return FALSE;
    entry->path = g_strdup(path);
    g_autoptr(GFileInfo) old = query(path);
    GFileType type = old ? g_file_info_get_file_type(old) : G_FILE_TYPE_REGULAR;
    if (type == G_FILE_TYPE_DIRECTORY)
        return refuse(path, _("it is a folder"), error);
    if (type == G_FILE_TYPE_SPECIAL) {
        entry->stream = g_bytes_ref(content);
        g_ptr_array_add(files->entries, g_steal_pointer(&entry));
        return TRUE;
    }
    entry->target = follow_links(path);
    /* Find out now what would make the move fail, such as a name that is too long. */
    GStatBuf status;
    gboolean exists = g_stat(entry->target, &status) == 0;
    if (!exists && errno != ENOENT)
        return refuse(path, g_strerror(errno), error);
    g_autofree gchar *identity = skel_files_identify(entry->target);
    if (g_hash_table_contains(files->inputs, identity))
        return refuse(path, _("it is an input file"), error);
    if (g_hash_table_contains(files->outputs, identity))
        return refuse(path, _("two outputs have this name"), error);
    if (exists && old && !g_file_info_get_attribute_boolean(old, G_FILE_ATTRIBUTE_ACCESS_CAN_WRITE))
        return refuse(path, _("it is read-only"), error);
    if (!stage(entry, exists ? old : NULL, content, error))
        return FALSE;
    g_hash_table_add(files->outputs, g_steal_pointer(&identity));
    g_ptr_array_add(files->entries, g_steal_pointer(&entry));
    return TRUE;
}

gboolean skel_files_commit(SkelFiles *files, GError **error)
{
    /* Streams go first: they can still fail, and no file has changed by then. */
    for (guint i = 0; i < files->entries->len; i++) {
        const Entry *entry = g_ptr_array_index(files->entries, i);
        gint cause = entry->stream ? write_bytes(entry->path, entry->stream, FALSE) : 0;
        if (cause)
            return refuse(entry->path, g_strerror(cause), error);
    }
    for (guint i = 0; i < files->entries->len; i++) {
        Entry *entry = g_ptr_array_index(files->entries, i);
        if (entry->temporary && g_rename(entry->temporary, entry->target) != 0)
            return refuse(entry->path, g_strerror(errno), error);
        g_clear_pointer(&entry->temporary, g_free);
    }
    g_ptr_array_set_size(files->entries, 0);
    g_hash_table_remove_all(files->outputs);
    return TRUE;
}
