/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What every part of the core needs: memory that may run out, progress, and text.
 *
 * A struct that an _init() function fills must be cleared even if that function fails. */
#pragma once

#include "skelscale.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* No point, node or branch. */
#define SKEL_NONE G_MAXUINT32
#define SKEL_CACHE_LINE 64

/* The units of widths, in options and in edits. */
extern const SkelUnit SKEL_WIDTH_UNITS[];

/* Zeroed memory for g_free(), or NULL with SKEL_ERROR_NO_MEMORY. A count of 0 succeeds. Whatever
 * grows with the input comes from here or from a SkelVec, never from g_new() or GArray. */
gpointer skel_alloc(gsize count, gsize size, GError **error);
#define skel_new(type, count, error) ((type *)skel_alloc((count), sizeof(type), (error)))
gboolean skel_fail_memory(GError **error);

/* FALSE with SKEL_ERROR_ARGUMENT. */
gboolean skel_refuse(GError **error, const gchar *format, ...) G_GNUC_PRINTF(2, 3);

/* Like skel_alloc(), but on whole cache lines, and if large on whole huge pages: faulting one in by
 * small pages takes longer than computing what it holds. Free with skel_free_block(). */
gpointer skel_alloc_block(gsize count, gsize size, GError **error);
void skel_free_block(gpointer block);
typedef void SkelBlock;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelBlock, skel_free_block)

/* How many blocks of `side` it takes to hold `length`. */
static inline gint skel_count_blocks(gint length, gint side)
{
    return (length + side - 1) / side;
}

/* A growing array. Once it has failed to grow it drops what it is given, so a loop may push
 * freely and ask skel_vec_check() afterwards. Declare as `g_auto(SkelVec) v = SKEL_VEC(type)`. */
typedef struct {
    gpointer data;
    gsize count, capacity, size;
    gboolean failed;
} SkelVec;

#define SKEL_VEC(type) ((SkelVec){.size = sizeof(type)})
#define skel_vec_at(vec, type, index) (((type *)(vec)->data)[index])
#define skel_vec_push(vec, type, ...)                                                              \
    G_STMT_START                                                                                   \
    {                                                                                              \
        if ((vec)->count < (vec)->capacity || skel_vec_reserve((vec), 1)) {                        \
            const type pushed = __VA_ARGS__;                                                       \
            ((type *)(vec)->data)[(vec)->count++] = pushed;                                        \
        }                                                                                          \
    }                                                                                              \
    G_STMT_END

/* Points `it` at each element in turn. The vector must not grow meanwhile. */
#define SKEL_EACH(type, it, vec)                                                                   \
    for (__typeof__(type) *(it) = (vec)->data; (it) && (it) < (type *)(vec)->data + (vec)->count;  \
         (it)++)

/* Makes room for `more` elements past the count. */
gboolean skel_vec_reserve(SkelVec *vec, gsize more);
void skel_vec_append(SkelVec *vec, gconstpointer elements, gsize count);
void skel_vec_reverse(SkelVec *vec);
gboolean skel_vec_check(const SkelVec *vec, GError **error);
void skel_vec_clear(SkelVec *vec);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelVec, skel_vec_clear)

/* The last two for several vectors at once. */
#define skel_vecs_check(error, ...) skel_check_list((const SkelVec *[]){__VA_ARGS__, NULL}, (error))
#define skel_vecs_clear(...) skel_clear_list((SkelVec *[]){__VA_ARGS__, NULL})
gboolean skel_check_list(const SkelVec **vecs, GError **error);
void skel_clear_list(SkelVec **vecs);

/* Visits the numbers of the set bits of guint64 words, lowest first. `break` does not end it. */
#define SKEL_EACH_BIT(number, words, count)                                                        \
    for (gsize word_ = 0; word_ < (count); word_++)                                                \
        for (guint64 bits_ = (words)[word_], (number) = 0;                                         \
             bits_ && ((number) = 64 * word_ + __builtin_ctzll(bits_), TRUE); bits_ &= bits_ - 1)

/* Append to a SKEL_VEC(gchar). Give fractions to skel_text_number() only: it ignores the locale,
 * rounds to `decimals` places and drops trailing zeros. */
void skel_text_printf(SkelVec *text, const gchar *format, ...) G_GNUC_PRINTF(2, 3);
void skel_text_number(SkelVec *text, gdouble number, gint decimals);

/* Appends a line, unless it is NULL, to a text that may be NULL. */
void skel_notice_add(gchar **text, const gchar *line);

/* Hands the contents over and leaves `vec` empty; fails if the vector has. */
GBytes *skel_vec_to_bytes(SkelVec *vec, GError **error);

/* The stage of item `index` among `count` that take equally long. */
#define SKEL_ITEM_STAGE(progress, index, count)                                                    \
    SKEL_STAGE(progress, (gdouble)(index) / (count), ((index) + 1.0) / (count))

/* FALSE with SKEL_ERROR_CANCELLED if the caller wants to stop. */
gboolean skel_report(const SkelProgress *progress, gdouble fraction, GError **error);

/* The same for item `done` of `total`, but only for every 1024th item. */
static inline gboolean skel_tick(const SkelProgress *progress, gsize done, gsize total,
                                 GError **error)
{
    return done % 1024 != 0 || skel_report(progress, (gdouble)done / (gdouble)MAX(total, 1), error);
}
