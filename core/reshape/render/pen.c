/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each pixel takes the deepest of its neighbours' strokes, in Danielsson's sweeps (1980, "Euclidean
 * distance mapping"). */
#include "reshape/render/drawing.h"

/* In pixels: strokes are passed on this far beyond their ink, to get round its corners. */
#define SHALLOWEST (-1.5F)

/* In pixels: the farthest from a bone that its ink is read. */
#define INK_REACH 8

SkelRect skel_pen_find_extent(const SkelPenDisc *nibs, gsize count)
{
    SkelRect extent = {0};
    for (gsize i = 0; i < count; i++) {
        const SkelPenDisc *nib = &nibs[i];
        gint left = (gint)ceil(nib->centre.x - nib->radius - 0.5);
        gint top = (gint)ceil(nib->centre.y - nib->radius - 0.5);
        if (nib->radius > 0)
            extent = skel_rect_union(
                extent, (SkelRect){left, top, (gint)floor(nib->centre.x + nib->radius + 0.5) - left,
                                   (gint)floor(nib->centre.y + nib->radius + 0.5) - top});
    }
    return extent;
}

/* The distance to the stroke from a bone to a neighbour, which is a dot if the pen lifts there. */
static inline gdouble measure_stroke(const SkelPen *pen, SkelXY place, guint32 bone, guint32 to)
{
    SkelXY end = pen->nibs[to != SKEL_NONE && pen->nibs[to].radius > 0 ? to : bone].centre;
    return xy_distance(place, xy_nearest_on_segment(place, pen->nibs[bone].centre, end));
}

static inline void offer(const SkelPen *pen, SkelTouch *touch, guint32 bone_index, gint x, gint y)
{
    if (!bone_index || bone_index == touch->bone_index)
        return;
    guint32 bone = bone_index - 1, across = pen->rig->bones->at[bone].across;
    SkelXY place = {x + 0.5, y + 0.5};
    gdouble distance = measure_stroke(pen, place, bone, pen->rig->bones->at[bone].parent);
    if (across != SKEL_NONE)
        distance = fmin(distance, measure_stroke(pen, place, bone, across));
    gfloat depth = (gfloat)(pen->nibs[bone].radius + 0.5 - distance);
    if (depth > (touch->bone_index ? touch->depth : SHALLOWEST))
        *touch = (SkelTouch){depth, bone_index};
}

/* `back` is the offset of the row that was swept before. */
static void sweep_row(const SkelPen *pen, gint y, gssize back)
{
    SkelTouch *row = pen->touches + skel_rect_index(pen->rect, pen->rect.x, y);
    for (gint i = 1; i < pen->rect.width - 1; i++) {
        guint32 last = row[i - 1].bone_index;
        offer(pen, row + i, last, pen->rect.x + i, y);
        for (gint side = -1; side <= 1; side++)
            if (row[i + back + side].bone_index != last)
                offer(pen, row + i, last = row[i + back + side].bone_index, pen->rect.x + i, y);
    }
    for (gint i = pen->rect.width - 1; i-- > 1;)
        offer(pen, row + i, row[i + 1].bone_index, pen->rect.x + i, y);
}

gboolean skel_pen_init(SkelPen *pen, const SkelRig *rig, const SkelPenDisc *nibs,
                       const SkelProgress *progress, GError **error)
{
    const SkelBones *bones = rig->bones;
    SkelRect rect = skel_rect_grow(skel_pen_find_extent(nibs, bones->count), 2);
    *pen = (SkelPen){rig, nibs, rect, skel_new(SkelTouch, skel_rect_area(rect), error), NULL};
    if (!pen->touches || !(pen->inks = skel_new(SkelColour, bones->count, error)))
        return FALSE;
    for (guint32 bone = 0; bone < bones->count; bone++) {
        if (nibs[bone].radius <= 0)
            continue;
        /* The ink is the opaque mean of the figure around a bone: a thin line covers no pixel
         * wholly, and a bone may run through a hole. */
        const SkelTreeBone *own = &bones->at[bone];
        SkelRect around =
            skel_rect_around(own->pixel.x, own->pixel.y, (gint)MIN(own->radius, INK_REACH));
        SkelColour ink = SKEL_CLEAR;
        SKEL_EACH_PIXEL (x, y, around)
            ink += colour_get(rig->matte.figure, x, y);
        pen->inks[bone] = ink[SKEL_ALPHA] > 0 ? ink / ink[SKEL_ALPHA] : ink;
        SkelRect near =
            skel_rect_around((gint)floor(nibs[bone].centre.x), (gint)floor(nibs[bone].centre.y), 1);
        near = skel_rect_intersect(near, skel_rect_grow(rect, -1));
        SKEL_EACH_PIXEL (x, y, near)
            offer(pen, &pen->touches[skel_rect_index(rect, x, y)], bone + 1, x, y);
    }
    for (gint i = 0, rows = rect.height - 2; i < 2 * rows; i++) {
        if (i < rows)
            sweep_row(pen, rect.y + 1 + i, -rect.width);
        else
            sweep_row(pen, rect.y + 2 * rows - i, rect.width);
        if (!skel_tick(progress, i, 2 * (gsize)rows, error))
            return FALSE;
    }
    return TRUE;
}
