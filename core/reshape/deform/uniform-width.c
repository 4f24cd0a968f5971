/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "reshape/deform/uniform-width.h"

#include "reshape/deform/diffusion.h"
#include "reshape/rig/holes.h"
#include "reshape/rig/rig.h"

/* The eye of a bold letter is no flaw, so far fewer holes are ignored than for limbs. */
#define HOLE_SHARE 0.3

/* A wide pen moves in straight steps of STEP_SHARE * its width. */
#define STEP_SHARE 0.125

/* Colours are taken at least EDGE pixels inside the old outline. */
#define EDGE 2.0

/* Where the pen has come nearest to a pixel. */
typedef struct {
    gfloat depth; /* how far the pen's edge, and half a pixel, reach past the pixel's centre */
    guint32 bone;
} Touch;

typedef struct {
    const SkelRig *rig;
    gdouble radius;
    SkelRect rect;
    Touch *touches; /* a plane */
} Pen;

static void draw_step(const Pen *pen, guint32 from, guint32 to)
{
    const SkelTreeBone *a = &pen->rig->bones->at[from], *b = &pen->rig->bones->at[to];
    SkelRect ends = rect_union(rect_around((gint)floor(a->centre.x), (gint)floor(a->centre.y), 0),
                               rect_around((gint)floor(b->centre.x), (gint)floor(b->centre.y), 0));
    SkelRect near = rect_intersect(rect_grow(ends, (gint)pen->radius + 2), pen->rect);
    SKEL_EACH_PIXEL (x, y, near) {
        SkelXY place = {x + 0.5, y + 0.5};
        gdouble distance = xy_distance(place, xy_nearest_on_segment(place, a->centre, b->centre));
        Touch touch = {(gfloat)(pen->radius + 0.5 - distance), from};
        Touch *nearest = &pen->touches[rect_index(pen->rect, x, y)];
        if (touch.depth > nearest->depth)
            *nearest = touch;
    }
}

/* Steps start at tips, at the ends of loops and at every so many bones from the root. */
static gboolean draw_bones(const Pen *pen, const SkelProgress *progress, GError **error)
{
    const SkelBones *bones = pen->rig->bones;
    guint32 stride = (guint32)MAX(2 * pen->radius * STEP_SHARE, 1);
    g_autofree guint32 *steps = skel_new(guint32, bones->count, error);
    for (guint32 i = 0; steps && i < bones->count; i++) {
        const SkelTreeBone *bone = &bones->at[i];
        guint32 back = bone->parent == SKEL_NONE ? i : bone->parent;
        steps[i] = back == i ? 0 : (steps[back] + 1) % stride;
        if (bone->across != SKEL_NONE)
            draw_step(pen, i, bone->across);
        if (steps[i] == 0 || bone->tip == i || bone->across != SKEL_NONE) {
            while (steps[back] != 0)
                back = bones->at[back].parent;
            draw_step(pen, i, back);
        }
        if (!skel_tick(progress, i, bones->count, error))
            return FALSE;
    }
    return steps != NULL;
}

/* The ink that the old line has as far across it as this pixel is across the new one. */
static SkelColour find_ink(const Pen *pen, guint32 number, gint x, gint y)
{
    const SkelTreeBone *bone = &pen->rig->bones->at[number];
    const SkelPicture *figure = pen->rig->matte.figure;
    SkelXY place = xy_lerp(bone->centre, (SkelXY){x + 0.5, y + 0.5},
                           MAX(bone->radius - EDGE, 0) / (pen->radius + 1));
    if (bone->radius > EDGE) {
        SkelColour ink = colour_get(figure, (gint)floor(place.x), (gint)floor(place.y));
        if (ink[SKEL_ALPHA] >= 0.5F)
            return ink;
    }
    /* A thin line covers no pixel wholly, and a bone may run through a hole. */
    SkelColour sum = SKEL_CLEAR;
    SkelRect near = rect_around(bone->pixel.x, bone->pixel.y, (gint)MIN(bone->radius, 4 * EDGE));
    SKEL_EACH_PIXEL (u, v, near)
        sum += colour_get(figure, u, v);
    return sum[SKEL_ALPHA] > 0 ? sum / sum[SKEL_ALPHA] : sum;
}

