/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "reshape/deform/deform.h"

#include "reshape/deform/diffusion.h"

/* How far to either side of the seam each change blends in, in radii of the joint. */
#define STRETCH_BLEND 0.5F
#define LONGEST_SWELL 2.0F
#define SHORTEST_BEND 1.2
#define LONGEST_BEND 2.6

/* A bend is at most BEND_IN_LIMB * the limb's length, so that the limb's end makes the whole
 * turn. */
#define BEND_IN_LIMB 0.8

/* The fraction of a blend's length, at each end, over which it speeds up or slows down. */
#define EASING 0.25F

/* The fraction of its length that the inside of a bend may lose; at 1 it would fold. */
#define MOST_SQUEEZE 0.7

/* Past this angle a bend is so short that its sides press together, as in a bent elbow. A long one
 * would enclose a speck of background. */
#define HAIRPIN 120

/* The share to which a bend follows a true arc. More would fold a body that widens beside it. */
#define ROUNDING 0.6

/* Beside a joint, the body moves as though its thickness were at most LEVER_RADII * the joint's
 * radius. */
#define LEVER_RADII 1.2

/* Where thickened parts overlap, the pixel that is nearer to its bone lies in front. */
#define SINKING 0.01F

/* From 0 to 1 as `side` goes from -reach to reach. */
static inline gfloat blend(gfloat side, gfloat reach)
{
    gfloat share = skel_saturate(0.5F + side / (2 * reach));
    gfloat near = MIN(share, 1 - share);
    gfloat eased = (near < EASING ? near * near / (2 * EASING) : near - EASING / 2) / (1 - EASING);
    return share < 0.5F ? eased : 1 - eased;
}

/* The cosine and the sine, up to 180 degrees. A series gives the same bits on every machine. */
static inline SkelXY heading(gdouble degrees)
{
    gdouble half = degrees * (G_PI / 360), square = half * half, sine = 1, cosine = 1;
    for (gint n = 14; n > 0; n -= 2) {
        sine = 1 - sine * square * (1.0 / (n * (n + 1)));
        cosine = 1 - cosine * square * (1.0 / (n * (n - 1)));
    }
    sine *= half;
    return (SkelXY){1 - 2 * sine * sine, 2 * sine * cosine};
}

static inline SkelXY rotate(SkelXY vector, SkelXY by)
{
    return (SkelXY){vector.x * by.x - vector.y * by.y, vector.x * by.y + vector.y * by.x};
}

static inline gfloat radius_of(const SkelDeformation *deformation, const SkelJointEdit *change)
{
    return MAX(deformation->rig->discs[change->limb.joint].radius, 1);
}

/* A greater swelling takes longer to rise. */
static inline gfloat thickening_reach(const SkelDeformation *deformation,
                                      const SkelJointEdit *change)
{
    return radius_of(deformation, change) * CLAMP(sqrtf((gfloat)change->thicken), 1, LONGEST_SWELL);
}

static inline SkelXY anchor_at(const SkelRig *rig, gsize at)
{
    return (SkelXY){rig->anchors[0][at], rig->anchors[1][at]};
}

/* The blend's `share`, lessened for a pixel of the body whose lever is longer than the joint's. */
static inline gdouble temper(gdouble share, SkelXY lever, gdouble radius)
{
    if (share == 0 || share == 1)
        return share;
    gdouble least = MIN(1, LEVER_RADII * radius / MAX(xy_length(lever), radius));
    return share * (least + (1 - least) * share);
}

/* Meanwhile, `place` is the pixel's anchor. */
static void scale_pixel(const SkelDeformation *deformation, const SkelJointEdit *change,
                        gfloat side, SkelXY offset, SkelDeformed *pixel)
{
    gfloat radius = radius_of(deformation, change);
    SkelXY along = xy_sub(pixel->place, change->root);
    gfloat share = blend(side, thickening_reach(deformation, change));
    pixel->place = xy_add_scaled(pixel->place, along,
                                 (change->stretch - 1) *
                                     temper(blend(side, STRETCH_BLEND * radius), along, radius));
    pixel->thickness *= 1 + (change->thicken - 1) * temper(share, offset, radius);
    pixel->height += share * change->rank;
}

