/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "reshape/posing.h"

/* A hole up to about as wide as the wall around it is a flaw in a limb, and makes no loop. */
#define HOLE_SHARE 0.9

gdouble skel_edits_get_even_width(const GArray *edits)
{
    for (guint i = edits->len; i-- > 0;)
        if (skel_edit_at(edits, i)->kind == SKEL_EDIT_EVEN)
            return skel_edit_at(edits, i)->amount;
    return 0;
}

/* With `for_any`, it is ready also for kinds of edits that are not in the list. */
static SkelPuppet *make_puppet(SkelShape *shape, SkelPicture *picture, const GArray *edits,
                               gint side, gboolean for_any, const SkelProgress *progress,
                               GError **error)
{
    g_return_val_if_fail(side > 0, NULL);
    g_autoptr(SkelPuppet) puppet = skel_new(SkelPuppet, 1, error);
    if (!puppet)
        return NULL;
    puppet->references = 1;
    puppet->unedited = skel_shape_ref(shape);
    puppet->even_width = skel_edits_get_even_width(edits);
    g_autoptr(SkelShape) own_shape = skel_shape_ref(shape);
    g_autoptr(SkelPicture) own_picture = picture ? skel_picture_ref(picture) : NULL;
    if (puppet->even_width > 0 && !skel_uniform_width(&own_shape, &own_picture, puppet->even_width,
                                                      SKEL_STAGE(progress, 0, 0.2), error))
        return NULL;
    SkelRect rect = own_shape->mask->rect;
    /* A small shape on a vast picture is reduced too, as each pose copies the picture. */
    gint longest = MAX(rect.width, rect.height);
    if (picture)
        longest = MAX(longest, MAX(picture->rect.width, picture->rect.height) / 2);
    puppet->is_pixel_art =
        picture && skel_is_pixel_art(picture, skel_rect_grow(shape->mask->rect, 1));
    puppet->cuts = SKEL_VEC(SkelCut);
    skel_cuts_add(&puppet->cuts, (const SkelEdit *)edits->data, edits->len);
    if (!skel_bones_init(&puppet->bones, own_shape, HOLE_SHARE, &puppet->cuts,
                         SKEL_STAGE(progress, 0.2, 0.4), error) ||
        !skel_rig_init(&puppet->rig, &puppet->bones, own_shape->mask, own_picture,
                       MAX(longest - 1, 0) / side + 1, SKEL_STAGE(progress, 0.4, 0.7), error))
        return NULL;
    if ((for_any || skel_edits_count_kind(edits, SKEL_EDIT_STRETCH) ||
         skel_edits_count_kind(edits, SKEL_EDIT_THICKEN)) &&
        !skel_rig_add_anchors(&puppet->rig, SKEL_STAGE(progress, 0.7, 0.8), error))
        return NULL;
    if ((for_any || skel_edits_count_kind(edits, SKEL_EDIT_THICKEN_ALL)) &&
        !skel_rig_add_centres(&puppet->rig, own_shape, SKEL_STAGE(progress, 0.8, 0.9), error))
        return NULL;
    if ((for_any || skel_edits_count_kind(edits, SKEL_EDIT_PIN)) &&
        (!skel_pin_grid_init(&puppet->grid, puppet->bones.solid->mask, SKEL_STAGE(progress, 0.9, 1),
                             error) ||
         !skel_pin_grid_bind(&puppet->grid, &puppet->rig, error)))
        return NULL;
    return g_steal_pointer(&puppet);
}

SkelPuppet *skel_puppet_new(SkelShape *shape, SkelPicture *picture, const GArray *edits, gint side,
                            const SkelProgress *progress, GError **error)
{
    return make_puppet(shape, picture, edits, side, TRUE, progress, error);
}

SkelPuppet *skel_puppet_new_for_edits(SkelShape *shape, SkelPicture *picture, const GArray *edits,
                                      const SkelProgress *progress, GError **error)
{
    return make_puppet(shape, picture, edits, G_MAXINT, FALSE, progress, error);
}

SkelPuppet *skel_puppet_ref(SkelPuppet *puppet)
{
    g_atomic_int_inc(&puppet->references);
    return puppet;
}

