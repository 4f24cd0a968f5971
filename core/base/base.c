/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "base/base.h"

#ifdef __linux__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

#define SMALL_BLOCK 1040 /* bytes */
#define HUGE_PAGE ((gsize)2 << 20)

GQuark skel_error_quark(void)
{
    return g_quark_from_static_string("skelscale-error-quark");
}

gboolean skel_fail_memory(GError **error)
{
    g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_NO_MEMORY,
                        _("Not enough memory; use a smaller shape or close other programs"));
    return FALSE;
}

gboolean skel_refuse(GError **error, const gchar *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error,
                      g_error_new_valist(SKEL_ERROR, SKEL_ERROR_ARGUMENT, format, arguments));
    va_end(arguments);
    return FALSE;
}

gboolean skel_check_size(gint64 width, gint64 height, GError **error)
{
    if (width <= SKEL_MAX_SIDE && height <= SKEL_MAX_SIDE && width * height <= SKEL_MAX_PIXELS)
        return TRUE;
    g_set_error(error, SKEL_ERROR, SKEL_ERROR_TOO_LARGE,
                _("%.0f x %.0f pixels is too large; the limit is %d a side and %.0f in all"),
                (gdouble)width, (gdouble)height, SKEL_MAX_SIDE, (gdouble)SKEL_MAX_PIXELS);
    return FALSE;
}

static void prefer_huge_pages(G_GNUC_UNUSED gpointer memory, G_GNUC_UNUSED gsize bytes)
{
#ifdef MADV_HUGEPAGE
    /* Advice for just the huge pages would split the mapping, which could then not be enlarged. */
    gsize before = (guintptr)memory % (gsize)sysconf(_SC_PAGESIZE);
    if (bytes >= 2 * HUGE_PAGE)
        madvise((guint8 *)memory - before, before + malloc_usable_size(memory), MADV_HUGEPAGE);
#endif
}

gpointer skel_alloc(gsize count, gsize size, GError **error)
{
    gpointer memory = g_try_malloc0_n(MAX(count, 1), size);
    if (memory)
        prefer_huge_pages(memory, count * size);
    else
        skel_fail_memory(error);
    return memory;
}

/* The allocation's own address is kept just before the block. */
gpointer skel_alloc_block(gsize count, gsize size, GError **error)
{
    gsize bytes = 0;
    if (!g_size_checked_mul(&bytes, count, size) || bytes > G_MAXSIZE / 2) {
        skel_fail_memory(error);
        return NULL;
    }
    gsize unit = bytes >= HUGE_PAGE ? HUGE_PAGE : SKEL_CACHE_LINE;
    gpointer *memory = skel_alloc(bytes + 2 * unit + sizeof(gpointer), 1, error);
    if (!memory)
        return NULL;
    gsize to_boundary = (unit - (guintptr)(memory + 1) % unit) % unit;
    gpointer *block = memory + 1 + to_boundary / sizeof(gpointer);
    block[-1] = memory;
    return block;
}

void skel_free_block(gpointer block)
{
    if (block)
        g_free(((gpointer *)block)[-1]);
}

gboolean skel_vec_reserve(SkelVec *vec, gsize more)
{
    if (vec->failed || more <= vec->capacity - vec->count)
        return !vec->failed;
    gsize capacity = MAX(vec->count + more, vec->capacity + vec->capacity / 2 + 16);
    /* A small block may come from another thread's arena, whose lock reallocating would take. */
    const gsize small = vec->capacity * vec->size <= SMALL_BLOCK ? vec->capacity * vec->size : 0;
    gpointer data = g_try_realloc_n(small ? NULL : vec->data, capacity, vec->size);
    if (data && small) {
        memcpy(data, vec->data, small);
        g_free(vec->data);
    }
    vec->failed = !data;
    if (data) {
        vec->data = data;
        vec->capacity = capacity;
        prefer_huge_pages(data, capacity * vec->size);
    }
    return !vec->failed;
}

void skel_vec_append(SkelVec *vec, gconstpointer elements, gsize count)
{
    if (count == 0 || !skel_vec_reserve(vec, count))
        return;
    memcpy((guint8 *)vec->data + vec->count * vec->size, elements, count * vec->size);
    vec->count += count;
}

void skel_vec_reverse(SkelVec *vec)
{
    const gsize size = vec->size;
    guint8 *bytes = vec->data;
    for (gsize i = 0; i < vec->count / 2; i++) {
        guint8 *restrict near = bytes + i * size;
        guint8 *restrict far = bytes + (vec->count - 1 - i) * size;
        for (gsize k = 0; k < size; k++) {
            guint8 swapped = far[k];
            far[k] = near[k];
            near[k] = swapped;
        }
    }
}

gboolean skel_vec_check(const SkelVec *vec, GError **error)
{
    return !vec->failed || skel_fail_memory(error);
}

void skel_vec_clear(SkelVec *vec)
{
    g_free(vec->data);
    *vec = (SkelVec){.size = vec->size};
}

gboolean skel_check_list(const SkelVec **vecs, GError **error)
{
    for (; *vecs; vecs++)
        if (!skel_vec_check(*vecs, error))
            return FALSE;
    return TRUE;
}

void skel_clear_list(SkelVec **vecs)
{
    for (; *vecs; vecs++)
        skel_vec_clear(*vecs);
}

GBytes *skel_vec_to_bytes(SkelVec *vec, GError **error)
{
    if (!skel_vec_check(vec, error))
        return NULL;
    GBytes *bytes = g_bytes_new_take(g_steal_pointer(&vec->data), vec->count * vec->size);
    skel_vec_clear(vec);
    return bytes;
}

void skel_text_printf(SkelVec *text, const gchar *format, ...)
{
    for (gsize room = 64; skel_vec_reserve(text, room);) {
        va_list arguments;
        va_start(arguments, format);
        gsize length = g_vsnprintf((gchar *)text->data + text->count, room, format, arguments);
        va_end(arguments);
        if (length < room) {
            text->count += length;
            return;
        }
        room = length + 1;
    }
}

/* Written by hand, from the last digit: a page of paths has a million numbers. */
void skel_text_number(SkelVec *text, gdouble number, gint decimals)
{
    gint64 unit = 1;
    for (gint i = 0; i < decimals; i++)
        unit *= 10;
    guint64 scaled = (guint64)llround(fabs(number) * (gdouble)unit);
    gboolean negative = number < 0 && scaled;
    for (; decimals > 0 && scaled % 10 == 0; scaled /= 10)
        decimals--;
    gchar digits[G_ASCII_DTOSTR_BUF_SIZE];
    gchar *first = digits + sizeof digits;
    for (gint place = -decimals; place <= 0 || scaled; place++, scaled /= 10) {
        if (place == 0 && decimals)
            *--first = '.';
        *--first = (gchar)('0' + scaled % 10);
    }
    if (negative)
        *--first = '-';
    skel_vec_append(text, first, digits + sizeof digits - first);
}

gboolean skel_report(const SkelProgress *progress, gdouble fraction, GError **error)
{
    if (!progress || !progress->report ||
        progress->report(CLAMP(fraction, 0, 1), progress->user_data))
        return TRUE;
    g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_CANCELLED, _("Cancelled"));
    return FALSE;
}

gboolean skel_stage_report(gdouble fraction, gpointer stage)
{
    const SkelStage *part = stage;
    return skel_report(part->whole, part->from + fraction * (part->to - part->from), NULL);
}

void skel_notice_add(gchar **text, const gchar *line)
{
    g_autofree gchar *before = *text;
    *text = before ? g_strjoin("\n", before, line, NULL) : g_strdup(line);
}
