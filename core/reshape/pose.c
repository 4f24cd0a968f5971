/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A preview of edits, and what a pointer finds in it. */
#include "reshape/puppet.h"
#include "reshape/render/render.h"

typedef struct {
    SkelXY place;
    gdouble radius;
    gboolean dropped;
} Posed;

struct SkelPose {
    SkelPuppet *puppet;
    SkelRendering rendering;
    Posed *bones;
};

/* Where the mesh takes the centre of a rig's pixel. */
static SkelXY follow(const SkelMesh *mesh, gint x, gint y)
{
    if (!rect_contains(mesh->rect, x, y))
        return (SkelXY){x, y};
    const SkelVertex *vertex = &mesh->vertices[rect_index(mesh->rect, x, y)];
    return xy_scale((SkelXY){vertex->x, vertex->y}, 1.0 / SKEL_MESH_UNIT);
}

static void pose_bones(const SkelPose *pose, const SkelDeformation *deformation,
                       const SkelMesh *mesh)
{
    const SkelRig *rig = mesh->rig;
    for (guint32 i = 0; i < rig->bones->count; i++) {
        SkelPoint pixel = skel_rig_locate(rig, i);
        SkelXY place = follow(mesh, pixel.x, pixel.y);
        /* The bone lies off its pixel's centre, and that offset moves with the limb. */
        SkelXY right = xy_sub(follow(mesh, pixel.x + 1, pixel.y), place);
        SkelXY down = xy_sub(follow(mesh, pixel.x, pixel.y + 1), place);
        if (xy_length(right) + xy_length(down) < 4 * deformation->most_scale)
            place = xy_add_scaled(xy_add_scaled(place, right, rig->discs[i].x - pixel.x), down,
                                  rig->discs[i].y - pixel.y);
        pose->bones[i].place = xy_scale((SkelXY){place.x + 0.5, place.y + 0.5}, rig->reduction);
        pose->bones[i].radius = rig->bones->at[i].radius * deformation->thicken_all;
    }
    for (gsize m = 0; m < deformation->list.count; m++) {
        const SkelJointEdit *change = &skel_vec_at(&deformation->list, SkelJointEdit, m);
        for (guint32 i = 0; i < rig->bones->count; i++) {
            if (!change->limb.marks[i] || i == change->limb.joint)
                continue;
            pose->bones[i].dropped |= change->drops;
            pose->bones[i].radius *= change->thicken;
        }
    }
}

SkelPose *skel_pose_new(SkelPuppet *puppet, const GArray *edits, const SkelProgress *progress,
                        GError **error)
{
    g_return_val_if_fail(skel_puppet_suits(puppet, edits), NULL);
    g_autoptr(SkelPose) pose = skel_new(SkelPose, 1, error);
    if (!pose)
        return NULL;
    pose->puppet = skel_puppet_ref(puppet);
    g_auto(SkelDeformation) deformation = {0};
    g_auto(SkelMesh) mesh = {0};
    if (!(pose->bones = skel_new(Posed, puppet->bones.count, error)) ||
        !skel_puppet_deform(puppet, edits, &deformation, &mesh, SKEL_STAGE(progress, 0, 0.5),
                            error) ||
        !skel_render(&pose->rendering, &mesh, FALSE, SKEL_STAGE(progress, 0.5, 1), error))
        return NULL;
    pose_bones(pose, &deformation, &mesh);
    return g_steal_pointer(&pose);
}

void skel_pose_free(SkelPose *pose)
{
    if (!pose)
        return;
    skel_rendering_clear(&pose->rendering);
    skel_puppet_unref(pose->puppet);
    g_free(pose->bones);
    g_free(pose);
}

SkelPicture *skel_pose_get_picture(const SkelPose *pose)
{
    return pose->rendering.picture;
}

SkelBone skel_pose_get_bone(const SkelPose *pose, guint bone)
{
    g_return_val_if_fail(bone < pose->puppet->bones.count, (SkelBone){0});
    const SkelTreeBone *own = &pose->puppet->bones.at[bone];
    const Posed *posed = &pose->bones[bone];
    return (SkelBone){own->pixel,  posed->place.x, posed->place.y, posed->radius,
                      own->parent, own->tip,       own->loop != 0, posed->dropped};
}

guint skel_pose_pick_bone(const SkelPose *pose, gdouble x, gdouble y, gdouble reach)
{
    const SkelBones *bones = &pose->puppet->bones;
    SkelRect rect = pose->rendering.picture->rect;
    gdouble column = floor(x / pose->puppet->rig.reduction) - rect.x;
    gdouble row = floor(y / pose->puppet->rig.reduction) - rect.y;
    guint32 seen = column >= 0 && row >= 0 && column < rect.width && row < rect.height
                       ? pose->rendering.bone_indices[(gsize)row * rect.width + (gsize)column]
                       : 0;
    guint best = SKEL_NO_BONE;
    gdouble least = seen ? INFINITY : reach;
    for (guint i = 0; i < bones->count; i++) {
        gdouble distance = xy_distance(pose->bones[i].place, (SkelXY){x, y});
        if (pose->bones[i].dropped || distance >= least)
            continue;
        /* Bones that were far from the one that is seen belong to a part behind it. */
        const SkelTreeBone *front = seen ? &bones->at[seen - 1] : NULL;
        if (front && xy_distance(bones->at[i].centre, front->centre) >
                         front->radius + bones->at[i].radius + pose->puppet->rig.reduction)
            continue;
        best = i;
        least = distance;
    }
    return best;
}

SkelMask *skel_pose_draw_limb(const SkelPose *pose, guint bone, GError **error)
{
    g_return_val_if_fail(bone < pose->puppet->bones.count, NULL);
    SkelRect rect = pose->rendering.picture->rect;
    g_autofree guint8 *marks = skel_bones_mark_limb(&pose->puppet->bones, bone, error);
    g_autoptr(SkelMask) mask = marks ? skel_mask_new(&rect, error) : NULL;
    if (!mask)
        return NULL;
    const guint32 *bone_indices = pose->rendering.bone_indices;
    for (gint y = 0; y < rect.height; y++)
        for (gint x = 0; x < rect.width; x++, bone_indices++)
            if (*bone_indices)
                mask->pixels[y * mask->stride + x] = marks[*bone_indices - 1];
    return skel_mask_new_cropped(mask, error);
}