/* Each pixel turns rigidly, by its share of the angle. That alone would bulge at the joint, so it
 * also shifts the bone towards the arc that cuts the corner. */
static void turn_pixel(const SkelJointEdit *change, SkelXY whole, gfloat side, SkelDeformed *pixel)
{
    gfloat share = blend(side, change->bend);
    if (share == 0)
        return;
    SkelXY by = share == 1 ? whole : heading(share * change->degrees);
    pixel->place = xy_add_scaled(change->pivot, rotate(xy_sub(pixel->place, change->pivot), by), 1);
    pixel->height += share * change->rank;
    if (share == 1 || change->rounding == 0)
        return;
    gdouble radius = (1 + whole.x) / whole.y;
    SkelXY shift =
        xy_add_scaled((SkelXY){radius * by.y - 1, radius * (1 - by.x)}, by, 1 - 2.0 * share);
    pixel->place =
        xy_add_scaled(pixel->place, rotate(shift, change->ahead), change->arm * change->rounding);
}

/* What is left of a dropped limb is the joint's disc. */
static gfloat share_dropped(const SkelRig *rig, const SkelJointEdit *change, gint x, gint y)
{
    const SkelBoneDisc *disc = &rig->discs[change->limb.joint];
    return skel_saturate((gfloat)xy_length((SkelXY){x - disc->x, y - disc->y}) - disc->radius +
                         0.75F);
}

static gboolean scales(const SkelJointEdit *change)
{
    return change->stretch != 1 || change->thicken != 1;
}

static void scale_line(const SkelDeformation *deformation, SkelRect line, SkelDeformed *pixels)
{
    const SkelRig *rig = deformation->rig;
    gsize first = rect_index(rig->rect, line.x, line.y);
    const guint32 *bone_indices = rig->bone_indices + first;
    for (gint i = 0; i < line.width; i++)
        pixels[i] = (SkelDeformed){rig->anchors[0] ? anchor_at(rig, first + i) : (SkelXY){0, 0}, 0,
                                   0, deformation->thicken_all};
    for (gsize m = 0; rig->anchors[0] && m < deformation->list.count; m++) {
        const SkelJointEdit *change = &skel_vec_at(&deformation->list, SkelJointEdit, m);
        SkelRect part = scales(change) ? rect_intersect(line, change->limb.rect) : (SkelRect){0};
        SKEL_EACH_PIXEL (x, y, part) {
            gint i = x - line.x;
            if (bone_indices[i])
                scale_pixel(deformation, change,
                            skel_limb_get_side(&change->limb, bone_indices[i], x, y),
                            xy_sub((SkelXY){x, y}, anchor_at(rig, first + i)), &pixels[i]);
        }
    }
    for (gint i = 0; i < line.width; i++) {
        SkelXY rest = {line.x + i, line.y};
        if (!rig->anchors[0] || !bone_indices[i]) {
            pixels[i].place = rest;
            continue;
        }
        SkelXY offset = xy_sub(rest, anchor_at(rig, first + i));
        pixels[i].place = xy_add_scaled(pixels[i].place, offset, pixels[i].thickness);
        if (pixels[i].thickness > 1)
            pixels[i].height -=
                SINKING * (gfloat)xy_length(offset) / (rig->discs[bone_indices[i] - 1].radius + 1);
    }
}

