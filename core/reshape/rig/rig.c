/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "reshape/rig/rig.h"

#include "raster/neighbourhood.h"
#include "reshape/deform/diffusion.h"

/* Anchors are averaged over ANCHOR_SHARE * radius + ANCHOR_PIXELS pixels. */
#define ANCHOR_SHARE 0.5F
#define ANCHOR_PIXELS 1.5F

/* A soft edge or a glow goes with its bone for radius + FRINGE_REACH pixels from the
 * outline. */
#define FRINGE_REACH 8

/* Clear pixels beyond that which go along too, for the edge to fade into. */
#define CLEAR_MARGIN 3

/* Two bones face each other over a gap if their distance is at least APART * the sum of their
 * radii, and the cosine of the angle under which a pixel sees them is below OPPOSITE. */
#define APART 0.75
#define OPPOSITE (-0.3)

/* Claims sweep down and up. What they leave, round a bend, goes with its nearest claimed pixel. */
#define CLAIM_SWEEPS 2

/* How far the pixel lies outside a bone's disc. The least of these divides a shape along the
 * spokes from its skeleton to its outline. */
static inline gfloat gap_to(const SkelRig *rig, guint32 bone_index, gint x, gint y)
{
    const SkelBoneDisc *disc = &rig->discs[bone_index - 1];
    gfloat dx = x - disc->x, dy = y - disc->y;
    return sqrtf(dx * dx + dy * dy) - disc->radius;
}

/* Moves `run`, at first empty and at the start of its row, to the next run of solid pixels. */
static gboolean find_run(const SkelRig *rig, SkelRect *run)
{
    const guint8 *row = rig->flags + skel_rect_index(rig->rect, rig->rect.x, run->y);
    gint from = run->x + run->width - rig->rect.x, width = rig->rect.width;
    while (from + 8 <= width && !skel_load_eight(row + from))
        from += 8;
    while (from < width && !(row[from] & SKEL_SOLID))
        from++;
    gint to = from;
    while (to < width && row[to] & SKEL_SOLID)
        to++;
    *run = (SkelRect){rig->rect.x + from, run->y, to - from, 1};
    return run->width > 0;
}

static inline void offer(const SkelRig *rig, guint32 *own, guint32 bone_index, gint x, gint y)
{
    if (bone_index != *own && bone_index &&
        (!*own || gap_to(rig, bone_index, x, y) < gap_to(rig, *own, x, y)))
        *own = bone_index;
}

/* Offers each pixel of a run the bone indices beside it, and those in the row `back` away. */
static void claim_run(const SkelRig *rig, SkelRect run, gssize back)
{
    guint32 *own = rig->bone_indices + skel_rect_index(rig->rect, run.x, run.y);
    for (gint i = 0; i < run.width; i++) {
        offer(rig, own + i, own[i - 1], run.x + i, run.y);
        for (gint side = -1; side <= 1; side++)
            if (own[i + back + side] != own[i - 1])
                offer(rig, own + i, own[i + back + side], run.x + i, run.y);
    }
    for (gint i = run.width; i-- > 0;)
        offer(rig, own + i, own[i + 1], run.x + i, run.y);
}

/* Danielsson's sweeps (1980), kept inside the shape so that no bone reaches over a gap. */
static gboolean claim_pixels(const SkelRig *rig, const SkelProgress *progress, GError **error)
{
    SkelRect rect = rig->rect;
    for (guint32 i = rig->bones->count; i-- > 0;) {
        gsize at = skel_rig_index(rig, skel_rig_locate(rig, i));
        rig->bone_indices[at] = i + 1;
        rig->flags[at] |= SKEL_SOLID;
    }
    for (gint sweep = 0; sweep < CLAIM_SWEEPS; sweep++) {
        gint direction = sweep % 2 ? -1 : 1;
        gssize back = (gssize)-direction * rect.width;
        for (gint i = 1; i < rect.height - 1; i++) {
            gint y = rect.y + (direction > 0 ? i : rect.height - 1 - i);
            for (SkelRect run = {rect.x, y, 0, 1}; find_run(rig, &run);)
                claim_run(rig, run, back);
        }
        if (!skel_report(progress, (sweep + 1.0) / CLAIM_SWEEPS, error))
            return FALSE;
    }
    return TRUE;
}

