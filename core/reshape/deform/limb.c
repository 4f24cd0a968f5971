/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "reshape/deform/limb.h"

#include "raster/neighbourhood.h"
#include "reshape/deform/diffusion.h"

/* The seam lies within SEAM_RADII * radius + SEAM_PIXELS pixels of the joint. Where a reduced limb
 * touches the body farther off, it is not joined to it. */
#define SEAM_RADII 2
#define SEAM_PIXELS 6

/* Distances are averaged over SMOOTHING_SHARE * radius + 1 pixels, which takes the creases out of a
 * bend. They are measured twice that much farther, for the average to be true within the reach. */
#define SMOOTHING_SHARE 0.25F
#define SPREAD_ROUNDS 2

gboolean skel_limb_init(SkelLimb *limb, const SkelRig *rig, guint32 joint, gboolean is_inverted,
                        GError **error)
{
    *limb = (SkelLimb){.joint = joint,
                       .is_inverted = is_inverted,
                       .radius = MAX(rig->discs[joint].radius, 1),
                       .marks = skel_bones_mark_limb(rig->bones, joint, error)};
    /* A piece's bones follow its root, up to the next one. */
    const SkelBones *bones = rig->bones;
    for (guint32 root = skel_bones_find_root(bones, joint), i = root;
         limb->marks && is_inverted && i < bones->count &&
         (i == root || bones->at[i].parent != SKEL_NONE);
         i++)
        limb->marks[i] = !limb->marks[i];
    const SkelBoneDisc *from = &rig->discs[joint];
    for (gsize i = 0; limb->marks && i < rig->bones->count; i++) {
        if (!limb->marks[i])
            continue;
        const SkelBoneDisc *disc = &rig->discs[i];
        gfloat distance = (gfloat)xy_length((SkelXY){disc->x - from->x, disc->y - from->y});
        limb->length = MAX(limb->length, distance + disc->radius);
        limb->rect = skel_rect_union(limb->rect, rig->bounds[i]);
    }
    return limb->marks != NULL;
}

void skel_limb_drop_window(SkelLimb *limb)
{
    g_clear_pointer(&limb->sides, g_free);
    limb->window = (SkelRect){0};
}

static gboolean is_connected(const SkelRig *rig, gsize at)
{
    return (rig->flags[at] & SKEL_CONNECTED) != 0;
}

/* Lists the connected pixels with a neighbour on the other side, and returns their bounds. */
static SkelRect find_seam(const SkelLimb *limb, const SkelRig *rig, SkelVec *seam)
{
    SkelRect search = skel_rect_intersect(skel_rect_grow(limb->rect, 1), rig->rect), bounds = {0};
    SkelPoint joint = skel_rig_locate(rig, limb->joint);
    gint reach = (gint)(SEAM_RADII * rig->discs[limb->joint].radius) + SEAM_PIXELS;
    if (!rig->bones->at[limb->joint].loop)
        search = skel_rect_intersect(search, skel_rect_around(joint.x, joint.y, reach));
    SKEL_EACH_PIXEL (x, y, search) {
        gsize at = skel_rect_index(rig->rect, x, y);
        for (gint direction = 0; is_connected(rig, at) && direction < SKEL_DIRECTIONS;
             direction++) {
            gsize next = skel_rect_index(rig->rect, x + SKEL_DIRECTION_X[direction],
                                         y + SKEL_DIRECTION_Y[direction]);
            if (!is_connected(rig, next) ||
                limb->marks[rig->bone_indices[next] - 1] == limb->marks[rig->bone_indices[at] - 1])
                continue;
            skel_vec_push(seam, SkelPoint, {x, y});
            bounds = skel_rect_union(bounds, skel_rect_around(x, y, 0));
            break;
        }
    }
    return bounds;
}

gboolean skel_limb_measure(SkelLimb *limb, const SkelRig *rig, gfloat reach,
                           const SkelProgress *progress, GError **error)
{
    gfloat smoothing = SMOOTHING_SHARE * rig->discs[limb->joint].radius + 1;
    gfloat farthest = reach + 2 * smoothing;
    g_auto(SkelVec) seam = SKEL_VEC(SkelPoint);
    /* The window also holds the fringe of what is in reach. */
    gint margin = (gint)MIN(farthest + 2 * smoothing + SEAM_PIXELS, SKEL_MAX_SIDE);
    SkelRect window =
        skel_rect_intersect(skel_rect_grow(find_seam(limb, rig, &seam), margin), rig->rect);
    if (!skel_vec_check(&seam, error))
        return FALSE;
    g_autofree gfloat *reaches = skel_new(gfloat, skel_rect_area(window), error);
    gfloat *sides = limb->sides = reaches ? skel_new(gfloat, skel_rect_area(window), error) : NULL;
    if (!sides)
        return FALSE;
    limb->window = window;
    limb->rect = skel_rect_union(limb->rect, window);

    SKEL_EACH_PIXEL (x, y, window)
        sides[skel_rect_index(window, x, y)] =
            is_connected(rig, skel_rect_index(rig->rect, x, y)) ? farthest : SKEL_WALL;
    SKEL_EACH (const SkelPoint, pixel, &seam)
        sides[skel_rect_index(window, pixel->x, pixel->y)] = 0.5F;
    if (!skel_geodesic_distance(sides, window, SPREAD_ROUNDS, SKEL_STAGE(progress, 0, 0.4), error))
        return FALSE;
    SKEL_EACH_PIXEL (x, y, window) {
        gsize at = skel_rect_index(window, x, y);
        guint32 bone_index = rig->bone_indices[skel_rect_index(rig->rect, x, y)];
        gboolean in_reach = sides[at] != SKEL_WALL && sides[at] < farthest;
        reaches[at] = in_reach ? smoothing : 0;
        sides[at] = (in_reach ? sides[at] : farthest) *
                    (bone_index && limb->marks[bone_index - 1] ? 1.0F : -1.0F);
    }
    if (!skel_diffuse(sides, NULL, reaches, window, SKEL_STAGE(progress, 0.4, 1), error))
        return FALSE;
    skel_rig_extend(rig, sides, window);
    return TRUE;
}
