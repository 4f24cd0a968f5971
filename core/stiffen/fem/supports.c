/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The supports that let a part slide or turn, and whether they are enough to hold it. */
#include "raster/flood-fill.h"
#include "stiffen/fem/boundary-conditions.h"

/* Pixels each way over which the outline's normal is taken, to span its stairs. */
#define NORMAL_REACH 6
/* Normals belong to one face of the outline if the cosine between them is more: 15 degrees. */
#define SAME_FACE 0.966
/* At most FACE_TRIES points of a rest are tried as its main face, which bounds the time. */
#define FACE_TRIES 200
/* A stretch beside the main face counts if it is longer than SPILL_DEPTHS times the mark's depth.
 * A shorter one is where a round brush has spilled past a corner. */
#define SPILL_DEPTHS 3
/* A motion is free if the rollers resist it with less than this share of their stiffness: that of
 * normals 4 degrees off, as the stairs of an outline can make them. */
#define FREE_SHARE 0.005
/* A slide is called level or upright if the sine of its angle to that is less. */
#define NEARLY_SQUARE 0.05

/* The value of the piece that is being checked, in a copy of the shape. */
#define THIS_PIECE 2

static void add_roller(SkelBoundaryConditions *conditions, SkelRoller roller, SkelPixel pixel)
{
    skel_vec_push(&conditions->rollers, SkelRoller, roller);
    skel_vec_push(&conditions->sliding, SkelPixel, pixel);
}

void skel_supports_add_screw(SkelBoundaryConditions *conditions, const SkelMask *shape,
                             const SkelRing *hole)
{
    for (gssize i = 0; i < hole->count; i++) {
        SkelXY at = hole->points[i];
        add_roller(conditions,
                   (SkelRoller){at, xy_direction(at, hole->centre), conditions->supports.count},
                   skel_ring_pixel(hole, i, shape));
    }
    skel_vec_push(&conditions->supports, SkelSupport,
                  {SKEL_SUPPORT_SCREW, hole->centre.x, hole->centre.y, hole->radius, 0, 0});
}

/* A marked point of the outline. */
typedef struct {
    SkelXY at, out;
    SkelPixel pixel;
} Contact;

/* The normal that most contacts share, each counting more the closer it agrees. A face that the
 * push presses down counts up to twice, which decides between the two sides of a corner. */
static SkelXY find_main_face(const Contact *contacts, gsize count, SkelXY push)
{
    SkelXY best = {0, 0};
    gdouble most = 0;
    for (gsize i = 0; i < count; i += 1 + count / FACE_TRIES) {
        gdouble votes = 0;
        for (gsize k = 0; k < count; k++)
            votes += MAX(sqrt(1 - SAME_FACE) -
                             sqrt(MAX(1 - xy_dot(contacts[i].out, contacts[k].out), 0)),
                         0);
        votes *= 1 + MAX(xy_dot(contacts[i].out, push), 0);
        if (votes > most) {
            most = votes;
            best = contacts[i].out;
        }
    }
    return best;
}

/* The main face rests on a plane. Other stretches, as in a cradle, follow the outline. */
gboolean skel_supports_add_rest(SkelBoundaryConditions *conditions, const SkelPartRaster *part,
                                const SkelMask *marked, guint8 mark, gdouble depth, GError **error)
{
    g_auto(SkelVec) found = SKEL_VEC(Contact);
    SKEL_EACH (const SkelRing, ring, &part->border.rings)
        for (gssize i = 0; i < ring->count; i++) {
            SkelPixel pixel = skel_ring_pixel(ring, i, part->shape->mask);
            if (*skel_pixel_in(marked, pixel) == mark)
                skel_vec_push(&found, Contact,
                              {ring->points[i],
                               xy_scale(skel_ring_inward(ring, i, NORMAL_REACH), -1), pixel});
        }
    const Contact *contacts = found.data;
    SkelXY face = find_main_face(contacts, found.count, conditions->direction);
    SkelXY sum = {0, 0};
    gdouble length = 0;
    for (gsize first = 0, end = 0; first < found.count; first = end) {
        gboolean is_main = xy_dot(contacts[first].out, face) > SAME_FACE;
        for (end = first + 1; end < found.count; end++)
            if ((xy_dot(contacts[end].out, face) > SAME_FACE) != is_main ||
                xy_distance(contacts[end].at, contacts[end - 1].at) > 2)
                break;
        if (!is_main && (gdouble)(end - first) <= SPILL_DEPTHS * depth + NORMAL_REACH)
            continue;
        for (const Contact *one = contacts + first; one < contacts + end; one++) {
            add_roller(conditions,
                       (SkelRoller){one->at, is_main ? face : one->out, conditions->supports.count},
                       one->pixel);
            sum = xy_add_scaled(sum, one->at, is_main);
            length += is_main;
        }
    }
    if (length > 0)
        skel_vec_push(
            &conditions->supports, SkelSupport,
            {SKEL_SUPPORT_REST, sum.x / length, sum.y / length, length / 2, face.x, face.y});
    return skel_vec_check(&found, error);
}

/* The stiffness of a piece's rollers against its rigid motions: shifts along x and y, and a turn
 * about the mask's corner. Each support has the weight 1. */
typedef struct {
    gdouble xx, xy, yy;
    SkelXY coupling; /* of the shifts with the turn */
    gdouble turning;
    gdouble weight, squares; /* the moments of the rollers' places, of order 0 and 2... */
    SkelXY places;           /* ...and 1 */
    SkelSupport *screw;      /* the last, or NULL */
} Restraint;

static gboolean is_in_piece(const SkelMask *pieces, const SkelVec *pixels, gsize i)
{
    return *skel_pixel_in(pieces, skel_vec_at(pixels, SkelPixel, i)) == THIS_PIECE;
}

