/* One bit for each pixel of a rectangle, for painting discs in turn. */
#ifndef SKEL_SHEET_H
#define SKEL_SHEET_H

#include "disc.h"

/* Words are stored in columns, as a rim runs down the rows. */
typedef struct {
    guint64 *words;
    gsize height;
} SkelSheet;

static inline gboolean skel_sheet_init(SkelSheet *sheet, const SkelRect *rect, GError **error)
{
    sheet->height = rect->height;
    sheet->words = skel_new(guint64, (rect->width / 64 + 1) * sheet->height, error);
    return sheet->words != NULL;
}

/* The pixels of `span` in the word that holds column `x`, if they are not painted yet. Moves `x`
 * to the next word, and paints them on request. */
static inline guint64 skel_sheet_visit(const SkelSheet *sheet, SkelSpan span, guint *x,
                                       gboolean paint)
{
    guint64 *word = &sheet->words[*x / 64 * sheet->height + span.y];
    guint end = MIN(span.to, (*x | 63) + 1);
    guint64 blank = G_MAXUINT64 >> (64 - (end - *x)) << *x % 64 & ~*word;
    if (paint)
        *word |= blank;
    *x = end;
    return blank;
}

#endif
