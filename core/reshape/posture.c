/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "reshape/posture.h"

#include "reshape/deform/pins.h"
#include "reshape/edits.h"

static gboolean add_edits(SkelDeformation *deformation, const SkelPuppet *puppet,
                          const GArray *edits, const SkelProgress *progress, GError **error)
{
    g_autofree guint *joints = skel_new(guint, edits->len, error);
    if (!joints)
        return FALSE;
    SKEL_EACH_EDIT (i, edits) {
        if (!skel_puppet_check_edit(puppet, edits, i, &joints[i], error) ||
            !skel_report(progress, 0, error))
            return FALSE;
        if (skel_edits_is_holding_pin(edits, i))
            skel_vec_push(&deformation->holds, guint32, joints[i]);
    }
    SKEL_EACH_EDIT (i, edits)
        if (!skel_deformation_add(deformation, skel_edit_at(edits, i), joints[i], i, error))
            return FALSE;
    return skel_vec_check(&deformation->holds, error);
}

static gboolean apply_pins(SkelPosture *posture, const GArray *edits, gdouble share,
                           const SkelArap *end, const SkelProgress *progress, GError **error)
{
    const SkelPinGrid *grid = &posture->puppet->grid;
    SkelArap *arap = &posture->arap;
    if (!skel_pins_set_up(arap, grid, &posture->mesh, edits, share, error))
        return FALSE;
    if (!arap->nodes)
        return TRUE;
    return (end && end->nodes ? skel_arap_interpolate(arap, end, share, error)
                              : skel_arap_solve(arap, SKEL_STAGE(progress, 0, 0.2), error)) &&
           skel_pins_apply(arap, grid, &posture->mesh, SKEL_STAGE(progress, 0.2, 1), error);
}

gboolean skel_posture_init(SkelPosture *posture, const SkelPuppet *puppet, const GArray *edits,
                           gdouble share, const SkelArap *end, const SkelProgress *progress,
                           GError **error)
{
    SkelMesh *mesh = &posture->mesh;
    posture->puppet = puppet;
    g_auto(SkelDeformation) deformation = {0};
    skel_deformation_init(&deformation, &puppet->rig, share);
    if (!add_edits(&deformation, puppet, edits, progress, error) ||
        !skel_mesh_init(mesh, &puppet->rig, error) ||
        !skel_deformation_apply(&deformation, mesh, SKEL_STAGE(progress, 0, 0.5), error) ||
        !apply_pins(posture, edits, share, end, SKEL_STAGE(progress, 0.5, 0.8), error) ||
        !(posture->bones = skel_new(SkelPosedBone, puppet->bones.count, error)))
        return FALSE;
    skel_deformation_pose_bones(&deformation, mesh, posture->bones);
    return skel_thin_lines_lift(mesh, posture->bones, &posture->nibs, error) &&
           skel_mesh_finish(mesh, SKEL_STAGE(progress, 0.8, 1), error);
}

void skel_posture_clear(SkelPosture *posture)
{
    skel_mesh_clear(&posture->mesh);
    skel_arap_clear(&posture->arap);
    g_free(posture->bones);
    g_free(posture->nibs);
}

SkelRect skel_posture_find_extent(const SkelPosture *posture)
{
    gsize nibs = posture->nibs ? posture->puppet->bones.count : 0;
    return rect_union(skel_render_find_extent(&posture->mesh),
                      skel_pen_find_extent(posture->nibs, nibs));
}

gboolean skel_posture_draw(const SkelPosture *posture, SkelRendering *rendering, SkelRect rect,
                           SkelInterpolation interpolation, gboolean is_preview,
                           const SkelProgress *progress, GError **error)
{
    if (interpolation == SKEL_INTERPOLATE_AUTO)
        interpolation =
            posture->puppet->is_pixel_art ? SKEL_INTERPOLATE_NONE : SKEL_INTERPOLATE_CUBIC;
    if (is_preview)
        interpolation = MIN(interpolation, SKEL_INTERPOLATE_LINEAR);
    return skel_render(rendering, &posture->mesh, rect, interpolation, is_preview,
                       SKEL_STAGE(progress, 0, 0.9), error) &&
           (!posture->nibs ||
            skel_thin_lines_draw(rendering, &posture->puppet->rig, posture->nibs, interpolation,
                                 SKEL_STAGE(progress, 0.9, 1), error));
}