static Restraint sum_rollers(const SkelBoundaryConditions *conditions, const SkelMask *pieces)
{
    Restraint sum = {0};
    const SkelRoller *rollers = conditions->rollers.data;
    for (gsize first = 0, end = 0; first < conditions->rollers.count; first = end) {
        while (end < conditions->rollers.count && rollers[end].support == rollers[first].support)
            end++;
        if (!is_in_piece(pieces, &conditions->sliding, first))
            continue;
        SkelSupport *support =
            &skel_vec_at(&conditions->supports, SkelSupport, rollers[first].support);
        sum.screw = support->kind == SKEL_SUPPORT_SCREW ? support : sum.screw;
        gdouble weight = 1 / (gdouble)(end - first);
        for (const SkelRoller *one = rollers + first; one < rollers + end; one++) {
            gdouble lever = xy_cross(one->at, one->normal);
            sum.xx += weight * one->normal.x * one->normal.x;
            sum.xy += weight * one->normal.x * one->normal.y;
            sum.yy += weight * one->normal.y * one->normal.y;
            sum.coupling = xy_add_scaled(sum.coupling, one->normal, weight * lever);
            sum.turning += weight * lever * lever;
            sum.weight += weight;
            sum.places = xy_add_scaled(sum.places, one->at, weight);
            sum.squares += weight * xy_dot(one->at, one->at);
        }
    }
    return sum;
}

static gboolean refuse_slide(SkelXY way, GError **error)
{
    if (fabs(way.y) < NEARLY_SQUARE)
        return skel_refuse(error, _("The part would slide left or right: mark one place as held"));
    if (fabs(way.x) < NEARLY_SQUARE)
        return skel_refuse(error, _("The part would slide up or down: mark one place as held"));
    return skel_refuse(
        error,
        _("The part would slide along a slope, %.0f degrees clockwise from the right: "
          "mark one place as held"),
        atan2(fabs(way.y), way.y < 0 ? -way.x : way.x) * 180 / G_PI);
}

static gboolean settle_piece(SkelBoundaryConditions *conditions, const SkelMask *pieces,
                             GError **error)
{
    for (gsize i = 0; i < conditions->held.count; i++)
        if (is_in_piece(pieces, &conditions->held, i))
            return TRUE;
    Restraint sum = sum_rollers(conditions, pieces);
    if (sum.weight == 0)
        return skel_refuse(error,
                           _("The 'load' mark is on a piece of the shape that has no 'hold' mark"));
    /* The lesser eigenvalue of the shifts' matrix, and its vector. */
    gdouble least = (sum.xx + sum.yy - xy_length((SkelXY){sum.xx - sum.yy, 2 * sum.xy})) / 2;
    if (least < FREE_SHARE * sum.weight && !sum.screw)
        return refuse_slide(xy_unit(sum.xx > sum.yy ? (SkelXY){-sum.xy, sum.xx - least}
                                                    : (SkelXY){sum.yy - least, -sum.xy}),
                            error);
    /* The turn that is resisted least is about `pivot`, with the Schur complement's stiffness. */
    gdouble determinant = sum.xx * sum.yy - sum.xy * sum.xy;
    SkelXY shift = {(sum.yy * sum.coupling.x - sum.xy * sum.coupling.y) / determinant,
                    (sum.xx * sum.coupling.y - sum.xy * sum.coupling.x) / determinant};
    SkelXY pivot = {shift.y, -shift.x};
    gdouble inertia =
        sum.squares - 2 * xy_dot(pivot, sum.places) + sum.weight * xy_dot(pivot, pivot);
    if (sum.turning - xy_dot(sum.coupling, shift) >= FREE_SHARE * inertia)
        return TRUE;
    if (sum.screw) {
        /* Each of the screw's rollers gets a second one across it. */
        sum.screw->kind = SKEL_SUPPORT_TIGHT_SCREW;
        for (gsize i = 0, count = conditions->rollers.count; i < count; i++) {
            SkelRoller roller = skel_vec_at(&conditions->rollers, SkelRoller, i);
            roller.normal = xy_normal(roller.normal);
            if (&skel_vec_at(&conditions->supports, SkelSupport, roller.support) == sum.screw)
                add_roller(conditions, roller, skel_vec_at(&conditions->sliding, SkelPixel, i));
        }
        return skel_vecs_check(error, &conditions->rollers, &conditions->sliding);
    }
    return skel_refuse(error,
                       _("The part would turn about the point %.0f, %.0f: mark one place as held"),
                       pivot.x + pieces->rect.x, pivot.y + pieces->rect.y);
}

gboolean skel_supports_settle(SkelBoundaryConditions *conditions, const SkelMask *shape,
                              GError **error)
{
    g_autoptr(SkelMask) pieces = skel_mask_new_cropped(shape, error);
    if (!pieces)
        return FALSE;
    g_auto(SkelVec) runs = SKEL_VEC(SkelSpan);
    SKEL_EACH (const SkelPixel, at, &conditions->pushed) {
        if (!*skel_pixel_in(pieces, *at))
            continue;
        if (!skel_flood_fill(skel_mask_view(pieces), at->x, at->y, SKEL_8_CONNECTED, THIS_PIECE,
                             &runs, error) ||
            !settle_piece(conditions, pieces, error))
            return FALSE;
        skel_runs_paint(&runs, pieces->pixels, pieces->stride, 0);
    }
    return TRUE;
}

gboolean skel_mark_is_near(const SkelVec *mark, SkelXY at, gdouble reach)
{
    SKEL_EACH (const SkelPixel, pixel, mark)
        if (xy_distance(at, skel_pixel_centre(*pixel)) <= reach)
            return TRUE;
    return FALSE;
}
