/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "stiffen/fem/boundary-conditions.h"

/* The slack is SLACK + SLACK_SHARE * sqrt(area) pixels, for stairs and an uneven drawing. */
#define SLACK 1.5
#define SLACK_SHARE 0.005
/* The fractions of the outline, and of a mark, that may lack an image. Marks are hand-drawn. */
#define ODD_OUTLINE 0.005
#define ODD_MARK 0.1
/* Pixels of a mark that are sampled, which bounds the time. */
#define MOST_MARK_TRIES 500
/* A push is along or across a mirror if |sin cos| of their angle is less: about half a degree. */
#define SQUARE 0.01
/* Pixels each way over which the outline's normal is taken, to span its stairs. */
#define NORMAL_REACH 3

typedef struct {
    const SkelShape *shape;
    const SkelBorder *border;
    const SkelBoundaryConditions *conditions;
    SkelMask *held, *sliding, *pushed;
} Subject;

/* The centroid and a principal axis of the area, by Green's theorem. */
static SkelXY find_axis(const SkelBorder *border, SkelXY *centre)
{
    gdouble area = 0;
    gdouble xy = 0;
    gdouble excess = 0; /* of the moment of x squared over that of y squared */
    SkelXY sum = {0, 0};
    SKEL_EACH (const SkelRing, ring, &border->rings)
        for (gssize i = 0; i < ring->count; i++) {
            SkelXY a = ring->points[i];
            SkelXY b = skel_ring_point(ring, i + 1);
            SkelXY both = xy_add(a, b);
            gdouble part = xy_cross(a, b) / 2;
            area += part;
            sum = xy_add_scaled(sum, both, part / 3);
            xy += part * (both.x * both.y + a.x * a.y + b.x * b.y) / 12;
            excess += part * (both.x * both.x - a.x * b.x - both.y * both.y + a.y * b.y) / 6;
        }
    area = MAX(area, 1);
    SkelXY mean = xy_scale(sum, 1 / area);
    /* The mirror of a pixel-exact shape lies on a multiple of half a pixel. */
    *centre = (SkelXY){round(8 * mean.x) / 8, round(8 * mean.y) / 8};
    SkelXY doubled = xy_unit((SkelXY){excess / area - mean.x * mean.x + mean.y * mean.y,
                                      2 * (xy / area - mean.x * mean.y)});
    return doubled.x > -1 ? xy_unit((SkelXY){doubled.x + 1, doubled.y}) : (SkelXY){0, 1};
}

static gboolean mirrors_outline(const SkelSymmetry *one, const Subject *subject)
{
    const SkelBorder *border = subject->border;
    gdouble spare = ODD_OUTLINE * (gdouble)border->points.count;
    for (gsize r = 0; r < border->rings.count && spare >= 0; r++) {
        const SkelRing *ring = &skel_vec_at(&border->rings, SkelRing, r);
        for (gssize i = 0; i < ring->count; i++) {
            SkelXY at = xy_add_scaled(ring->points[i], skel_ring_inward(ring, i, NORMAL_REACH),
                                      one->slack + 1);
            gdouble depth = skel_depth(subject->shape, skel_symmetry_image(one, 1, at));
            spare -= fabs(depth - skel_depth(subject->shape, at)) > one->slack;
        }
    }
    return spare >= 0;
}

static gboolean mirrors_mark(const SkelSymmetry *one, const SkelVec *pixels, const SkelMask *mask)
{
    gint reach = (gint)(2 * one->slack);
    gsize tried = 0;
    gsize odd = 0;
    for (gsize i = 0; i < pixels->count; i += 1 + pixels->count / MOST_MARK_TRIES, tried++) {
        SkelXY at =
            skel_symmetry_image(one, 1, skel_pixel_centre(skel_vec_at(pixels, SkelPixel, i)));
        gboolean found = FALSE;
        for (gint y = -reach; y <= reach && !found; y++)
            for (gint x = -reach; x <= reach && !found; x++)
                found = skel_holds(mask, (gint)at.x + x, (gint)at.y + y);
        odd += !found;
    }
    return (gdouble)odd <= ODD_MARK * (gdouble)tried;
}

/* A push across the mirror is reversed by it, which changes no stiffness. */
static gboolean is_mirror(const SkelSymmetry *symmetry, const Subject *subject, SkelXY normal)
{
    const SkelSymmetry one = {symmetry->centre, {normal}, 1, symmetry->slack};
    const SkelBoundaryConditions *conditions = subject->conditions;
    return fabs(xy_dot(normal, conditions->direction) * xy_cross(normal, conditions->direction)) <
               SQUARE &&
           mirrors_outline(&one, subject) && mirrors_mark(&one, &conditions->held, subject->held) &&
           mirrors_mark(&one, &conditions->sliding, subject->sliding) &&
           mirrors_mark(&one, &conditions->pushed, subject->pushed);
}

static SkelMask *draw_mark(const SkelRect *rect, const SkelVec *pixels, GError **error)
{
    return skel_mask_new_from_list(pixels->count ? rect : &(SkelRect){0}, pixels->data,
                                   pixels->count, error);
}

gboolean skel_symmetry_find(SkelSymmetry *symmetry, const SkelShape *shape, gdouble area,
                            const SkelBorder *border, const SkelBoundaryConditions *conditions,
                            GError **error)
{
    const SkelRect *rect = &shape->mask->rect;
    g_autoptr(SkelMask) held = draw_mark(rect, &conditions->held, error);
    g_autoptr(SkelMask) sliding = held ? draw_mark(rect, &conditions->sliding, error) : NULL;
    g_autoptr(SkelMask) pushed = sliding ? draw_mark(rect, &conditions->pushed, error) : NULL;
    if (!pushed)
        return FALSE;
    const Subject subject = {shape, border, conditions, held, sliding, pushed};
    *symmetry = (SkelSymmetry){.slack = SLACK + SLACK_SHARE * sqrt(area)};
    const SkelXY diagonal = {G_SQRT2 / 2, -G_SQRT2 / 2};
    const SkelXY tries[] = {{1, 0}, diagonal, find_axis(border, &symmetry->centre)};
    SkelXY *normals = symmetry->normals;
    for (gsize i = 0; i < G_N_ELEMENTS(tries) && !symmetry->mirrors && border->rings.count; i++) {
        const SkelXY pair[] = {tries[i], {-tries[i].y, tries[i].x}};
        for (gint k = 0; k < 2; k++)
            if (is_mirror(symmetry, &subject, pair[k]))
                normals[symmetry->mirrors++] = pair[k];
        if (i == 0 && symmetry->mirrors == 2 && is_mirror(symmetry, &subject, diagonal)) {
            normals[symmetry->mirrors++] = normals[0];
            normals[0] = diagonal;
        }
    }
    return TRUE;
}

SkelXY skel_symmetry_snap(const SkelSymmetry *symmetry, SkelXY at, gdouble reach)
{
    SkelXY snapped = at;
    for (guint i = 0; i < symmetry->mirrors; i++) {
        gdouble side = skel_symmetry_side(symmetry, i, at);
        if (fabs(side) <= reach) {
            snapped = xy_add_scaled(at, symmetry->normals[i], -side);
            reach = fabs(side);
        }
    }
    return snapped;
}
