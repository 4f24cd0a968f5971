/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A line of one or two pixels is mostly stairs, which thickening would enlarge. So such a line is
 * taken out of the mesh, and drawn again along its bones. */
#include "reshape/render/drawing.h"

/* A line is thin up to THIN_WIDTH pixels, and drawn again from the factor LEAST_THICKNESS on. */
#define THIN_WIDTH 2.2
#define LEAST_THICKNESS 1.25

/* Widths are averaged over about the root of this number of bones to either side. */
#define SMOOTHING_ROUNDS 16

/* A line's width is its ink, in square pixels, over its length. */
typedef struct {
    gdouble ink, length;
} Tally;

static gboolean may_be_thin(const SkelRig *rig, const SkelPosedBone *bones, gsize bone)
{
    return rig->bones->at[bone].radius < THIN_WIDTH / 2 + 0.5 && !bones[bone].is_dropped &&
           bones[bone].thickness >= LEAST_THICKNESS;
}

gboolean skel_thin_lines_lift(const SkelMesh *mesh, const SkelPosedBone *bones, SkelPenDisc **nibs,
                              GError **error)
{
    const SkelRig *rig = mesh->rig;
    gsize count = rig->bones->count, first = 0;
    while (first < count && !may_be_thin(rig, bones, first))
        first++;
    if (first == count || rig->reduction > 1)
        return TRUE;
    g_autofree Tally *tallies = skel_new(Tally, count, error);
    if (!tallies || !(*nibs = skel_new(SkelPenDisc, count, error)))
        return FALSE;
    const SkelTreeBone *at = rig->bones->at;
    SKEL_EACH_PIXEL (x, y, rig->rect) {
        guint32 bone_index = rig->bone_indices[skel_rect_index(rig->rect, x, y)];
        if (bone_index)
            tallies[bone_index - 1].ink += colour_get(rig->matte.figure, x, y)[SKEL_ALPHA];
    }
    for (gsize i = 0; i < count; i++)
        tallies[i].length =
            at[i].parent == SKEL_NONE ? 1 : xy_distance(at[i].centre, at[at[i].parent].centre);
    for (gint round = 0; round < SMOOTHING_ROUNDS; round++)
        for (gsize k = 0; k < count; k++) {
            gsize i = round % 2 ? count - 1 - k : k;
            if (at[i].parent == SKEL_NONE)
                continue;
            Tally *own = &tallies[i], *above = &tallies[at[i].parent];
            *own = *above = (Tally){(own->ink + above->ink) / 2, (own->length + above->length) / 2};
        }
    for (gsize i = first; i < count; i++) {
        gdouble width = tallies[i].ink / tallies[i].length;
        if (may_be_thin(rig, bones, i) && width <= THIN_WIDTH)
            (*nibs)[i] = (SkelPenDisc){bones[i].place, width * bones[i].thickness / 2};
    }
    SKEL_EACH_PIXEL (x, y, mesh->changed) {
        guint32 bone_index = rig->bone_indices[skel_rect_index(rig->rect, x, y)];
        if (bone_index && (*nibs)[bone_index - 1].radius > 0)
            mesh->gone[skel_rect_index(rig->rect, x, y)] = G_MAXUINT8;
    }
    return TRUE;
}

gboolean skel_thin_lines_draw(const SkelRendering *rendering, const SkelRig *rig,
                              const SkelPenDisc *nibs, SkelInterpolation interpolation,
                              const SkelProgress *progress, GError **error)
{
    g_auto(SkelPen) pen = {0};
    if (!skel_pen_init(&pen, rig, nibs, progress, error))
        return FALSE;
    SkelPicture *picture = rendering->picture;
    SkelRect rect = skel_rect_intersect(pen.rect, picture->rect);
    SKEL_EACH_PIXEL (x, y, rect) {
        SkelTouch touch = skel_pen_get_touch(&pen, x, y);
        if (touch.depth == 0)
            continue;
        SkelPoint bone = rig->bones->at[touch.bone_index - 1].pixel;
        SkelColour ink = pen.inks[touch.bone_index - 1] * skel_saturate(touch.depth);
        if (interpolation == SKEL_INTERPOLATE_NONE)
            ink = touch.depth >= 0.5F ? colour_get(rig->matte.source, bone.x, bone.y) : SKEL_CLEAR;
        colour_set(picture, x, y, colour_over(ink, colour_get(picture, x, y)));
        if (touch.depth >= 0.5F)
            skel_rendering_set_origin(rendering, x, y,
                                      skel_rect_index(rig->rect, bone.x, bone.y) + 1);
    }
    return TRUE;
}
