/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Writing files whole, and together. */
#include "output/file-names.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#ifdef G_OS_WIN32
#include <io.h>
#define STANDARD_OUTPUT_NAME "CON"
#else
#include <unistd.h>
#define STANDARD_OUTPUT_NAME "/dev/stdout"
#endif
#ifndef O_BINARY
#define O_BINARY 0
#endif

#define PERMISSIONS 0777
#define NEW_FILE_MODE 0666
#define STANDARD_OUTPUT 1
#define LONGEST_WRITE (1 << 30)

typedef struct {
    gchar *path;      /* as given */
    gchar *target;    /* past any symbolic links */
    gchar *temporary; /* until it is moved to the target */
    GBytes *stream;   /* instead of that, for a pipe, a device or an open descriptor */
    gint descriptor;  /* or -1 */
} Entry;

struct SkelFiles {
    GPtrArray *entries;
    GHashTable *inputs, *outputs; /* sets of identities, both exact and folded */
    const gchar *prefix;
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

static void claims_add(GHashTable *claims, const gchar *path)
{
    g_hash_table_add(claims, skel_files_identify(path));
    g_hash_table_add(claims, skel_identify_by_name(path, TRUE));
}

/* A folded identity counts only where the file system ignores case. */
static gboolean check_unclaimed(const SkelFiles *files, const Entry *entry, gboolean folded,
                                GError **error)
{
    g_autofree gchar *identity =
        folded ? skel_identify_by_name(entry->target, TRUE) : skel_files_identify(entry->target);
    if (g_hash_table_contains(files->inputs, identity))
        return refuse(entry->path, _("it is an input file"), error);
    if (g_hash_table_contains(files->outputs, identity))
        return refuse(entry->path, _("two outputs have this name"), error);
    return TRUE;
}

/* These return 0 or the cause as an errno. */
static gint write_all(gint descriptor, GBytes *content)
{
    gsize left = 0;
    const guint8 *data = g_bytes_get_data(content, &left);
    while (left > 0) {
        gssize written = write(descriptor, data, MIN(left, LONGEST_WRITE));
        if (written < 0 && errno == EINTR)
            continue;
        if (written <= 0)
            return written < 0 ? errno : EIO;
        data += written;
        left -= written;
    }
    return 0;
}

static gint write_and_close(gint descriptor, GBytes *content, gboolean durable)
{
    gint cause = write_all(descriptor, content);
    if (!cause && durable && g_fsync(descriptor) != 0 && errno != EINVAL)
        cause = errno;
    return close(descriptor) != 0 && !cause ? errno : cause;
}

static gint write_stream(const Entry *entry)
{
    if (entry->descriptor >= 0) {
#ifdef G_OS_WIN32
        _setmode(entry->descriptor, O_BINARY);
#endif
        return write_all(entry->descriptor, entry->stream);
    }
    gint descriptor = g_open(entry->path, O_WRONLY | O_BINARY, 0);
    return descriptor < 0 ? errno : write_and_close(descriptor, entry->stream, FALSE);
}

/* `old` is the file that is to be replaced, or NULL. */
static gboolean stage(Entry *entry, const gchar *prefix, const GStatBuf *old, GBytes *content,
                      gboolean *ignores_case, GError **error)
{
    g_autofree gchar *folder = g_path_get_dirname(entry->target);
    g_autofree gchar *name = g_strconcat(prefix, "XXXXXX", NULL);
    g_autofree gchar *temporary = g_build_filename(folder, name, NULL);
    gint descriptor = g_mkstemp_full(temporary, O_WRONLY | O_BINARY, NEW_FILE_MODE);
    if (descriptor < 0)
        return refuse(entry->path,
                      errno == ENOENT ? _("its folder does not exist") : g_strerror(errno), error);
    entry->temporary = g_strdup(temporary);
    if (old)
        g_chmod(temporary, old->st_mode & PERMISSIONS);
    strrchr(temporary, '.')[1] = 'S';
    *ignores_case = g_file_test(temporary, G_FILE_TEST_EXISTS);
    gint cause = write_and_close(descriptor, content, old != NULL);
    return !cause || refuse(entry->path, g_strerror(cause), error);
}

static gboolean prepare(const SkelFiles *files, Entry *entry, GBytes *content, GError **error)
{
#ifdef G_OS_WIN32
    if (skel_windows_is_device(entry->path)) {
        entry->stream = g_bytes_ref(content);
        return TRUE;
    }
    g_autofree gchar *fault = skel_windows_check_name(entry->path);
    if (fault)
        return refuse(entry->path, fault, error);
#endif
    /* Find out now what would make the move fail, such as a name that is too long. */
    GStatBuf old;
    gboolean exists = g_stat(entry->path, &old) == 0;
    if (!exists && errno != ENOENT)
        return refuse(entry->path, g_strerror(errno), error);
    if (exists && S_ISDIR(old.st_mode))
        return refuse(entry->path, _("it is a folder"), error);
    gboolean special = exists && !S_ISREG(old.st_mode);
    if (!special && !check_unclaimed(files, entry, FALSE, error))
        return FALSE;
    if (special || entry->descriptor >= 0) {
        entry->stream = g_bytes_ref(content);
        return TRUE;
    }
    if (exists && g_access(entry->target, W_OK) != 0)
        return refuse(entry->path, _("it is read-only"), error);
    gboolean ignores_case = FALSE;
    return stage(entry, files->prefix, exists ? &old : NULL, content, &ignores_case, error) &&
           (!ignores_case || check_unclaimed(files, entry, TRUE, error));
}

SkelFiles *skel_files_new(void)
{
    SkelFiles *files = g_new(SkelFiles, 1);
    *files = (SkelFiles){g_ptr_array_new_with_free_func((GDestroyNotify)entry_free),
                         g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                         g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                         SKEL_TEMPORARY_PREFIX};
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

void skel_files_set_prefix(SkelFiles *files, const gchar *prefix)
{
    files->prefix = prefix;
}

void skel_files_protect(SkelFiles *files, const gchar *path)
{
    claims_add(files->inputs, path);
}

gboolean skel_files_add(SkelFiles *files, const gchar *path, GBytes *content, GError **error)
{
    g_autoptr(Entry) entry = skel_new(Entry, 1, error);
    if (!entry)
        return FALSE;
    const gboolean is_dash = g_str_equal(path, "-");
    entry->path = g_strdup(is_dash ? STANDARD_OUTPUT_NAME : path);
    entry->target = skel_follow_links(entry->path, &entry->descriptor);
    if (is_dash)
        entry->descriptor = STANDARD_OUTPUT;
    if (!prepare(files, entry, content, error))
        return FALSE;
    for (guint i = 0; is_dash && i < files->entries->len; i++)
        if (((const Entry *)files->entries->pdata[i])->descriptor == STANDARD_OUTPUT)
            return refuse(path, _("two outputs have this name"), error);
    claims_add(files->outputs, entry->target);
    g_ptr_array_add(files->entries, g_steal_pointer(&entry));
    return TRUE;
}

gboolean skel_files_commit(SkelFiles *files, GError **error)
{
#ifdef G_OS_WIN32
    for (guint i = 0; i < files->entries->len; i++) {
        const Entry *entry = g_ptr_array_index(files->entries, i);
        if (entry->temporary && skel_windows_is_in_use(entry->target))
            return refuse(entry->path, _("it is open in another program"), error);
    }
#endif
    /* Streams go first: they can still fail, and no file has changed by then. */
    for (guint i = 0; i < files->entries->len; i++) {
        const Entry *entry = g_ptr_array_index(files->entries, i);
        gint cause = entry->stream ? write_stream(entry) : 0;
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
