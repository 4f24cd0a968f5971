/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "reshape/puppet.h"

#include "reshape/deform/uniform-width.h"

/* A hole up to about as wide as the wall around it is a flaw in a limb, and makes no loop. */
#define HOLE_SHARE 0.9

gdouble skel_edits_get_even_width(const GArray *edits)
{
    for (guint i = edits->len; i-- > 0;)
        if (g_array_index(edits, SkelEdit, i).kind == SKEL_EDIT_EVEN)
            return g_array_index(edits, SkelEdit, i).amount;
    return 0;
}

SkelPuppet *skel_puppet_make(SkelShape *shape, SkelPicture *picture, const GArray *edits, gint side,
                             gboolean scalable, const SkelProgress *progress, GError **error)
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
    if (!skel_bones_init(&puppet->bones, own_shape, HOLE_SHARE, SKEL_STAGE(progress, 0.2, 0.4),
                         error) ||
        !skel_rig_init(&puppet->rig, &puppet->bones, own_shape->mask, own_picture,
                       MAX(longest - 1, 0) / side + 1, SKEL_STAGE(progress, 0.4, 0.7), error) ||
        (scalable && !skel_rig_add_anchors(&puppet->rig, SKEL_STAGE(progress, 0.7, 1), error)))
        return NULL;
    return g_steal_pointer(&puppet);
}

SkelPuppet *skel_puppet_new(SkelShape *shape, SkelPicture *picture, const GArray *edits, gint side,
                            const SkelProgress *progress, GError **error)
{
    return skel_puppet_make(shape, picture, edits, side, TRUE, progress, error);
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
    skel_rig_clear(&puppet->rig);
    skel_bones_clear(&puppet->bones);
    skel_shape_unref(puppet->unedited);
    g_free(puppet);
}

gboolean skel_puppet_suits(const SkelPuppet *puppet, const GArray *edits)
{
    return puppet->even_width == skel_edits_get_even_width(edits);
}

gint skel_puppet_get_reduction(const SkelPuppet *puppet)
{
    return puppet->rig.reduction;
}

gsize skel_puppet_count_bones(const SkelPuppet *puppet)
{
    return puppet->bones.count;
}

/* A joint may miss by a pixel, as it easily does on a thin line. */
static gboolean is_on_shape(const SkelPuppet *puppet, SkelPoint joint)
{
    SkelRect near = rect_around(joint.x, joint.y, 1);
    SKEL_EACH_PIXEL (x, y, near)
        if (skel_mask_contains(puppet->unedited->mask, x, y) ||
            skel_mask_contains(puppet->bones.solid->mask, x, y))
            return puppet->bones.count > 0;
    return FALSE;
}

gboolean skel_puppet_find_joint(const SkelPuppet *puppet, const SkelEdit *edit, guint *bone,
                                GError **error)
{
    *bone = SKEL_NO_BONE;
    if (edit->kind == SKEL_EDIT_THICKEN_ALL || edit->kind == SKEL_EDIT_EVEN)
        return TRUE;
    const gchar *reason = NULL;
    guint32 found = SKEL_NONE;
    if (!is_on_shape(puppet, edit->joint))
        reason = _("the joint is not on the shape");
    else if (puppet->bones.at[found = skel_bones_find(&puppet->bones, edit->joint)].loop &&
             edit->kind != SKEL_EDIT_THICKEN)
        reason = _("the joint is on a loop, which has no free end and can only be thickened");
    if (!reason) {
        *bone = found;
        return TRUE;
    }
    g_autofree gchar *text = skel_edits_to_text(edit, 1);
    g_set_error(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT, _("Cannot make the edit '%s': %s"), text,
                reason);
    return FALSE;
}

gboolean skel_puppet_deform(const SkelPuppet *puppet, const GArray *edits,
                            SkelDeformation *deformation, SkelMesh *mesh,
                            const SkelProgress *progress, GError **error)
{
    skel_deformation_init(deformation, &puppet->rig);
    for (guint i = 0; i < edits->len; i++) {
        const SkelEdit *edit = &g_array_index(edits, SkelEdit, i);
        guint bone = SKEL_NO_BONE;
        if (!skel_puppet_find_joint(puppet, edit, &bone, error) ||
            !skel_deformation_add(deformation, edit, bone, i, error) ||
            !skel_report(progress, 0, error))
            return FALSE;
    }
    return skel_deformation_prepare(deformation, SKEL_STAGE(progress, 0, 0.4), error) &&
           skel_mesh_init(mesh, deformation, SKEL_STAGE(progress, 0.4, 1), error);
}
