/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The part's outline, extruded, and a floor in its cavities. */
#include "stiffen/solid/solid.h"

#include "raster/contour.h"

/* How far an edge may be from the outline, in pixels. Twice this must stay below the outline's
 * half pixel of clearance, or edges could cross. */
#define STRAY 0.08
/* Vertices are rounded to 1 / GRID pixels, which single precision still tells apart. */
#define GRID 64
/* Neither kind of file may exceed 4 GB, and takes at most this for a facet. */
#define FACET_BYTES 100

typedef struct {
    SkelVec *vertices; /* SkelPolygonVertex, from a pixel beyond the rectangle's corner */
    SkelVec *floored;  /* guint8 for each vertex: whether it is around a cavity with a floor */
    const SkelMask *shape;
    gboolean has_floor;
} Rings;

typedef enum {
    TOP,
    UNDERSIDE,
    FLOORS,
} Level;

/* The furthest point that an edge from `from` can reach with all points between near it, by cone
 * intersection (Sklansky and Gonzalez, 1980). */
static gsize edge_end(const SkelXY *points, const guint8 *corners, gsize count, gsize from)
{
    SkelXY start = points[from];
    SkelXY axis = {0, 0};
    gdouble low = -G_MAXDOUBLE, high = G_MAXDOUBLE;
    gdouble furthest = 0;
    gsize end = from + 1;
    for (gsize i = end; i <= count; i++) {
        SkelXY to = xy_sub(points[i % count], start);
        if (xy_is_zero(axis) && xy_length(to) > 2 * STRAY)
            axis = xy_unit(to);
        if (!xy_is_zero(axis)) {
            gdouble ahead = xy_dot(axis, to);
            if (ahead <= furthest)
                break;
            gdouble aside = xy_cross(axis, to);
            if (aside >= low * ahead && aside <= high * ahead)
                end = i;
            low = MAX(low, (aside - STRAY) / ahead);
            high = MIN(high, (aside + STRAY) / ahead);
            furthest = ahead;
        }
        if (low > high || corners[i % count])
            break;
    }
    return end;
}

/* A ring passes between the centres of four pixels. As the wall lines all of the shape's outline,
 * corners included, those four are in the shape only if the ring is around a cavity. */
static gboolean is_around_cavity(const SkelMask *shape, SkelXY point)
{
    for (gint i = 0; i < 4; i++)
        if (!skel_mask_contains(shape, (gint)floor(point.x - 0.5) + i % 2,
                                (gint)floor(point.y - 0.5) + i / 2))
            return FALSE;
    return TRUE;
}

static gboolean add_ring(const SkelXY *points, const guint8 *corners, gsize count, gpointer data,
                         GError **error)
{
    Rings *rings = data;
    SkelVec *vertices = rings->vertices;
    guint32 first = (guint32)vertices->count;
    guint8 floored = rings->has_floor && is_around_cavity(rings->shape, points[0]);
    for (gsize i = 0; i < count; i = edge_end(points, corners, count, i)) {
        skel_vec_push(rings->floored, guint8, floored);
        guint32 index = (guint32)vertices->count;
        skel_vec_push(vertices, SkelPolygonVertex,
                      {(guint32)lround((points[i].x - rings->shape->rect.x + 1) * GRID),
                       (guint32)lround((points[i].y - rings->shape->rect.y + 1) * GRID), index - 1,
                       index + 1});
    }
    if (!skel_vecs_check(error, vertices, rings->floored))
        return FALSE;
    skel_vec_at(vertices, SkelPolygonVertex, first).before = (guint32)vertices->count - 1;
    skel_vec_at(vertices, SkelPolygonVertex, vertices->count - 1).after = first;
    return TRUE;
}

/* `raised` has a bit for each corner that is on top. */
static void add_facet(SkelSolid *mesh, guint32 a, guint32 b, guint32 c, guint raised)
{
    skel_vec_push(&mesh->facets, SkelTriangle,
                  {{2 * a + (raised & 1), 2 * b + (raised >> 1 & 1), 2 * c + (raised >> 2)}});
}

/* Adds the level facets: the floors are within the cavities' rings, which it turns round, and the
 * underside is within the others. Without a floor, the top brings the underside along. */