/* Lets the leader's free neighbours follow it. Solid ones always do, also across a corner. */
static void lead(SkelRig *rig, SkelFollower leader)
{
    gsize from = skel_rig_index(rig, leader.pixel);
    guint32 bone_index = rig->bone_indices[from];
    gboolean is_on_cut = rig->flags[from] & SKEL_ON_CUT;
    gboolean in_reach = leader.steps < FRINGE_REACH + rig->discs[bone_index - 1].radius;
    for (gint direction = 0; direction < SKEL_DIRECTIONS; direction++) {
        SkelPoint pixel = {leader.pixel.x + SKEL_DIRECTION_X[direction],
                           leader.pixel.y + SKEL_DIRECTION_Y[direction]};
        gsize at = skel_rig_index(rig, pixel);
        if (rig->bone_indices[at] ||
            !skel_rect_contains(skel_rect_grow(rig->rect, -1), pixel.x, pixel.y))
            continue;
        if ((is_on_cut || rig->flags[at] & SKEL_ON_CUT) &&
            skel_cuts_separate(rig->bones->cuts, rig->reduction, leader.pixel, pixel))
            continue;
        SkelFollower next = {pixel, leader.pixel, 0, 0};
        if (!(rig->flags[at] & SKEL_SOLID)) {
            gboolean shows =
                in_reach && colour_get(rig->matte.figure, pixel.x, pixel.y)[SKEL_ALPHA] > 0;
            next.steps = leader.steps + 1;
            next.clear_steps = shows ? 0 : leader.clear_steps + 1;
            if (direction % 2 || next.clear_steps > CLEAR_MARGIN)
                continue;
        }
        rig->bone_indices[at] = bone_index;
        skel_vec_push(&rig->fringe, SkelFollower, next);
    }
}

/* Connects a run's claimed pixels, adds them to their bounds, and lists those beside a free one. */
static void settle_run(const SkelRig *rig, SkelRect run, SkelVec *edge)
{
    gsize first = skel_rect_index(rig->rect, run.x, run.y);
    gssize width = rig->rect.width;
    for (gint i = 0; i < run.width; i++) {
        const guint32 *at = &rig->bone_indices[first + i];
        if (!*at)
            continue;
        rig->flags[first + i] |= SKEL_CONNECTED;
        if (*at != at[-1] || *at != at[1])
            rig->bounds[*at - 1] =
                skel_rect_union(rig->bounds[*at - 1], (SkelRect){run.x + i, run.y, 1, 1});
        if (!(at[-1] && at[1] && at[-width] && at[width]))
            skel_vec_push(edge, SkelPoint, {run.x + i, run.y});
    }
}

/* Whether no neighbour hangs on a bone at the other side of a gap. */
static gboolean is_clear_of_gaps(const SkelRig *rig, SkelPoint pixel)
{
    const SkelBoneDisc *own = &rig->discs[rig->bone_indices[skel_rig_index(rig, pixel)] - 1];
    for (gint direction = 0; direction < SKEL_DIRECTIONS; direction++) {
        guint32 bone_index =
            rig->bone_indices[skel_rect_index(rig->rect, pixel.x + SKEL_DIRECTION_X[direction],
                                              pixel.y + SKEL_DIRECTION_Y[direction])];
        const SkelBoneDisc *other = bone_index ? &rig->discs[bone_index - 1] : own;
        SkelXY to_own = {own->x - pixel.x, own->y - pixel.y};
        SkelXY to_other = {other->x - pixel.x, other->y - pixel.y};
        if (other != own &&
            xy_distance(to_own, to_other) >= APART * (own->radius + other->radius) &&
            xy_dot(xy_unit(to_own), xy_unit(to_other)) < OPPOSITE)
            return FALSE;
    }
    return TRUE;
}

