/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "stiffen/fem/boundary-conditions.h"

#include "geometry/rect.h"
#include "raster/contour.h"
#include "raster/flood-fill.h"
#include "stiffen/border.h"

/* A mark in a hole acts on the rim from max(HOLE_SLACK, HOLE_SLACK_SHARE * pixel sides of the rim)
 * pixels away. For a round hole that is half its radius. */
#define HOLE_SLACK 3
#define HOLE_SLACK_SHARE (1.0 / 16)
/* A mark lies along the wall if it covers a length of wall of ALONG_WALL * sqrt(its area). A disc
 * that is centred on the outline covers three times that. */
#define ALONG_WALL 0.5
/* Sines differ in their last bits between machines, so they are rounded to 1 / SINE_PARTS. */
#define SINE_PARTS 65536

typedef struct {
    const SkelMask *shape;
    SkelMask *marked;
} Reach;

static void paint_disc(SkelMask *marked, SkelPlace place)
{
    const SkelRect *rect = &marked->rect;
    SkelXY centre = {floor(place.x) - rect->x, floor(place.y) - rect->y};
    gint last = (gint)CLAMP(centre.y + place.radius, -1, rect->height - 1);
    for (gint y = (gint)CLAMP(ceil(centre.y - place.radius), 0, rect->height); y <= last; y++) {
        gdouble squared = place.radius * place.radius - (y - centre.y) * (y - centre.y);
        gdouble half = floor(sqrt(MAX(squared, 0)));
        gint from = (gint)CLAMP(centre.x - half, 0, rect->width);
        gint to = (gint)CLAMP(centre.x + half + 1, 0, rect->width);
        if (squared >= 0)
            memset(marked->pixels + y * marked->stride + from, 1, to - from);
    }
}

/* Marks the rim of a hole where a mark in the hole is near. A hole's contour turns left. */
static gboolean reach_from_hole(const SkelSide *sides, gsize count, gpointer data,
                                G_GNUC_UNUSED GError **error)
{
    const Reach *reach = data;
    gssize turns = 0;
    for (gsize i = 0; i < count; i++)
        turns += sides[i].turn;
    gint slack = (gint)MAX(HOLE_SLACK, HOLE_SLACK_SHARE * (gdouble)count);
    for (gsize i = 0; i < count && turns < 0; i++) {
        SkelPoint out = skel_side_outward(sides[i]);
        gssize here = skel_mask_offset(reach->shape, sides[i].pixel);
        gssize by = out.y * reach->shape->stride + out.x;
        for (gint k = 1; k <= slack && !reach->shape->pixels[here + k * by]; k++)
            reach->marked->pixels[here] |= reach->marked->pixels[here + k * by];
    }
    return TRUE;
}

/* The pixels of the shape that a mask, which may be NULL, and discs mark. */
static SkelMask *unite(const SkelMask *shape, const SkelMask *mask, const GArray *places,
                       GError **error)
{
    const SkelRect *rect = &shape->rect;
    g_autoptr(SkelMask) marked = skel_mask_new(rect, error);
    if (!marked)
        return NULL;
    SkelRect both = mask ? rect_intersect(*rect, mask->rect) : (SkelRect){0};
    for (gint y = both.y; y < both.y + both.height; y++)
        memcpy(skel_mask_get_row(marked, y) + (both.x - rect->x),
               skel_mask_get_row(mask, y) + (both.x - mask->rect.x), both.width);
    for (guint i = 0; i < places->len; i++)
        paint_disc(marked, g_array_index(places, SkelPlace, i));
    if (!skel_contours_visit(shape, reach_from_hole, &(Reach){shape, marked}, NULL, error))
        return NULL;
    for (gssize i = 0, end = rect->height * shape->stride; i < end; i++)
        marked->pixels[i] &= shape->pixels[i];
    return g_steal_pointer(&marked);
}

/* Appends a connected mark to `pixels`. If it lies along the wall, only its pixels in the wall
 * count. Otherwise all do, and those beyond the wall are also a pad. */
static void place_mark(const SkelShape *shape, gdouble wall, const SkelVec *runs, SkelVec *pixels,
                       SkelVec *pads)
{
    gsize first = pixels->count;
    gsize first_pad = pads->count;
    for (gsize i = 0; i < runs->count; i++) {
        SkelSpan run = skel_vec_at(runs, SkelSpan, i);
        for (SkelPixel at = {run.from, run.y}; at.x < run.to; at.x++)
            skel_vec_append(skel_depth(shape, skel_pixel_centre(at)) > wall ? pads : pixels, &at,
                            1);
    }
    gsize on_wall = pixels->count - first;
    gsize beyond = pads->count - first_pad;
    if ((gdouble)on_wall >= ALONG_WALL * wall * sqrt((gdouble)(on_wall + beyond)))
        pads->count = first_pad;
    else if (beyond)
        skel_vec_append(pixels, &skel_vec_at(pads, SkelPixel, first_pad), beyond);
}

