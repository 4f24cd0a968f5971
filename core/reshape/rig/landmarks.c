/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The tips and junctions of the bones at a scale. Each tip stands for one limb, the bones that lead
 * to it, and a limb counts if its tip is far enough from where it branches off. */
#include "reshape/puppet.h"

/* At the scale 100, a limb must be this share of the longest. */
#define COARSEST_SHARE 0.6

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
