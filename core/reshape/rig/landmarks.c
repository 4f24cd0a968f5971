/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The bends of the bones, and their tips and junctions at a scale. Each tip stands for one limb,
 * the bones that lead to it, and a limb counts if its tip is far enough from its junction. */
#include "reshape/posing.h"

/* At the scale 100, a limb must be this share of the longest. */
#define COARSEST_SHARE 0.6

/* A bend is measured over BEND_RADII * radius + BEND_BONES bones each way, among radii that are
 * ALIKE, and counts from the cosine LEAST_BEND on. */
#define BEND_RADII 2.5F
#define BEND_BONES 6
#define ALIKE 1.8F
#define LEAST_BEND 0.94

/* No more are listed than this, from the root outwards. */
#define MOST_LANDMARKS 100

static gboolean starts_limb(const SkelTreeBone *at, guint32 bone)
{
    guint32 parent = at[bone].parent;
    return parent != SKEL_NONE &&
           (at[parent].tip != at[bone].tip || at[parent].parent == SKEL_NONE);
}

static gdouble measure_limb(const SkelTreeBone *at, guint32 start)
{
    return xy_distance(at[start].centre, at[at[start].tip].centre);
}

/* Passes over a bone whose disc holds an earlier landmark. */
static void add_landmark(GArray *landmarks, const SkelTreeBone *bone)
{
    for (guint i = 0; i < landmarks->len; i++)
        if (xy_distance(xy_centre_of(g_array_index(landmarks, SkelPoint, i)),
                        xy_centre_of(bone->pixel)) <= bone->radius)
            return;
    if (landmarks->len < MOST_LANDMARKS)
        g_array_append_vals(landmarks, &bone->pixel, 1);
}

GArray *skel_puppet_list_landmarks(const SkelPuppet *puppet, gdouble scale)
{
    const SkelTreeBone *at = puppet->bones.at;
    gdouble longest = 0;
    for (guint32 i = 0; i < puppet->bones.count; i++)
        if (starts_limb(at, i))
            longest = fmax(longest, measure_limb(at, i));
    GArray *landmarks = g_array_new(FALSE, FALSE, sizeof(SkelPoint));
    for (guint32 i = 0; i < puppet->bones.count; i++) {
        if (!starts_limb(at, i) || measure_limb(at, i) < COARSEST_SHARE * longest * scale / 100)
            continue;
        add_landmark(landmarks, &at[at[i].parent]);
        add_landmark(landmarks, &at[at[i].tip]);
    }
    return landmarks;
}

/* The cosine of the turn at one bone of a limb, between the bones at BEND_RADII to either side. It
 * is 1 unless those are about as thick, and so in the same limb. */
static gdouble measure_bend(const SkelTreeBone *at, const GArray *limb, guint index)
{
    const guint32 *bones = (const guint32 *)(gconstpointer)limb->data;
    const SkelTreeBone *own = &at[bones[index]];
    guint reach = (guint)(BEND_RADII * own->radius) + BEND_BONES;
    if (index < reach || index + reach >= limb->len)
        return 1;
    const SkelTreeBone *outer = &at[bones[index - reach]], *inner = &at[bones[index + reach]];
    if (MAX(inner->radius, outer->radius) > ALIKE * own->radius ||
        MIN(inner->radius, outer->radius) < own->radius / (2 * ALIKE))
        return 1;
    return xy_dot(xy_direction(inner->centre, own->centre),
                  xy_direction(own->centre, outer->centre));
}

GArray *skel_puppet_list_bends(const SkelPuppet *puppet)
{
    const SkelTreeBone *at = puppet->bones.at;
    GArray *bends = g_array_new(FALSE, FALSE, sizeof(SkelPoint));
    g_autoptr(GArray) limb = g_array_new(FALSE, FALSE, sizeof(guint32));
    for (guint32 tip = 0; tip < puppet->bones.count; tip++) {
        g_array_set_size(limb, 0);
        for (guint32 bone = tip; bone != SKEL_NONE && at[bone].tip == tip; bone = at[bone].parent)
            g_array_append_val(limb, bone);
        /* Each stretch that bends enough has one joint, where it bends most. */
        const SkelTreeBone *best = NULL;
        gdouble least = LEAST_BEND;
        for (guint i = 0; i < limb->len; i++) {
            gdouble bend = measure_bend(at, limb, i);
            if (bend < least) {
                least = bend;
                best = &at[g_array_index(limb, guint32, i)];
            } else if (best && bend > (1 + LEAST_BEND) / 2) {
                add_landmark(bends, g_steal_pointer(&best));
                least = LEAST_BEND;
            }
        }
    }
    return bends;
}
