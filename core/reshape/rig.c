#include "reshape/rig.h"

#include "base/neighbourhood.h"
#include "reshape/field.h"
#include "reshape/reduce.h"

/* A soft edge or a glow goes with its bone for the bone's radius and this many pixels more. */
#define FRINGE_REACH 8

/* So do this many clear pixels beyond it, for the edge to fade into. */
#define CLEAR_MARGIN 3

/* Anchors are averaged over this share of the radius, and this many pixels. */
#define ANCHOR_SHARE 0.5F
#define ANCHOR_PIXELS 1.5F

/* Two bones face each other over a gap if they are this share of their two radii apart, and a pixel
 * sees them at an angle with at most this cosine. */
#define APART 0.75
#define OPPOSITE (-0.3)

/* Claims reach round this many bends. What is left goes with its nearest claimed pixel. */
#define CLAIM_SWEEPS 3

/* How far the pixel lies outside a carrier's disc. The least of these divides a shape along the
 * spokes from its skeleton to its outline. */
static inline gfloat gap_to(const SkelRig *rig, guint32 carrier, gint x, gint y)
{
    const SkelSeat *seat = &rig->seats[carrier - 1];
    gfloat dx = x - seat->x, dy = y - seat->y;
    return sqrtf(dx * dx + dy * dy) - seat->radius;
}

/* Offers each solid pixel of a row the carriers of the `count` neighbours at these offsets. */
static inline void claim_row(const SkelRig *rig, gint y, gint way, const gssize *offsets,
                             gint count)
{
    SkelRect rect = rig->rect;
    gint x = way > 0 ? rect.x : rect.x + rect.width - 1;
    for (gsize at = rect_index(rect, x, y); rect_holds(rect, x, y); x += way, at += way) {
        if (!(rig->flags[at] & SKEL_SOLID))
            continue;
        guint32 *own = &rig->carriers[at];
        for (gint i = 0; i < count; i++) {
            guint32 offer = own[offsets[i]];
            if (offer && offer != *own &&
                (!*own || gap_to(rig, offer, x, y) < gap_to(rig, *own, x, y)))
                *own = offer;
        }
    }
}

/* Danielsson's sweeps, kept inside the shape so that no bone reaches over a gap. */
static gboolean claim_pixels(const SkelRig *rig, const SkelProgress *progress, GError **error)
{
    SkelRect rect = rig->rect;
    for (guint32 i = rig->bones->count; i-- > 0;) {
        SkelPoint pixel = skel_rig_locate(rig, i);
        rig->carriers[rect_index(rect, pixel.x, pixel.y)] = i + 1;
        rig->flags[rect_index(rect, pixel.x, pixel.y)] |= SKEL_SOLID;
    }
    for (gint sweep = 0; sweep < CLAIM_SWEEPS; sweep++) {
        gint way = sweep % 2 ? -1 : 1;
        gssize back = (gssize)-way * rect.width;
        for (gint i = 1; i < rect.height - 1; i++) {
            gint y = rect.y + (way > 0 ? i : rect.height - 1 - i);
            claim_row(rig, y, 1, (gssize[]){back, -1, back - 1, back + 1}, 4);
            claim_row(rig, y, -1, (gssize[]){1}, 1);
        }
        if (!skel_report(progress, (sweep + 1.0) / CLAIM_SWEEPS, error))
            return FALSE;
    }
    return TRUE;
}

/* Lets the leader's free neighbours follow it. Solid ones always do, also across a corner. */
static void lead(SkelRig *rig, SkelFollower leader)
{
    guint32 carrier = rig->carriers[rect_index(rig->rect, leader.pixel.x, leader.pixel.y)];
    gboolean in_reach = leader.steps < FRINGE_REACH + rig->seats[carrier - 1].radius;
    for (gint way = 0; way < SKEL_RING; way++) {
        SkelPoint pixel = {leader.pixel.x + SKEL_RING_X[way], leader.pixel.y + SKEL_RING_Y[way]};
        gsize at = rect_index(rig->rect, pixel.x, pixel.y);
        if (rig->carriers[at] || !rect_holds(rect_grow(rig->rect, -1), pixel.x, pixel.y))
            continue;
        SkelFollower next = {pixel, leader.pixel, 0, 0};
        if (!(rig->flags[at] & SKEL_SOLID)) {
            gboolean shows =
                in_reach && colour_get(rig->matte.figure, pixel.x, pixel.y)[SKEL_ALPHA] > 0;
            next.steps = leader.steps + 1;
            next.clear_steps = shows ? 0 : leader.clear_steps + 1;
            if (way % 2 || next.clear_steps > CLEAR_MARGIN)
                continue;
        }
        rig->carriers[at] = carrier;
        skel_vec_push(&rig->fringe, SkelFollower, next);
    }
}