static gboolean add_fringe(SkelRig *rig, const SkelProgress *progress, GError **error)
{
    g_auto(SkelVec) edge = SKEL_VEC(SkelPoint);
    for (gint y = rig->rect.y; y < rig->rect.y + rig->rect.height; y++)
        for (SkelRect run = {rig->rect.x, y, 0, 1}; find_run(rig, &run);)
            settle_run(rig, run, &edge);
    SKEL_EACH (const SkelPoint, pixel, &edge)
        lead(rig, (SkelFollower){.pixel = *pixel});
    for (gsize i = 0; i < rig->fringe.count; i++) {
        lead(rig, skel_vec_at(&rig->fringe, SkelFollower, i));
        if (!skel_tick(progress, i, skel_rect_area(rig->rect), error))
            return FALSE;
    }
    /* Diffusion that stopped at the outline would take on its stairs, and fray the edges. */
    SKEL_EACH (const SkelFollower, own, &rig->fringe) {
        gsize at = skel_rig_index(rig, own->pixel);
        SkelRect *bounds = &rig->bounds[rig->bone_indices[at] - 1];
        *bounds = skel_rect_union(*bounds, skel_rect_around(own->pixel.x, own->pixel.y, 0));
        if (!own->steps || (rig->flags[skel_rig_index(rig, own->leader)] & SKEL_CONNECTED &&
                            !(rig->flags[at] & SKEL_ON_CUT) && is_clear_of_gaps(rig, own->pixel)))
            rig->flags[at] |= SKEL_CONNECTED;
    }
    return skel_vecs_check(error, &edge, &rig->fringe);
}

static void add_flags(const SkelRig *rig, const SkelMask *mask, guint8 flag)
{
    for (gint y = 0; y < mask->rect.height; y++) {
        guint8 *restrict flags =
            rig->flags + skel_rect_index(rig->rect, mask->rect.x, mask->rect.y + y);
        const guint8 *restrict row = mask->pixels + y * mask->stride;
        for (gint x = 0, width = mask->rect.width; x < width; x++)
            flags[x] |= row[x] * flag;
    }
}

static gboolean make_planes(SkelRig *rig, SkelRect shape, GError **error)
{
    const SkelBones *bones = rig->bones;
    if (!(rig->discs = skel_new(SkelBoneDisc, bones->count, error)) ||
        !(rig->bounds = skel_new(SkelRect, bones->count, error)))
        return FALSE;
    gfloat deepest = 0;
    for (gsize i = 0; i < bones->count; i++) {
        SkelXY centre = skel_rig_from_canvas(rig, bones->at[i].centre);
        rig->discs[i] = (SkelBoneDisc){(gfloat)centre.x, (gfloat)centre.y,
                                       bones->at[i].radius / rig->reduction};
        deepest = MAX(deepest, rig->discs[i].radius);
    }
    SkelRect soft = skel_rect_grow(shape, FRINGE_REACH + (gint)deepest);
    rig->rect =
        skel_rect_grow(skel_rect_union(shape, skel_rect_intersect(soft, rig->matte.figure->rect)),
                       CLEAR_MARGIN + 1);
    return (rig->flags = skel_new(guint8, skel_rect_area(rig->rect), error)) &&
           (rig->bone_indices = skel_new(guint32, skel_rect_area(rig->rect), error));
}

/* White on clear, for a shape that came without a picture. */
static SkelPicture *draw_silhouette(const SkelMask *mask, GError **error)
{
    SkelPicture *picture = skel_picture_new(&mask->rect, 2, SKEL_SAMPLE_U8, error);
    if (picture)
        SKEL_EACH_PIXEL (x, y, mask->rect)
            if (skel_mask_contains(mask, x, y))
                colour_set(picture, x, y, (SkelColour){1, 1, 1, 1});
    return picture;
}