static gboolean paint(const Pen *pen, SkelPicture *picture, SkelMask *mask,
                      const SkelProgress *progress, GError **error)
{
    const SkelRig *rig = pen->rig;
    skel_matte_copy_source(&rig->matte, picture, picture->rect);
    SkelRect changed = rect_intersect(rect_union(pen->rect, rig->rect), picture->rect);
    for (gint row = 0; row < changed.height; row++) {
        SkelRect line = rect_rows(changed, changed.y + row, 1);
        SKEL_EACH_PIXEL (x, y, line) {
            gboolean was =
                rect_contains(rig->rect, x, y) && rig->bone_indices[rect_index(rig->rect, x, y)];
            Touch touch = rect_contains(pen->rect, x, y) ? pen->touches[rect_index(pen->rect, x, y)]
                                                         : (Touch){0};
            if (!was && touch.depth == 0)
                continue;
            SkelColour ink = touch.depth > 0 ? find_ink(pen, touch.bone, x, y) : SKEL_CLEAR;
            colour_set(picture, x, y,
                       colour_over(ink * skel_saturate(touch.depth),
                                   skel_matte_get_rest(&rig->matte, x, y, (gfloat)was)));
            skel_mask_get_row(mask, y)[x - mask->rect.x] = touch.depth >= 0.5F;
        }
        if (!skel_tick(progress, row, changed.height, error))
            return FALSE;
    }
    return TRUE;
}

/* Around the pixels that the pen will cover by half. */
static SkelRect find_extent(const SkelBones *bones, gdouble radius)
{
    SkelRect extent = {0};
    for (gsize i = 0; i < bones->count; i++) {
        SkelXY centre = bones->at[i].centre;
        gint left = (gint)ceil(centre.x - radius - 0.5), top = (gint)ceil(centre.y - radius - 0.5);
        extent =
            rect_union(extent, (SkelRect){left, top, (gint)floor(centre.x + radius + 0.5) - left,
                                          (gint)floor(centre.y + radius + 0.5) - top});
    }
    return extent;
}

gboolean skel_uniform_width(SkelShape **shape, SkelPicture **picture, gdouble width,
                            const SkelProgress *progress, GError **error)
{
    g_auto(SkelBones) bones = {0};
    g_auto(SkelRig) rig = {0};
    if (!skel_bones_init(&bones, *shape, HOLE_SHARE, SKEL_STAGE(progress, 0, 0.2), error) ||
        !skel_rig_init(&rig, &bones, (*shape)->mask, *picture, 1, SKEL_STAGE(progress, 0.2, 0.4),
                       error))
        return FALSE;
    SkelRect extent = find_extent(&bones, width / 2);
    SkelRect rect = rect_union(rig.matte.source->rect, extent);
    g_autoptr(SkelPicture) drawn = skel_picture_new_like(rig.matte.source, rect, error);
    g_autoptr(SkelMask) mask = drawn ? skel_mask_new(&rect, error) : NULL;
    extent = rect_grow(extent, 1);
    g_autofree Touch *touches = mask ? skel_new(Touch, rect_area(extent), error) : NULL;
    Pen pen = {&rig, width / 2, extent, touches};
    if (!touches || !draw_bones(&pen, SKEL_STAGE(progress, 0.4, 0.6), error) ||
        !paint(&pen, drawn, mask, SKEL_STAGE(progress, 0.6, 0.8), error))
        return FALSE;
    SkelShape *even = skel_shape_new_like(*shape, mask, SKEL_STAGE(progress, 0.8, 1), error);
    if (!even)
        return FALSE;
    skel_shape_unref(*shape);
    *shape = even;
    if (*picture) {
        skel_picture_unref(*picture);
        *picture = g_steal_pointer(&drawn);
    }
    return TRUE;
}