void skel_puppet_unref(SkelPuppet *puppet)
{
    if (!puppet || !g_atomic_int_dec_and_test(&puppet->references))
        return;
    skel_pin_grid_clear(&puppet->grid);
    skel_vec_clear(&puppet->cuts);
    skel_rig_clear(&puppet->rig);
    skel_bones_clear(&puppet->bones);
    skel_shape_unref(puppet->unedited);
    g_free(puppet);
}

gboolean skel_puppet_suits(const SkelPuppet *puppet, const GArray *edits)
{
    g_auto(SkelVec) cuts = SKEL_VEC(SkelCut);
    skel_cuts_add(&cuts, (const SkelEdit *)edits->data, edits->len);
    /* Without the memory to compare the cuts, the pose itself is about to fail. */
    return puppet->even_width == skel_edits_get_even_width(edits) &&
           (cuts.failed ||
            (cuts.count == puppet->cuts.count &&
             (!cuts.count || memcmp(cuts.data, puppet->cuts.data, cuts.count * cuts.size) == 0)));
}

gint skel_puppet_get_reduction(const SkelPuppet *puppet)
{
    return puppet->rig.reduction;
}

gsize skel_puppet_count_bones(const SkelPuppet *puppet)
{
    return puppet->bones.count;
}

static gboolean refuse(const SkelEdit *edit, guint parts, const gchar *reason, GError **error)
{
    g_autofree gchar *text = skel_edits_to_text(edit, parts);
    return skel_refuse(error, _("Cannot make the edit '%s': %s"), text, reason);
}

static gboolean check_cut(const SkelPuppet *puppet, const SkelEdit *edit, guint parts,
                          GError **error)
{
    const SkelMask *mask = puppet->unedited->mask;
    g_auto(SkelVec) cuts = SKEL_VEC(SkelCut);
    g_auto(SkelVec) pixels = SKEL_VEC(SkelPoint);
    skel_cuts_add(&cuts, edit, parts);
    if (!skel_cuts_list_pixels(&cuts, 1, mask->rect, &pixels, error))
        return FALSE;
    SKEL_EACH (const SkelPoint, pixel, &pixels)
        if (skel_mask_contains(mask, pixel->x, pixel->y))
            return TRUE;
    return refuse(edit, parts, _("the cut misses the shape"), error);
}

gboolean skel_puppet_check_edit(const SkelPuppet *puppet, const GArray *edits, guint index,
                                guint *bone, GError **error)
{
    const SkelEdit *edit = skel_edit_at(edits, index);
    guint parts = skel_edits_count_parts(edits, index);
    *bone = SKEL_NO_BONE;
    if (edit->kind == SKEL_EDIT_CUT)
        return check_cut(puppet, edit, parts, error);
    for (guint i = index;
         edit->kind == SKEL_EDIT_PIN && i-- > 0 && skel_edit_at(edits, i)->kind != SKEL_EDIT_KEY;)
        if (skel_edit_at(edits, i)->kind == SKEL_EDIT_PIN &&
            skel_points_are_equal(skel_edit_at(edits, i)->joint, edit->joint))
            return refuse(edit, parts, _("there is a pin on that pixel already"), error);
    if (edit->kind > SKEL_EDIT_THICKEN && edit->kind != SKEL_EDIT_PIN &&
        edit->kind != SKEL_EDIT_JOINT)
        return TRUE;
    /* A joint may miss by a pixel, as it easily does on a thin line. */
    const SkelRect near = skel_rect_around(edit->joint.x, edit->joint.y, 1);
    if (!puppet->bones.count || (!skel_mask_count_in(puppet->unedited->mask, near) &&
                                 !skel_mask_count_in(puppet->bones.solid->mask, near)))
        return refuse(edit, parts,
                      edit->kind == SKEL_EDIT_PIN ? _("the pin is not on the shape")
                                                  : _("the joint is not on the shape"),
                      error);
    guint32 found = skel_bones_find(&puppet->bones, edit->joint);
    if (puppet->bones.at[found].loop && edit->kind < SKEL_EDIT_THICKEN)
        return refuse(edit, parts,
                      _("the joint is on a loop, which has no free end; open it with a cut, or "
                        "bend it with a pin"),
                      error);
    *bone = found;
    return TRUE;
}