void skel_deformation_apply(const SkelDeformation *deformation, SkelRect line, SkelDeformed *pixels)
{
    const guint32 *bone_indices =
        deformation->rig->bone_indices + rect_index(deformation->rig->rect, line.x, line.y);
    scale_line(deformation, line, pixels);
    for (gsize m = 0; m < deformation->list.count; m++) {
        const SkelJointEdit *change = &skel_vec_at(&deformation->list, SkelJointEdit, m);
        SkelRect part = rect_intersect(line, change->limb.rect);
        SkelXY whole = heading(change->degrees);
        SKEL_EACH_PIXEL (x, y, part) {
            guint32 bone_index = bone_indices[x - line.x];
            SkelDeformed *pixel = &pixels[x - line.x];
            if (bone_index && change->degrees != 0)
                turn_pixel(change, whole, skel_limb_get_side(&change->limb, bone_index, x, y),
                           pixel);
            if (bone_index && change->drops && change->limb.marks[bone_index - 1])
                pixel->gone = MAX(pixel->gone, share_dropped(deformation->rig, change, x, y));
        }
    }
}

void skel_deformation_init(SkelDeformation *deformation, const SkelRig *rig)
{
    *deformation = (SkelDeformation){.rig = rig, .list = SKEL_VEC(SkelJointEdit), .thicken_all = 1};
}

void skel_deformation_clear(SkelDeformation *deformation)
{
    for (gsize m = 0; m < deformation->list.count; m++)
        skel_limb_clear(&skel_vec_at(&deformation->list, SkelJointEdit, m).limb);
    skel_vec_clear(&deformation->list);
}

static SkelJointEdit *find_joint_edit(SkelDeformation *deformation, guint32 joint, GError **error)
{
    SkelVec *list = &deformation->list;
    gsize m = 0;
    while (m < list->count && skel_vec_at(list, SkelJointEdit, m).limb.joint > joint)
        m++;
    if (m < list->count && skel_vec_at(list, SkelJointEdit, m).limb.joint == joint)
        return &skel_vec_at(list, SkelJointEdit, m);
    if (!skel_vec_reserve(list, 1)) {
        skel_fail_memory(error);
        return NULL;
    }
    SkelJointEdit *change = &skel_vec_at(list, SkelJointEdit, m);
    memmove(change + 1, change, (list->count++ - m) * sizeof *change);
    *change = (SkelJointEdit){.stretch = 1, .thicken = 1};
    return skel_limb_init(&change->limb, deformation->rig, joint, error) ? change : NULL;
}

static gdouble multiply(gdouble factor, gdouble by)
{
    return CLAMP(factor * by, 1.0 / SKEL_MAX_FACTOR, SKEL_MAX_FACTOR);
}

gboolean skel_deformation_add(SkelDeformation *deformation, const SkelEdit *edit, guint32 joint,
                              guint rank, GError **error)
{
    if (edit->kind == SKEL_EDIT_THICKEN_ALL)
        deformation->thicken_all = multiply(deformation->thicken_all, edit->amount);
    if (joint == SKEL_NONE)
        return TRUE;
    SkelJointEdit *change = find_joint_edit(deformation, joint, error);
    if (!change)
        return FALSE;
    change->rank = (gfloat)rank + 1;
    change->drops |= edit->kind == SKEL_EDIT_DROP;
    if (edit->kind == SKEL_EDIT_TURN)
        change->degrees = round(remainder(change->degrees + edit->amount, 360) * 1e3) / 1e3;
    if (edit->kind == SKEL_EDIT_STRETCH)
        change->stretch = multiply(change->stretch, edit->amount);
    if (edit->kind == SKEL_EDIT_THICKEN)
        change->thicken = multiply(change->thicken, edit->amount);
    return TRUE;
}

/* Makes the bend just long enough for its inside not to fold, at the size that the joint will have.
 */
