/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "raster/mask-notes.h"

void skel_mask_add_notice(SkelMask *mask, const gchar *line)
{
    g_autofree gchar *before = mask->notes.notice;
    mask->notes.notice = before ? g_strjoin("\n", before, line, NULL) : g_strdup(line);
}

gboolean skel_mask_copy_notes(SkelMask *mask, const SkelMask *from, GError **error)
{
    const SkelMaskNotes *notes = &from->notes;
    mask->notes = (SkelMaskNotes){
        .notice = g_strdup(notes->notice),
        .left_out = notes->left_out ? skel_mask_new_cropped(notes->left_out, error) : NULL,
        .cover = notes->cover ? skel_picture_ref(notes->cover) : NULL};
    return mask->notes.left_out || !notes->left_out;
}

SkelMask *skel_mask_crop_with_notes(const SkelMask *mask, GError **error)
{
    g_autoptr(SkelMask) copy = skel_mask_new_cropped(mask, error);
    return copy && skel_mask_copy_notes(copy, mask, error) ? g_steal_pointer(&copy) : NULL;
}

const SkelMask *skel_mask_get_left_out(const SkelMask *mask)
{
    return mask->notes.left_out;
}
