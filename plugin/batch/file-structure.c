/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "batch/file-structure.h"

#include "command/picture-reader.h"

#include <string.h>

typedef struct {
    const guint8 *data;
    gsize size;
} Content;

/* 0 past the end. */
static guint byte_at(Content file, guint64 at)
{
    return at < file.size ? file.data[at] : 0;
}

static gboolean has_text(Content file, guint64 at, const gchar *text)
{
    return at + strlen(text) <= file.size && memcmp(file.data + at, text, strlen(text)) == 0;
}

/* A marker is 0xff and a code. Those from 0xc0 begin a segment, whose length follows, except for
 * the restarts and the start and end of the image. Within pixel data, 0xff is followed by 0. */
static gboolean is_whole_jpeg(Content file)
{
    const guint first_restart = 0xd0, end_of_image = 0xd9;
    for (guint64 at = 2; at < file.size; at++) {
        guint code = byte_at(file, at) == 0xff ? byte_at(file, at + 1) : 0;
        if (code == end_of_image)
            return TRUE;
        if (code >= 0xc0 && code != 0xff && (code < first_restart || code > end_of_image))
            at += 1 + (byte_at(file, at + 2) << 8 | byte_at(file, at + 3));
    }
    return FALSE;
}

/* In bytes, from the flags of a GIF's screen or frame. */
static guint measure_palette(guint flags)
{
    return flags & 0x80 ? 3U << ((flags & 7) + 1) : 0;
}

/* After GIF89a: '!' begins an extension and ',' a frame, and both end in a chain of blocks. */
static gboolean read_gif(Content file, GArray *rules)
{
    const guint graphic_control = 0xf9;
    guint method = 0;
    guint64 at = 13 + measure_palette(byte_at(file, 10));
    while (byte_at(file, at) == '!' || byte_at(file, at) == ',') {
        if (byte_at(file, at) == '!') {
            if (byte_at(file, at + 1) == graphic_control)
                method = byte_at(file, at + 3) >> 2 & 7;
            at += 2;
        } else {
            FrameRule rule = {method == 2   ? DISPOSE_CLEAR
                              : method == 3 ? DISPOSE_RESTORE
                                            : DISPOSE_KEEP,
                              TRUE};
            g_array_append_val(rules, rule);
            method = 0;
            at += 11 + measure_palette(byte_at(file, at + 9));
        }
        while (byte_at(file, at) > 0)
            at += 1 + byte_at(file, at);
        at++;
    }
    return at <= file.size;
}

/* Each frame is an ANMF chunk, whose flags are its 16th byte. */
static void read_webp(Content file, GArray *rules)
{
    for (guint64 at = 12; at < file.size;) {
        guint flags = byte_at(file, at + 8 + 15);
        FrameRule rule = {flags & 1 ? DISPOSE_CLEAR : DISPOSE_KEEP, !(flags & 2)};
        if (has_text(file, at, "ANMF"))
            g_array_append_val(rules, rule);
        guint64 size = 0;
        for (gint i = 7; i >= 4; i--)
            size = size << 8 | byte_at(file, at + i);
        at += 8 + size + size % 2;
    }
}

gboolean file_structure_read(const gchar *path, GArray *rules, GError **error)
{
    /* If it cannot be opened, GIMP will say why. */
    g_autoptr(GMappedFile) mapped = g_mapped_file_new(path, FALSE, NULL);
    if (!mapped)
        return TRUE;
    Content file = {(const guint8 *)g_mapped_file_get_contents(mapped),
                    g_mapped_file_get_length(mapped)};
    if (has_text(file, 0, "\x89PNG")) {
        g_auto(PictureFile) decoded = {0};
        return picture_file_read(path, NULL, &decoded, error);
    }
    if (has_text(file, 0, "RIFF") && has_text(file, 8, "WEBP"))
        read_webp(file, rules);
    if ((has_text(file, 0, "\xff\xd8\xff") && !is_whole_jpeg(file)) ||
        (has_text(file, 0, "GIF8") && !read_gif(file, rules))) {
        picture_file_fail(error, _("the file is truncated"));
        g_autofree gchar *shown = g_filename_display_name(path);
        g_prefix_error(error, _("Cannot read '%s': "), shown);
        return FALSE;
    }
    return TRUE;
}