static void plan_bend(SkelDeformation *deformation, SkelJointEdit *change)
{
    gdouble thickness = deformation->thicken_all, shortening = 1, scale = MAX(thickness, 1);
    for (gsize m = 0; m < deformation->list.count; m++) {
        const SkelJointEdit *other = &skel_vec_at(&deformation->list, SkelJointEdit, m);
        if (!other->limb.marks[change->limb.joint])
            continue;
        thickness *= other == change ? MAX(other->thicken, 1) : other->thicken;
        shortening *= other == change ? MIN(other->stretch, 1) : other->stretch;
        scale *= MAX(MAX(other->stretch, other->thicken), 1);
    }
    deformation->most_scale = MAX(deformation->most_scale, scale);
    if (change->degrees == 0)
        return;
    /* Past a right angle, the arc would take ever more of the limb, so the corner is cut less. */
    gdouble degrees = fabs(change->degrees), half = degrees * (G_PI / 360);
    gdouble slack = MIN(1, (180 - degrees) / 90);
    SkelXY halfway = heading(degrees / 2);
    change->rounding = ROUNDING * slack * slack;
    gdouble shortcut = change->rounding * (1 - half * halfway.x / halfway.y);
    gdouble radii = half / (MOST_SQUEEZE * (1 - EASING) - shortcut);
    radii = (degrees > HAIRPIN ? half : radii) / shortening;
    gdouble bend =
        CLAMP(radii, SHORTEST_BEND, LONGEST_BEND) * radius_of(deformation, change) * thickness;
    change->bend = (gfloat)MAX(MIN(bend, BEND_IN_LIMB * change->limb.length), 1);
    change->arm = change->bend * shortening;
}

/* The way in which the distance from the seam rises at the joint. */
static SkelXY find_ahead(const SkelDeformation *deformation, const SkelJointEdit *change,
                         SkelPoint joint)
{
    const SkelRig *rig = deformation->rig;
    SkelRect near =
        rect_around(joint.x, joint.y, MAX((gint)(radius_of(deformation, change) / 2), 1));
    SkelXY sum = {0, 0};
    if (rect_area(rect_intersect(near, change->limb.window)) == rect_area(near))
        SKEL_EACH_PIXEL (x, y, near)
            sum = xy_add_scaled(sum, (SkelXY){x - joint.x, y - joint.y},
                                rig->bone_indices[rect_index(rig->rect, x, y)]
                                    ? change->limb.sides[rect_index(change->limb.window, x, y)]
                                    : 0);
    return xy_unit(sum);
}

gboolean skel_deformation_prepare(SkelDeformation *deformation, const SkelProgress *progress,
                                  GError **error)
{
    const SkelRig *rig = deformation->rig;
    gsize count = deformation->list.count;
    deformation->most_scale = MAX(deformation->thicken_all, 1);
    deformation->rect = deformation->thicken_all != 1 ? rig->rect : (SkelRect){0};
    for (gsize m = 0; m < count; m++) {
        SkelJointEdit *change = &skel_vec_at(&deformation->list, SkelJointEdit, m);
        plan_bend(deformation, change);
        SkelPoint joint = skel_rig_locate(rig, change->limb.joint);
        if (scales(change))
            change->root = anchor_at(rig, rect_index(rig->rect, joint.x, joint.y));
        gfloat reach =
            MAX(change->bend, scales(change) ? thickening_reach(deformation, change) : 0);
        if (reach > 0 &&
            !skel_limb_measure(&change->limb, rig, reach,
                               SKEL_STAGE(progress, (gdouble)m / count, (m + 1.0) / count), error))
            return FALSE;
        deformation->rect = rect_union(deformation->rect, change->limb.rect);
    }
    for (gsize m = 0; m < count; m++) {
        SkelJointEdit *change = &skel_vec_at(&deformation->list, SkelJointEdit, m);
        SkelPoint joint = skel_rig_locate(rig, change->limb.joint);
        SkelDeformed pivot;
        scale_line(deformation, rect_around(joint.x, joint.y, 0), &pivot);
        change->pivot = pivot.place;
        change->ahead = find_ahead(deformation, change, joint);
    }
    return TRUE;
}