gboolean skel_rig_init(SkelRig *rig, const SkelBones *bones, SkelMask *mask, SkelPicture *picture,
                       gint reduction, const SkelProgress *progress, GError **error)
{
    *rig = (SkelRig){.bones = bones, .reduction = reduction, .fringe = SKEL_VEC(SkelFollower)};
    g_autoptr(SkelPicture) source =
        picture ? skel_picture_ref(picture) : draw_silhouette(mask, error);
    if (!source)
        return FALSE;
    g_autoptr(SkelPicture) small =
        skel_picture_reduce(source, reduction, SKEL_STAGE(progress, 0, 0.2), error);
    g_autoptr(SkelMask) shown = small ? skel_mask_reduce(mask, reduction, error) : NULL;
    g_autoptr(SkelMask) solid =
        shown ? skel_mask_reduce(bones->solid->mask, reduction, error) : NULL;
    g_auto(SkelVec) cut = SKEL_VEC(SkelPoint);
    if (!solid ||
        !skel_matte_init(&rig->matte, small, shown, skel_lies_on_paper(source, mask),
                         SKEL_STAGE(progress, 0.2, 0.4), error) ||
        !make_planes(rig, skel_rect_union(solid->rect, shown->rect), error) ||
        (bones->cuts && !skel_cuts_list_pixels(bones->cuts, reduction, rig->rect, &cut, error)))
        return FALSE;
    add_flags(rig, solid, SKEL_SOLID);
    add_flags(rig, shown, SKEL_SHOWN);
    SKEL_EACH (const SkelPoint, pixel, &cut) {
        guint8 *flags = &rig->flags[skel_rig_index(rig, *pixel)];
        *flags = (*flags & ~SKEL_SOLID) | SKEL_ON_CUT;
    }
    return claim_pixels(rig, SKEL_STAGE(progress, 0.4, 0.9), error) &&
           add_fringe(rig, SKEL_STAGE(progress, 0.9, 1), error);
}

void skel_rig_extend(const SkelRig *rig, gfloat *values, SkelRect rect)
{
    SKEL_EACH (const SkelFollower, follower, &rig->fringe) {
        SkelPoint to = follower->pixel, from = follower->leader;
        if (!(rig->flags[skel_rig_index(rig, to)] & SKEL_CONNECTED) &&
            skel_rect_contains(rect, to.x, to.y) && skel_rect_contains(rect, from.x, from.y))
            values[skel_rect_index(rect, to.x, to.y)] =
                values[skel_rect_index(rect, from.x, from.y)];
    }
}

gboolean skel_rig_add_anchors(SkelRig *rig, const SkelProgress *progress, GError **error)
{
    gsize area = skel_rect_area(rig->rect);
    g_autofree gfloat *reaches = skel_new(gfloat, area, error);
    if (!reaches || !(rig->anchors[0] = skel_new(gfloat, area, error)) ||
        !(rig->anchors[1] = skel_new(gfloat, area, error)))
        return FALSE;
    for (gsize at = 0; at < area; at++) {
        if (!(rig->flags[at] & SKEL_CONNECTED))
            continue;
        const SkelBoneDisc *disc = &rig->discs[rig->bone_indices[at] - 1];
        reaches[at] = ANCHOR_SHARE * disc->radius + ANCHOR_PIXELS;
        rig->anchors[0][at] = disc->x;
        rig->anchors[1][at] = disc->y;
    }
    if (!skel_diffuse(rig->anchors[0], rig->anchors[1], reaches, rig->rect, progress, error))
        return FALSE;
    skel_rig_extend(rig, rig->anchors[0], rig->rect);
    skel_rig_extend(rig, rig->anchors[1], rig->rect);
    return TRUE;
}