static gboolean add_level(SkelSolid *mesh, const Rings *rings, Level level,
                          const SkelProgress *progress, GError **error)
{
    const gboolean floors = level == FLOORS;
    g_auto(SkelVec) vertices = SKEL_VEC(SkelPolygonVertex);
    g_auto(SkelVec) numbers = SKEL_VEC(guint32);
    g_auto(SkelVec) triangles = SKEL_VEC(SkelTriangle);
    for (guint32 i = 0; i < rings->vertices->count; i++) {
        SkelPolygonVertex own = skel_vec_at(rings->vertices, SkelPolygonVertex, i);
        guint32 skipped = i - (guint32)vertices.count;
        if (level != TOP && skel_vec_at(rings->floored, guint8, i) != floors)
            continue;
        skel_vec_push(&vertices, SkelPolygonVertex,
                      {own.x, own.y, (floors ? own.after : own.before) - skipped,
                       (floors ? own.before : own.after) - skipped});
        skel_vec_push(&numbers, guint32, i);
    }
    if (!skel_vecs_check(error, &vertices, &numbers) ||
        !skel_triangulate(vertices.data, vertices.count, &triangles, progress, error))
        return FALSE;
    const guint32 *number = numbers.data;
    for (gsize i = 0; number && i < triangles.count; i++) {
        const guint32 *at = skel_vec_at(&triangles, SkelTriangle, i).corners;
        if (level == UNDERSIDE || !rings->has_floor)
            add_facet(mesh, number[at[0]], number[at[1]], number[at[2]], 0);
        if (level != UNDERSIDE)
            add_facet(mesh, number[at[2]], number[at[1]], number[at[0]], floors ? 0 : 7);
    }
    return TRUE;
}

/* Each of the rings' vertices gives one at its foot, and then one on top. */
static gboolean extrude(SkelSolid *mesh, const Rings *rings, const SkelResult *result,
                        GError **error)
{
    const SkelCanvas *canvas = &result->shape->canvas;
    gdouble height =
        skel_options_get_width(result->options, "height", canvas) * skel_pixel_in_mm(canvas);
    for (guint32 i = 0; i < rings->vertices->count; i++) {
        SkelPolygonVertex own = skel_vec_at(rings->vertices, SkelPolygonVertex, i);
        gdouble x = (gdouble)own.x / GRID - 1 + rings->shape->rect.x;
        gdouble y = canvas->height - ((gdouble)own.y / GRID - 1 + rings->shape->rect.y);
        gdouble foot = skel_vec_at(rings->floored, guint8, i) * skel_space_get_floor(result->space);
        for (gint raised = 0; raised < 2; raised++)
            skel_vec_push(&mesh->vertices, SkelSolidVertex,
                          {{(gfloat)(x * SKEL_MM_PER_INCH / canvas->x_resolution),
                            (gfloat)(y * SKEL_MM_PER_INCH / canvas->y_resolution),
                            (gfloat)(raised ? height : foot * height)}});
        add_facet(mesh, own.after, i, i, 4);
        add_facet(mesh, i, own.after, own.after, 3);
    }
    if (mesh->facets.count <= G_MAXUINT32 / FACET_BYTES)
        return skel_vecs_check(error, &mesh->vertices, &mesh->facets);
    g_set_error_literal(
        error, SKEL_ERROR, SKEL_ERROR_TOO_LARGE,
        _("The solid has too many facets for a file; use wider ribs or a smaller shape"));
    return FALSE;
}

gboolean skel_solid_init(SkelSolid *mesh, const SkelResult *result, const SkelProgress *progress,
                         GError **error)
{
    *mesh = (SkelSolid){SKEL_VEC(SkelSolidVertex), SKEL_VEC(SkelTriangle)};
    g_auto(SkelVec) vertices = SKEL_VEC(SkelPolygonVertex);
    g_auto(SkelVec) floored = SKEL_VEC(guint8);
    Rings rings = {&vertices, &floored, result->shape->mask,
                   skel_space_get_floor(result->space) > 0};
    g_autoptr(SkelMask) part = skel_result_simplify(result, NULL, error);
    return part &&
           skel_outline_visit(part, SKEL_OUTLINE_PLAY, add_ring, &rings,
                              SKEL_STAGE(progress, 0, 0.8), error) &&
           add_level(mesh, &rings, TOP, SKEL_STAGE(progress, 0.8, 0.9), error) &&
           (!rings.has_floor ||
            (add_level(mesh, &rings, UNDERSIDE, SKEL_STAGE(progress, 0.9, 0.92), error) &&
             add_level(mesh, &rings, FLOORS, SKEL_STAGE(progress, 0.92, 1), error))) &&
           extrude(mesh, &rings, result, error);
}
