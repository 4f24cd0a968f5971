/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "reshape/deform/deform.h"

#include "reshape/deform/diffusion.h"

/* How far to either side of the cut each change blends in, in radii of the joint. */
#define STRETCH_BLEND 0.5F
#define LONGEST_SWELL 2.0F
#define SHORTEST_BEND 1.2
#define LONGEST_BEND 2.6

/* A bend ends within this share of its limb, so that the limb's end makes the whole turn. */
#define BEND_IN_LIMB 0.8

/* A blend speeds up and slows down over this share of its length, at each end. */
#define EASING 0.25F

/* The inside of a bend may lose this share of its length; losing all of it would be a fold. */
#define MOST_SQUEEZE 0.7

/* Past this angle a bend is so short that its sides press together, as in a bent elbow. A long one
 * would enclose a speck of background. */
#define HAIRPIN 120

/* The share to which a bend follows a true arc. More would fold a body that widens beside it. */
#define ROUNDING 0.6

/* Beside a joint, the body moves as though it were at most this many of the joint's radii thick. */
#define LEVER_RADII 1.2

/* Where thickened parts overlap, the pixel that is nearer to its bone lies in front. */
#define SINKING 0.01F

/* From 0 to 1 as `side` goes from -reach to reach. */
static inline gfloat blend(gfloat side, gfloat reach)
{
    gfloat share = skel_share(0.5F + side / (2 * reach));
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

static inline gfloat radius_of(const SkelMoves *moves, const SkelMove *move)
{
    return MAX(moves->rig->seats[move->limb.joint].radius, 1);
}

/* A greater swelling takes longer to rise. */
static inline gfloat thickening_reach(const SkelMoves *moves, const SkelMove *move)
{
    return radius_of(moves, move) * CLAMP(sqrtf((gfloat)move->thicken), 1, LONGEST_SWELL);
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
static void scale_pixel(const SkelMoves *moves, const SkelMove *move, gfloat side, SkelXY offset,
                        SkelCarried *pixel)
{
    gfloat radius = radius_of(moves, move);
    SkelXY along = xy_sub(pixel->place, move->root);
    gfloat share = blend(side, thickening_reach(moves, move));
    pixel->place = xy_add_scaled(pixel->place, along,
                                 (move->stretch - 1) *
                                     temper(blend(side, STRETCH_BLEND * radius), along, radius));
    pixel->thickness *= 1 + (move->thicken - 1) * temper(share, offset, radius);
    pixel->height += share * move->rank;
}

/* Each pixel turns rigidly, by its share of the angle. That alone would bulge at the joint, so it
 * also shifts the bone towards the arc that cuts the corner. */
static void turn_pixel(const SkelMove *move, SkelXY whole, gfloat side, SkelCarried *pixel)
{
    gfloat share = blend(side, move->bend);
    if (share == 0)
        return;
    SkelXY by = share == 1 ? whole : heading(share * move->degrees);
    pixel->place = xy_add_scaled(move->pivot, rotate(xy_sub(pixel->place, move->pivot), by), 1);
    pixel->height += share * move->rank;
    if (share == 1 || move->rounding == 0)
        return;
    gdouble radius = (1 + whole.x) / whole.y;
    SkelXY shift =
        xy_add_scaled((SkelXY){radius * by.y - 1, radius * (1 - by.x)}, by, 1 - 2.0 * share);
    pixel->place =
        xy_add_scaled(pixel->place, rotate(shift, move->ahead), move->arm * move->rounding);
}

/* What is left of a dropped limb is the joint's disc. */
static gfloat share_dropped(const SkelRig *rig, const SkelMove *move, gint x, gint y)
{
    const SkelSeat *seat = &rig->seats[move->limb.joint];
    return skel_share((gfloat)xy_length((SkelXY){x - seat->x, y - seat->y}) - seat->radius + 0.75F);
}

static gboolean scales(const SkelMove *move)
{
    return move->stretch != 1 || move->thicken != 1;
}

static void scale_line(const SkelMoves *moves, SkelRect line, SkelCarried *pixels)
{
    const SkelRig *rig = moves->rig;
    gsize first = rect_index(rig->rect, line.x, line.y);
    const guint32 *carriers = rig->carriers + first;
    for (gint i = 0; i < line.width; i++)
        pixels[i] = (SkelCarried){rig->anchors[0] ? anchor_at(rig, first + i) : (SkelXY){0, 0}, 0,
                                  0, moves->thicken_all};
    for (gsize m = 0; rig->anchors[0] && m < moves->list.count; m++) {
        const SkelMove *move = &skel_vec_at(&moves->list, SkelMove, m);
        SkelRect part = scales(move) ? rect_intersect(line, move->limb.rect) : (SkelRect){0};
        SKEL_EACH_PIXEL (x, y, part) {
            gint i = x - line.x;
            if (carriers[i])
                scale_pixel(moves, move, skel_limb_get_side(&move->limb, carriers[i], x, y),
                            xy_sub((SkelXY){x, y}, anchor_at(rig, first + i)), &pixels[i]);
        }
    }
    for (gint i = 0; i < line.width; i++) {
        SkelXY rest = {line.x + i, line.y};
        if (!rig->anchors[0] || !carriers[i]) {
            pixels[i].place = rest;
            continue;
        }
        SkelXY offset = xy_sub(rest, anchor_at(rig, first + i));
        pixels[i].place = xy_add_scaled(pixels[i].place, offset, pixels[i].thickness);
        if (pixels[i].thickness > 1)
            pixels[i].height -=
                SINKING * (gfloat)xy_length(offset) / (rig->seats[carriers[i] - 1].radius + 1);
    }
}

void skel_moves_carry(const SkelMoves *moves, SkelRect line, SkelCarried *pixels)
{
    const guint32 *carriers = moves->rig->carriers + rect_index(moves->rig->rect, line.x, line.y);
    scale_line(moves, line, pixels);
    for (gsize m = 0; m < moves->list.count; m++) {
        const SkelMove *move = &skel_vec_at(&moves->list, SkelMove, m);
        SkelRect part = rect_intersect(line, move->limb.rect);
        SkelXY whole = heading(move->degrees);
        SKEL_EACH_PIXEL (x, y, part) {
            guint32 carrier = carriers[x - line.x];
            SkelCarried *pixel = &pixels[x - line.x];
            if (carrier && move->degrees != 0)
                turn_pixel(move, whole, skel_limb_get_side(&move->limb, carrier, x, y), pixel);
            if (carrier && move->drops && move->limb.marks[carrier - 1])
                pixel->gone = MAX(pixel->gone, share_dropped(moves->rig, move, x, y));
        }
    }
}

void skel_moves_init(SkelMoves *moves, const SkelRig *rig)
{
    *moves = (SkelMoves){.rig = rig, .list = SKEL_VEC(SkelMove), .thicken_all = 1};
}

void skel_moves_clear(SkelMoves *moves)
{
    for (gsize m = 0; m < moves->list.count; m++)
        skel_limb_clear(&skel_vec_at(&moves->list, SkelMove, m).limb);
    skel_vec_clear(&moves->list);
}

static SkelMove *find_move(SkelMoves *moves, guint32 joint, GError **error)
{
    SkelVec *list = &moves->list;
    gsize m = 0;
    while (m < list->count && skel_vec_at(list, SkelMove, m).limb.joint > joint)
        m++;
    if (m < list->count && skel_vec_at(list, SkelMove, m).limb.joint == joint)
        return &skel_vec_at(list, SkelMove, m);
    if (!skel_vec_reserve(list, 1)) {
        skel_fail_memory(error);
        return NULL;
    }
    SkelMove *move = &skel_vec_at(list, SkelMove, m);
    memmove(move + 1, move, (list->count++ - m) * sizeof *move);
    *move = (SkelMove){.stretch = 1, .thicken = 1};
    return skel_limb_init(&move->limb, moves->rig, joint, error) ? move : NULL;
}

static gdouble multiply(gdouble factor, gdouble by)
{
    return CLAMP(factor * by, 1.0 / SKEL_MAX_FACTOR, SKEL_MAX_FACTOR);
}

gboolean skel_moves_add(SkelMoves *moves, const SkelEdit *edit, guint32 joint, guint rank,
                        GError **error)
{
    if (edit->kind == SKEL_EDIT_THICKEN_ALL)
        moves->thicken_all = multiply(moves->thicken_all, edit->amount);
    if (joint == SKEL_NONE)
        return TRUE;
    SkelMove *move = find_move(moves, joint, error);
    if (!move)
        return FALSE;
    move->rank = (gfloat)rank + 1;
    move->drops |= edit->kind == SKEL_EDIT_DROP;
    if (edit->kind == SKEL_EDIT_TURN)
        move->degrees = round(remainder(move->degrees + edit->amount, 360) * 1e3) / 1e3;
    if (edit->kind == SKEL_EDIT_STRETCH)
        move->stretch = multiply(move->stretch, edit->amount);
    if (edit->kind == SKEL_EDIT_THICKEN)
        move->thicken = multiply(move->thicken, edit->amount);
    return TRUE;
}

/* Makes the bend just long enough for its inside not to fold, at the size that the joint will have.
 */
static void plan_bend(SkelMoves *moves, SkelMove *move)
{
    gdouble thickness = moves->thicken_all, shortening = 1, scale = MAX(thickness, 1);
    for (gsize m = 0; m < moves->list.count; m++) {
        const SkelMove *other = &skel_vec_at(&moves->list, SkelMove, m);
        if (!other->limb.marks[move->limb.joint])
            continue;
        thickness *= other == move ? MAX(other->thicken, 1) : other->thicken;
        shortening *= other == move ? MIN(other->stretch, 1) : other->stretch;
        scale *= MAX(MAX(other->stretch, other->thicken), 1);
    }
    moves->most_scale = MAX(moves->most_scale, scale);
    if (move->degrees == 0)
        return;
    /* Past a right angle, the arc would take ever more of the limb, so the corner is cut less. */
    gdouble degrees = fabs(move->degrees), half = degrees * (G_PI / 360);
    gdouble slack = MIN(1, (180 - degrees) / 90);
    SkelXY halfway = heading(degrees / 2);
    move->rounding = ROUNDING * slack * slack;
    gdouble shortcut = move->rounding * (1 - half * halfway.x / halfway.y);
    gdouble radii = half / (MOST_SQUEEZE * (1 - EASING) - shortcut);
    radii = (degrees > HAIRPIN ? half : radii) / shortening;
    gdouble bend = CLAMP(radii, SHORTEST_BEND, LONGEST_BEND) * radius_of(moves, move) * thickness;
    move->bend = (gfloat)MAX(MIN(bend, BEND_IN_LIMB * move->limb.length), 1);
    move->arm = move->bend * shortening;
}

/* The way in which the distance from the cut rises at the joint. */
static SkelXY find_ahead(const SkelMoves *moves, const SkelMove *move, SkelPoint joint)
{
    const SkelRig *rig = moves->rig;
    SkelRect near = rect_around(joint.x, joint.y, MAX((gint)(radius_of(moves, move) / 2), 1));
    SkelXY sum = {0, 0};
    if (rect_area(rect_intersect(near, move->limb.window)) == rect_area(near))
        SKEL_EACH_PIXEL (x, y, near)
            sum = xy_add_scaled(sum, (SkelXY){x - joint.x, y - joint.y},
                                rig->carriers[rect_index(rig->rect, x, y)]
                                    ? move->limb.sides[rect_index(move->limb.window, x, y)]
                                    : 0);
    return xy_unit(sum);
}

gboolean skel_moves_prepare(SkelMoves *moves, const SkelProgress *progress, GError **error)
{
    const SkelRig *rig = moves->rig;
    gsize count = moves->list.count;
    moves->most_scale = MAX(moves->thicken_all, 1);
    moves->rect = moves->thicken_all != 1 ? rig->rect : (SkelRect){0};
    for (gsize m = 0; m < count; m++) {
        SkelMove *move = &skel_vec_at(&moves->list, SkelMove, m);
        plan_bend(moves, move);
        SkelPoint joint = skel_rig_locate(rig, move->limb.joint);
        if (scales(move))
            move->root = anchor_at(rig, rect_index(rig->rect, joint.x, joint.y));
        gfloat reach = MAX(move->bend, scales(move) ? thickening_reach(moves, move) : 0);
        if (reach > 0 &&
            !skel_limb_measure(&move->limb, rig, reach,
                               SKEL_STAGE(progress, (gdouble)m / count, (m + 1.0) / count), error))
            return FALSE;
        moves->rect = rect_union(moves->rect, move->limb.rect);
    }
    for (gsize m = 0; m < count; m++) {
        SkelMove *move = &skel_vec_at(&moves->list, SkelMove, m);
        SkelPoint joint = skel_rig_locate(rig, move->limb.joint);
        SkelCarried pivot;
        scale_line(moves, rect_around(joint.x, joint.y, 0), &pivot);
        move->pivot = pivot.place;
        move->ahead = find_ahead(moves, move, joint);
    }
    return TRUE;
}