static gboolean read_mark(const SkelShape *shape, gdouble wall, const SkelMask *mask,
                          const GArray *places, SkelVec *pixels, SkelVec *pads, GError **error)
{
    g_autoptr(SkelMask) marked = unite(shape->mask, mask, places, error);
    g_auto(SkelVec) runs = SKEL_VEC(SkelSpan);
    for (gint y = 0; marked && y < marked->rect.height; y++) {
        const guint8 *row = marked->pixels + y * marked->stride;
        gint width = marked->rect.width;
        for (gint x = 0; (x = skel_row_find(row, x, width, 1)) < width;) {
            if (!skel_flood_fill(skel_mask_view(marked), x, y, SKEL_8_CONNECTED, 0, &runs, error))
                return FALSE;
            place_mark(shape, wall, &runs, pixels, pads);
        }
    }
    return marked && skel_vec_check(pixels, error) && skel_vec_check(pads, error);
}

static gboolean refuse(const gchar *message, GError **error)
{
    g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT, message);
    return FALSE;
}

static gsize count_within(const SkelMask *mask, const SkelVec *pixels)
{
    gsize count = 0;
    for (gsize i = 0; i < pixels->count; i++)
        count += mask->pixels[skel_mask_offset(mask, skel_vec_at(pixels, SkelPixel, i))];
    return count;
}

static gboolean check_load_case(const SkelBoundaryConditions *conditions, const SkelMask *shape,
                                GError **error)
{
    if (!conditions->held.count)
        return refuse(_("The 'hold' mark misses the shape"), error);
    if (!conditions->pushed.count)
        return refuse(_("The 'load' mark misses the shape"), error);
    g_autoptr(SkelMask) mask =
        skel_mask_new_from_list(&shape->rect, conditions->held.data, conditions->held.count, error);
    if (!mask)
        return FALSE;
    if (count_within(mask, &conditions->pushed) == conditions->pushed.count)
        return refuse(_("The 'load' mark lies within the 'hold' mark, so nothing is strained"),
                      error);
    memcpy(mask->pixels, shape->pixels, shape->rect.height * shape->stride);
    g_auto(SkelVec) runs = SKEL_VEC(SkelSpan);
    for (gsize i = 0; i < conditions->held.count; i++) {
        SkelPixel at = skel_vec_at(&conditions->held, SkelPixel, i);
        if (!skel_flood_fill(skel_mask_view(mask), at.x, at.y, SKEL_8_CONNECTED, 0, &runs, error))
            return FALSE;
    }
    return !count_within(mask, &conditions->pushed) ||
           refuse(_("The 'load' mark is on a piece of the shape that has no 'hold' mark"), error);
}

gboolean skel_conditions_read(SkelBoundaryConditions *conditions, const SkelShape *shape,
                              gdouble wall, const SkelOptions *options, const SkelInputs *inputs,
                              GError **error)
{
    g_autoptr(GArray) held = skel_options_get_places(options, "hold-at");
    g_autoptr(GArray) pushed = skel_options_get_places(options, "load-at");
    gboolean is_held = inputs->hold || held->len;
    gboolean is_pushed = inputs->load || pushed->len;
    if (!is_held && !is_pushed)
        return TRUE;
    if (!is_held)
        return refuse(_("A part that is pushed must also be held: mark 'hold' too"), error);
    if (!is_pushed)
        return refuse(_("A part that is held must also be pushed: mark 'load' too"), error);
    gdouble angle = skel_options_get_number(options, "load-angle") * G_PI / 180;
    conditions->direction =
        xy_unit((SkelXY){round(cos(angle) * SINE_PARTS), round(sin(angle) * SINE_PARTS)});
    return read_mark(shape, wall, inputs->hold, held, &conditions->held, &conditions->pads,
                     error) &&
           read_mark(shape, wall, inputs->load, pushed, &conditions->pushed, &conditions->pads,
                     error) &&
           check_load_case(conditions, shape->mask, error);
}

void skel_conditions_clear(SkelBoundaryConditions *conditions)
{
    skel_vec_clear(&conditions->held);
    skel_vec_clear(&conditions->pushed);
    skel_vec_clear(&conditions->pads);
}

gboolean skel_mark_is_near(const SkelVec *mark, SkelXY at, gdouble reach)
{
    for (gsize i = 0; i < mark->count; i++)
        if (xy_distance(at, skel_pixel_centre(skel_vec_at(mark, SkelPixel, i))) <= reach)
            return TRUE;
    return FALSE;
}
