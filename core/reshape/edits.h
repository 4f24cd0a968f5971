/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Questions about an array of SkelEdit. */
#ifndef SKEL_EDITS_H
#define SKEL_EDITS_H

#include "base/base.h"

#define skel_edit_at(edits, index) (&g_array_index((edits), SkelEdit, (index)))

/* Visits the index of each edit, passing over the points that continue it. */
#define SKEL_EACH_EDIT(index, edits)                                                               \
    for (guint index = 0; (index) < (edits)->len; (index) += skel_edits_count_parts((edits), index))

guint skel_edits_count_kind(const GArray *edits, SkelEditKind kind);

/* The width of the last "even", or 0. */
gdouble skel_edits_get_even_width(const GArray *edits);

/* Where the pin at `index` is to be: its own pixel if it only holds. */
static inline SkelPoint skel_edits_get_target(const GArray *edits, guint index)
{
    return skel_edit_at(edits, index + skel_edits_count_parts(edits, index) - 1)->joint;
}

static inline gboolean skel_points_are_equal(SkelPoint a, SkelPoint b)
{
    return a.x == b.x && a.y == b.y;
}

static inline gboolean skel_edits_is_holding_pin(const GArray *edits, guint index)
{
    const SkelEdit *edit = skel_edit_at(edits, index);
    return edit->kind == SKEL_EDIT_PIN &&
           skel_points_are_equal(edit->joint, skel_edits_get_target(edits, index));
}

#endif