static gboolean add_fringe(SkelRig *rig, const SkelProgress *progress, GError **error)
{
    g_auto(SkelVec) edge = SKEL_VEC(SkelPoint);
    gssize width = rig->rect.width;
    SKEL_EACH_PIXEL (x, y, rig->rect) {
        const guint32 *at = &rig->carriers[rect_index(rig->rect, x, y)];
        if (!*at)
            continue;
        rig->flags[rect_index(rig->rect, x, y)] |= SKEL_KNIT;
        if (!(at[-1] && at[1] && at[-width] && at[width]))
            skel_vec_push(&edge, SkelPoint, {x, y});
    }
    for (gsize i = 0; i < edge.count; i++)
        lead(rig, (SkelFollower){.pixel = skel_vec_at(&edge, SkelPoint, i)});
    for (gsize i = 0; i < rig->fringe.count; i++) {
        lead(rig, skel_vec_at(&rig->fringe, SkelFollower, i));
        if (!skel_tick(progress, i, rect_area(rig->rect), error))
            return FALSE;
    }
    return skel_vec_check(&edge, error) && skel_vec_check(&rig->fringe, error);
}

/* Whether no neighbour hangs on a bone at the other side of a gap. */
static gboolean is_clear_of_gaps(const SkelRig *rig, SkelPoint pixel)
{
    const SkelSeat *own = &rig->seats[rig->carriers[rect_index(rig->rect, pixel.x, pixel.y)] - 1];
    for (gint way = 0; way < SKEL_RING; way++) {
        guint32 carrier = rig->carriers[rect_index(rig->rect, pixel.x + SKEL_RING_X[way],
                                                   pixel.y + SKEL_RING_Y[way])];
        const SkelSeat *other = carrier ? &rig->seats[carrier - 1] : own;
        SkelXY to_own = {own->x - pixel.x, own->y - pixel.y};
        SkelXY to_other = {other->x - pixel.x, other->y - pixel.y};
        if (other != own &&
            xy_distance(to_own, to_other) >= APART * (own->radius + other->radius) &&
            xy_dot(xy_unit(to_own), xy_unit(to_other)) < OPPOSITE)
            return FALSE;
    }
    return TRUE;
}

/* Fields that went no further than the shape would have its stairs, and fray its edges. */
static void knit_fringe(const SkelRig *rig)
{
    for (gsize i = 0; i < rig->fringe.count; i++) {
        const SkelFollower *follower = &skel_vec_at(&rig->fringe, SkelFollower, i);
        SkelPoint own = follower->pixel, leader = follower->leader;
        if (!follower->steps ||
            (rig->flags[rect_index(rig->rect, leader.x, leader.y)] & SKEL_KNIT &&
             is_clear_of_gaps(rig, own)))
            rig->flags[rect_index(rig->rect, own.x, own.y)] |= SKEL_KNIT;
    }
}

static void measure_loads(const SkelRig *rig)
{
    SkelRect rect = rig->rect;
    for (gint y = 0; y < rect.height; y++) {
        const guint32 *row = rig->carriers + (gsize)y * rect.width;
        for (gint from = 0, to = 0; from < rect.width; from = to) {
            while (to < rect.width && row[to] == row[from])
                to++;
            if (row[from])
                rig->loads[row[from] - 1] = rect_join(
                    rig->loads[row[from] - 1], (SkelRect){rect.x + from, rect.y + y, to - from, 1});
        }
    }
}

static void add_flags(const SkelRig *rig, const SkelMask *mask, guint8 flag)
{
    for (gint y = 0; y < mask->rect.height; y++) {
        guint8 *restrict flags = rig->flags + rect_index(rig->rect, mask->rect.x, mask->rect.y + y);
        const guint8 *restrict row = mask->pixels + y * mask->stride;
        for (gint x = 0, width = mask->rect.width; x < width; x++)
            flags[x] |= row[x] * flag;
    }
}

