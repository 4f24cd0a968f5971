/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Drawing every line again at one width. */
#include "reshape/render/drawing.h"

/* Colours are taken at least EDGE pixels inside the old outline. */
#define EDGE 2.0

/* The ink that the old line has as far across it as this pixel is across the new one. */
static SkelColour find_ink(const SkelPen *pen, guint32 number, gint x, gint y)
{
    const SkelTreeBone *bone = &pen->rig->bones->at[number];
    const SkelPicture *figure = pen->rig->matte.figure;
    SkelXY place = xy_lerp(bone->centre, (SkelXY){x + 0.5, y + 0.5},
                           MAX(bone->radius - EDGE, 0) / (pen->nibs[number].radius + 1));
    if (bone->radius > EDGE) {
        SkelColour ink = colour_get(figure, (gint)floor(place.x), (gint)floor(place.y));
        if (ink[SKEL_ALPHA] >= 0.5F)
            return ink;
    }
    return pen->inks[number];
}

gboolean skel_uniform_width(SkelShape **shape, SkelPicture **picture, gdouble width,
                            const SkelProgress *progress, GError **error)
{
    g_auto(SkelBones) bones = {0};
    g_auto(SkelRig) rig = {0};
    if (!skel_bones_init(&bones, *shape, SKEL_FLAW_IN_STROKE, NULL, SKEL_STAGE(progress, 0, 0.2),
                         error) ||
        !skel_rig_init(&rig, &bones, (*shape)->mask, *picture, 1, SKEL_STAGE(progress, 0.2, 0.4),
                       error))
        return FALSE;
    g_autofree SkelPenDisc *nibs = skel_new(SkelPenDisc, bones.count, error);
    if (!nibs)
        return FALSE;
    for (gsize i = 0; i < bones.count; i++)
        nibs[i] = (SkelPenDisc){bones.at[i].centre, width / 2};
    SkelRect rect =
        skel_rect_union(rig.matte.source->rect, skel_pen_find_extent(nibs, bones.count));
    g_auto(SkelPen) pen = {0};
    g_auto(SkelRendering) drawn = {0};
    if (!(drawn.picture = skel_picture_new_like(rig.matte.source, rect, error)) ||
        !(drawn.mask = skel_mask_new(&rect, error)) ||
        !skel_pen_init(&pen, &rig, nibs, SKEL_STAGE(progress, 0.4, 0.6), error))
        return FALSE;
    skel_matte_copy_source(&rig.matte, drawn.picture, rect);
    SkelRect changed = skel_rect_intersect(skel_rect_union(pen.rect, rig.rect), rect);
    for (gint row = 0; row < changed.height; row++) {
        SkelRect line = skel_rect_rows(changed, changed.y + row, 1);
        SKEL_EACH_PIXEL (x, y, line) {
            gboolean was = skel_rig_get_bone_index(&rig, x, y) != 0;
            SkelTouch touch = skel_pen_get_touch(&pen, x, y);
            if (!was && touch.depth == 0)
                continue;
            SkelColour ink =
                touch.depth > 0 ? find_ink(&pen, touch.bone_index - 1, x, y) : SKEL_CLEAR;
            colour_set(drawn.picture, x, y,
                       colour_over(ink * skel_saturate(touch.depth),
                                   skel_matte_get_rest(&rig.matte, x, y, (gfloat)was)));
            skel_rendering_set_origin(&drawn, x, y, touch.depth >= 0.5F);
        }
        if (!skel_tick(SKEL_STAGE(progress, 0.6, 0.8), row, changed.height, error))
            return FALSE;
    }
    return skel_rendering_replace(&drawn, shape, picture, SKEL_STAGE(progress, 0.8, 1), error);
}
