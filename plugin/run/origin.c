/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "run/origin.h"

#include <gio/gio.h>
#include <string.h>

#define SKELETON_TAG "skelscale-skeleton"
#define SELECTION_TAG "skelscale-selection"
#define FASTEST 1

/* The numbers on the first line of SELECTION_TAG. */
enum {
    TATTOO,
    LEFT,
    TOP,
    WIDTH,
    HEIGHT,
    IS_INK,
    FIELDS
};

static void attach(HostItem item, const gchar *name, gconstpointer data, gsize size)
{
    GimpParasite *tag = gimp_parasite_new(name, GIMP_PARASITE_PERSISTENT, size, data);
    gimp_item_attach_parasite(item, tag);
    gimp_parasite_free(tag);
}

static GBytes *fetch(HostItem item, const gchar *name)
{
    GimpParasite *tag = item == HOST_NONE ? NULL : gimp_item_get_parasite(item, name);
    return tag ? g_bytes_new_with_free_func(tag->data, tag->size,
                                            (GDestroyNotify)gimp_parasite_free, tag)
               : NULL;
}

static gsize count_bytes(const SkelPicture *picture)
{
    SkelRect rect = skel_picture_get_rect(picture);
    return (gsize)rect.width * rect.height;
}

static void write_selection(HostItem skeleton, guint tattoo, const SkelPicture *selection,
                            gboolean is_ink)
{
    SkelRect rect = skel_picture_get_rect(selection);
    g_autoptr(GOutputStream) memory = g_memory_output_stream_new(NULL, 0, g_try_realloc, g_free);
    g_autoptr(GZlibCompressor) zlib = g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB, FASTEST);
    g_autoptr(GOutputStream) packed = g_converter_output_stream_new(memory, G_CONVERTER(zlib));
    if (g_output_stream_printf(memory, NULL, NULL, NULL, "%u %d %d %d %d %d\n", tattoo, rect.x,
                               rect.y, rect.width, rect.height, is_ink) &&
        g_output_stream_write_all(packed, skel_picture_get_row(selection, rect.y),
                                  count_bytes(selection), NULL, NULL, NULL) &&
        g_output_stream_close(packed, NULL, NULL))
        attach(skeleton, SELECTION_TAG,
               g_memory_output_stream_get_data(G_MEMORY_OUTPUT_STREAM(memory)),
               g_memory_output_stream_get_data_size(G_MEMORY_OUTPUT_STREAM(memory)));
}

void origin_write(HostItem skeleton, HostItem layer, const Subject *subject,
                  const SkelOptions *options)
{
    guint tattoo = layer == HOST_NONE ? 0 : (guint)gimp_item_get_tattoo(layer);
    g_autofree gchar *text = g_strdup_printf("%u", subject->is_selection ? 0 : tattoo);
    attach(skeleton, SKELETON_TAG, text, strlen(text) + 1);
    if (subject->is_selection)
        write_selection(skeleton, tattoo, subject->stencil, subject_reads_layer(subject, options));
}

gboolean origin_exists(HostItem item)
{
    g_autoptr(GBytes) tag = fetch(item, SKELETON_TAG);
    return tag != NULL;
}

gboolean origin_has_selection(HostItem skeleton)
{
    g_autoptr(GBytes) tag = fetch(skeleton, SELECTION_TAG);
    return tag != NULL;
}

/* Reads the numbers on a tag's first line, and returns the offset of what follows it. */
static gsize read_line(GBytes *tag, gint64 numbers[FIELDS])
{
    gsize size = 0;
    const gchar *data = g_bytes_get_data(tag, &size);
    const gchar *end = size ? memchr(data, '\n', size) : NULL;
    g_autofree gchar *line =
        size ? g_strndup(data, end ? (gsize)(end - data) : size) : g_strdup("");
    gchar *at = line;
    for (gint i = 0; i < FIELDS; i++) {
        gint64 number = g_ascii_strtoll(at, &at, 10);
        numbers[i] = CLAMP(number, 0, G_MAXINT / 2);
    }
    return end ? (gsize)(end + 1 - data) : size;
}

HostItem origin_find_layer(HostItem skeleton)
{
    g_autoptr(GBytes) tag =
        fetch(skeleton, origin_has_selection(skeleton) ? SELECTION_TAG : SKELETON_TAG);
    gint64 numbers[FIELDS] = {0};
    if (tag)
        read_line(tag, numbers);
    return numbers[TATTOO] ? gimp_image_get_layer_by_tattoo(gimp_item_get_image(skeleton),
                                                            (guint)numbers[TATTOO])
                           : HOST_NONE;
}

gboolean origin_read_selection(HostItem skeleton, Subject *subject, GError **error)
{
    g_autoptr(GBytes) tag = fetch(skeleton, SELECTION_TAG);
    gint64 numbers[FIELDS] = {0};
    gsize start = read_line(tag, numbers);
    g_autoptr(GBytes) rest = g_bytes_new_from_bytes(tag, start, g_bytes_get_size(tag) - start);
    g_autoptr(GInputStream) memory = g_memory_input_stream_new_from_bytes(rest);
    g_autoptr(GZlibDecompressor) zlib = g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB);
    g_autoptr(GInputStream) pixels = g_converter_input_stream_new(memory, G_CONVERTER(zlib));
    SkelRect rect = {(gint)numbers[LEFT], (gint)numbers[TOP], (gint)numbers[WIDTH],
                     (gint)numbers[HEIGHT]};
    subject->stencil = skel_picture_new(&rect, 1, SKEL_SAMPLE_U8, error);
    if (!subject->stencil)
        return FALSE;
    subject->automatic = numbers[IS_INK] ? SKEL_SOURCE_INK : SKEL_SOURCE_LIGHT;
    gsize size = count_bytes(subject->stencil), got = 0;
    g_input_stream_read_all(pixels, skel_picture_get_row(subject->stencil, rect.y), size, &got,
                            NULL, NULL);
    gboolean fits = rect.x + rect.width <= subject->canvas.width &&
                    rect.y + rect.height <= subject->canvas.height;
    return (size > 0 && got == size && fits) ||
           command_refuse(error, "%s",
                          _("The selection that this skeleton came from no longer fits the image. "
                            "Select the shape again."));
}