static gboolean make_planes(SkelRig *rig, SkelRect shape, GError **error)
{
    const SkelBones *bones = rig->bones;
    if (!(rig->seats = skel_new(SkelSeat, bones->count, error)) ||
        !(rig->loads = skel_new(SkelRect, bones->count, error)))
        return FALSE;
    gfloat deepest = 0;
    for (gsize i = 0; i < bones->count; i++) {
        SkelXY centre = xy_scale(bones->at[i].centre, 1.0 / rig->reduction);
        rig->seats[i] = (SkelSeat){(gfloat)(centre.x - 0.5), (gfloat)(centre.y - 0.5),
                                   bones->at[i].radius / rig->reduction};
        deepest = MAX(deepest, rig->seats[i].radius);
    }
    SkelRect soft = rect_grow(shape, FRINGE_REACH + (gint)deepest);
    rig->rect =
        rect_grow(rect_join(shape, rect_meet(soft, rig->matte.figure->rect)), CLEAR_MARGIN + 1);
    return (rig->flags = skel_new(guint8, rect_area(rig->rect), error)) &&
           (rig->carriers = skel_new(guint32, rect_area(rig->rect), error));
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

gboolean skel_rig_init(SkelRig *rig, const SkelBones *bones, const SkelMask *mask,
                       SkelPicture *picture, gint reduction, const SkelProgress *progress,
                       GError **error)
{
    *rig = (SkelRig){.bones = bones, .reduction = reduction, .fringe = SKEL_VEC(SkelFollower)};
    g_autoptr(SkelPicture) source =
        picture ? skel_picture_ref(picture) : draw_silhouette(mask, error);
    if (!source)
        return FALSE;
    gboolean on_paper = skel_lies_on_paper(source, mask);
    const SkelMask *solid = bones->solid->mask;
    g_autoptr(SkelPicture) small = NULL;
    g_autoptr(SkelMask) small_mask = NULL;
    g_autoptr(SkelMask) small_solid = NULL;
    if (reduction > 1 &&
        (!(small = skel_picture_reduce(source, reduction, SKEL_STAGE(progress, 0, 0.2), error)) ||
         !(mask = small_mask = skel_mask_reduce(mask, reduction, error)) ||
         !(solid = small_solid = skel_mask_reduce(solid, reduction, error))))
        return FALSE;
    if (!skel_matte_init(&rig->matte, small ? small : source, mask, on_paper,
                         SKEL_STAGE(progress, 0.2, 0.4), error) ||
        !make_planes(rig, solid->rect, error))
        return FALSE;
    add_flags(rig, solid, SKEL_SOLID);
    add_flags(rig, mask, SKEL_SHOWN);
    if (!claim_pixels(rig, SKEL_STAGE(progress, 0.4, 0.9), error) ||
        !add_fringe(rig, SKEL_STAGE(progress, 0.9, 1), error))
        return FALSE;
    knit_fringe(rig);
    measure_loads(rig);
    return TRUE;
}

void skel_rig_clear(SkelRig *rig)
{
    skel_matte_clear(&rig->matte);
    skel_vec_clear(&rig->fringe);
    g_free(rig->flags);
    g_free(rig->carriers);
    g_free(rig->seats);
    g_free(rig->loads);
    g_free(rig->anchors[0]);
    g_free(rig->anchors[1]);
    *rig = (SkelRig){0};
}

void skel_rig_extend(const SkelRig *rig, gfloat *values, SkelRect rect)
{
    for (gsize i = 0; i < rig->fringe.count; i++) {
        const SkelFollower *follower = &skel_vec_at(&rig->fringe, SkelFollower, i);
        SkelPoint to = follower->pixel, from = follower->leader;
        if (!(rig->flags[rect_index(rig->rect, to.x, to.y)] & SKEL_KNIT) &&
            rect_holds(rect, to.x, to.y) && rect_holds(rect, from.x, from.y))
            values[rect_index(rect, to.x, to.y)] = values[rect_index(rect, from.x, from.y)];
    }
}

gboolean skel_rig_add_anchors(SkelRig *rig, const SkelProgress *progress, GError **error)
{
    gsize area = rect_area(rig->rect);
    g_autofree gfloat *reaches = skel_new(gfloat, area, error);
    if (!reaches || !(rig->anchors[0] = skel_new(gfloat, area, error)) ||
        !(rig->anchors[1] = skel_new(gfloat, area, error)))
        return FALSE;
    for (gsize at = 0; at < area; at++) {
        if (!(rig->flags[at] & SKEL_KNIT))
            continue;
        const SkelSeat *seat = &rig->seats[rig->carriers[at] - 1];
        reaches[at] = ANCHOR_SHARE * seat->radius + ANCHOR_PIXELS;
        rig->anchors[0][at] = seat->x;
        rig->anchors[1][at] = seat->y;
    }
    if (!skel_field_smooth(rig->anchors[0], rig->anchors[1], reaches, rig->rect, progress, error))
        return FALSE;
    skel_rig_extend(rig, rig->anchors[0], rig->rect);
    skel_rig_extend(rig, rig->anchors[1], rig->rect);
    return TRUE;
}
