/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "batch/ledger.h"

#include "batch/unlisted.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

/* Each line is a checksum, a space and a base name, so the folder may be moved or copied. */
#define LEDGER_NAME ".skelscale-batch"

struct Ledger {
    gchar *path;
    GHashTable *lines, *names;
};

gboolean append_to_file(const gchar *path, const gchar *text, GError **error)
{
    FILE *file = g_fopen(path, "ab");
    gboolean is_written = file && fputs(text, file) >= 0;
    if (file && fclose(file) == 0 && is_written)
        return TRUE;
    const gchar *reason = g_strerror(errno);
    g_autofree gchar *shown = g_filename_display_name(path);
    g_set_error(error, SKEL_ERROR, SKEL_ERROR_FILE, _("Cannot write '%s': %s"), shown, reason);
    return FALSE;
}

static void remember(Ledger *ledger, const gchar *line)
{
    const gchar *space = strchr(line, ' ');
    if (!space)
        return;
    g_hash_table_add(ledger->lines, g_strdup(line));
    g_hash_table_add(ledger->names, g_strdup(space + 1));
}

Ledger *ledger_new(const gchar *folder)
{
    Ledger *ledger = g_new(Ledger, 1);
    *ledger = (Ledger){g_build_filename(folder, LEDGER_NAME, NULL),
                       g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                       g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
    g_autofree gchar *text = NULL;
    g_file_get_contents(ledger->path, &text, NULL, NULL);
    g_auto(GStrv) lines = g_strsplit_set(text ? text : "", "\r\n", -1);
    for (gchar **line = lines; *line; line++)
        remember(ledger, *line);
    return ledger;
}

void ledger_free(Ledger *ledger)
{
    g_hash_table_unref(ledger->lines);
    g_hash_table_unref(ledger->names);
    g_free(ledger->path);
    g_free(ledger);
}

static gchar *escape_name(const gchar *path)
{
    g_autofree gchar *name = g_path_get_basename(path);
    return g_uri_escape_string(name, NULL, FALSE);
}

gboolean ledger_add(Ledger *ledger, const gchar *path, const gchar *checksum, GError **error)
{
    g_autofree gchar *name = escape_name(path);
    g_autofree gchar *line = g_strconcat(checksum, " ", name, NULL);
    g_autofree gchar *text = g_strconcat(line, "\n", NULL);
    if (!g_hash_table_contains(ledger->lines, line) && !append_to_file(ledger->path, text, error))
        return FALSE;
    remember(ledger, line);
    return TRUE;
}

typedef enum {
    VERDICT_FREE, /* there is no such file, or it is as a batch wrote it */
    VERDICT_CHANGED,
    VERDICT_UNLISTED,
} Verdict;

static Verdict look_up(const Ledger *ledger, const gchar *path)
{
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return VERDICT_FREE;
    g_autofree gchar *name = escape_name(path);
    if (!g_hash_table_contains(ledger->names, name))
        return VERDICT_UNLISTED;
    g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, NULL);
    if (!file)
        return VERDICT_CHANGED;
    g_autoptr(GBytes) content = g_mapped_file_get_bytes(file);
    g_autofree gchar *checksum = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, content);
    g_autofree gchar *line = g_strconcat(checksum, " ", name, NULL);
    return g_hash_table_contains(ledger->lines, line) ? VERDICT_FREE : VERDICT_CHANGED;
}

GPtrArray *ledger_list_foreign(const Ledger *ledger, const Targets *targets)
{
    GPtrArray *foreign = g_ptr_array_new();
    for (guint i = 0; i < targets->paths->len; i++) {
        gchar *path = targets->paths->pdata[i];
        Verdict verdict = look_up(ledger, path);
        if (verdict == VERDICT_CHANGED ||
            (verdict == VERDICT_UNLISTED && !unlisted_is_result(path, targets)))
            g_ptr_array_add(foreign, path);
    }
    return foreign;
}

gboolean ledger_is_foreign_table(const Ledger *ledger, const gchar *path)
{
    Verdict verdict = look_up(ledger, path);
    return verdict == VERDICT_CHANGED || (verdict == VERDICT_UNLISTED && !unlisted_is_table(path));
}
