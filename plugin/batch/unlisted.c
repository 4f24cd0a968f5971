/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A batch writes an input's files under temporary names, the XCF file last, and then renames them
 * all. Renaming sets a file's time of change, but not its time of modification. So the XCF file was
 * modified between those two times of each other file, which stops being true when either of the
 * two is saved again. */
#include "batch/unlisted.h"

#include "run/file-names.h"

#include <gio/gio.h>
#include <string.h>

/* From the writing of the XCF file to the renaming, or to the saving of the table. */
#define LONGEST_DELAY (2 * G_TIME_SPAN_SECOND)

/* Copying sets the time of change anew. Files then count as written together only if their times of
 * modification differ by at most LONGEST_GAP, which is too short for a person. */
#define LONGEST_GAP G_TIME_SPAN_SECOND

#define TABLE_HEAD                                                                                 \
    "name,page,area,points,lost,tips,junctions,branches,pieces,loops,length,step,steps,longest,"   \
    "length_mm,longest_mm,fill,ignored,error\n"
#define QUOTED "(?:\"[^\"]*+\")++"
#define TABLE_ROW QUOTED ",\\d+,(?:(?:[-+.e\\d]+,){16}|,{16}" QUOTED ")\n"

/* In microseconds; 0 if unknown. */
typedef struct {
    gint64 modified, changed;
} Times;

static Times read_times(const gchar *path)
{
    g_autofree gchar *full = paths_resolve(path);
    g_autoptr(GFile) file = g_file_new_for_path(full);
    g_autoptr(GFileInfo) info =
        g_file_query_info(file, "time::*", G_FILE_QUERY_INFO_NONE, NULL, NULL);
    if (!info)
        return (Times){0};
    return (Times){(gint64)g_file_info_get_attribute_uint64(info, G_FILE_ATTRIBUTE_TIME_MODIFIED) *
                           G_USEC_PER_SEC +
                       g_file_info_get_attribute_uint32(info, G_FILE_ATTRIBUTE_TIME_MODIFIED_USEC),
                   (gint64)g_file_info_get_attribute_uint64(info, G_FILE_ATTRIBUTE_TIME_CHANGED) *
                           G_USEC_PER_SEC +
                       g_file_info_get_attribute_uint32(info, G_FILE_ATTRIBUTE_TIME_CHANGED_USEC)};
}

static gboolean was_written_with(const gchar *path, const gchar *xcf)
{
    Times own = read_times(path);
    gint64 last = read_times(xcf).modified;
    return own.modified > 0 && own.modified <= last && last <= own.changed &&
           (own.changed - last <= LONGEST_DELAY || last - own.modified <= LONGEST_GAP);
}

/* Skelscale's masks have one grey bit a pixel, no chunk but pHYs before the data, and zlib's "fast"
 * level. */
static gboolean is_own_mask(const gchar *path)
{
    static const struct {
        gsize offset, size;
        const gchar *bytes;
    } FIELDS[] = {{0, 4, "\x89PNG"}, {24, 2, "\1\0"}, {37, 4, "pHYs"}, {58, 4, "IDAT"}};
    const gsize zlib_flags = 63;
    g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, NULL);
    if (!file || g_mapped_file_get_length(file) <= zlib_flags)
        return FALSE;
    const guint8 *data = (const guint8 *)g_mapped_file_get_contents(file);
    for (gsize i = 0; i < G_N_ELEMENTS(FIELDS); i++)
        if (memcmp(data + FIELDS[i].offset, FIELDS[i].bytes, FIELDS[i].size) != 0)
            return FALSE;
    return data[zlib_flags] >> 6 == 1;
}

static gboolean vouches_for(const gchar *path, const gchar *xcf)
{
    return !g_str_equal(path, xcf) && was_written_with(path, xcf) && is_own_mask(path);
}

gboolean unlisted_is_result(const gchar *path, const Targets *targets)
{
    gboolean is_batch = vouches_for(targets->usual_png, targets->xcf);
    for (guint i = 0; !is_batch && i < targets->paths->len; i++)
        is_batch = vouches_for(targets->paths->pdata[i], targets->xcf);
    return is_batch && (g_str_equal(path, targets->xcf) || was_written_with(path, targets->xcf));
}

/* The table was saved right after the last input's files. */
static gboolean follows_a_result(const gchar *path)
{
    gint64 saved = read_times(path).modified;
    g_autofree gchar *folder = g_path_get_dirname(path);
    g_autoptr(GDir) entries = g_dir_open(folder, 0, NULL);
    for (const gchar *name; entries && (name = g_dir_read_name(entries));) {
        g_autofree gchar *other = g_build_filename(folder, name, NULL);
        if (g_str_has_suffix(name, ".xcf") && saved <= read_times(other).modified + LONGEST_DELAY)
            return TRUE;
    }
    return FALSE;
}

gboolean unlisted_is_table(const gchar *path)
{
    g_autofree gchar *text = NULL;
    gsize size = 0;
    if (!g_file_get_contents(path, &text, &size, NULL) || size > G_MAXINT ||
        !g_str_has_prefix(text, TABLE_HEAD))
        return FALSE;
    g_autoptr(GRegex) row = g_regex_new(TABLE_ROW, G_REGEX_RAW | G_REGEX_ANCHORED, 0, NULL);
    for (gint at = (gint)strlen(TABLE_HEAD); at < (gint)size;) {
        g_autoptr(GMatchInfo) match = NULL;
        if (!g_regex_match_full(row, text, (gssize)size, at, 0, &match, NULL))
            return FALSE;
        g_match_info_fetch_pos(match, 0, NULL, &at);
    }
    /* If the last input failed, it left no file to compare with. */
    return g_str_has_suffix(text, "\"\n") || follows_a_result(path);
}
