/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the user's marks are taken for: clamps, screws, rests and the push. */
#include "raster/contour.h"
#include "raster/flood-fill.h"
#include "raster/morphology.h"
#include "stiffen/fem/boundary-conditions.h"

/* A mark in a hole acts on the rim from max(HOLE_SLACK, HOLE_SLACK_SHARE * pixel sides of the rim)
 * pixels away. For a round hole that is half its radius. */
#define HOLE_SLACK 3
#define HOLE_SLACK_SHARE (1.0 / 16)
/* A mark lies along the wall if it covers a length of wall of ALONG_WALL * sqrt(its area). A disc
 * that is centred on the outline covers three times that. */
#define ALONG_WALL 0.5
/* A hole is marked if its centre is, or RIM_SHARE of its rim. */
#define RIM_SHARE 0.25
/* A mark is meant for its holes alone if it stays within sqrt(HOLE_SPREAD) times the radius of a
 * disc of its area. A dab that is off centre by its whole radius needs 4. */
#define HOLE_SPREAD 6
/* Sines differ in their last bits between machines, so they are rounded to 1 / SINE_PARTS. */
#define SINE_PARTS 65536

/* The values in a mask of marks. */
enum {
    MARKED = 1,
    THIS_MARK,
};

typedef enum {
    HOLD,
    REST,
    LOAD,
} MarkKind;

/* Reads the marks of one kind, a connected mark at a time. */
typedef struct {
    SkelBoundaryConditions *conditions;
    const SkelPartRaster *part;
    MarkKind kind;
    SkelMask *marked;
    SkelVec pixels; /* SkelPixel: the current mark */
    SkelVec rims;   /* Rim: of all marked holes */
    SkelVec holes;  /* SkelRing: those of the current mark */
} Reader;

typedef struct {
    const SkelRing *hole;
    SkelPixel pixel; /* one that is marked */
} Rim;

/* Marks the rim of a hole where a mark in the hole is near. A hole's contour turns left. */
static gboolean reach_from_hole(const SkelSide *sides, gsize count, gpointer data,
                                G_GNUC_UNUSED GError **error)
{
    const Reader *reader = data;
    const SkelMask *shape = reader->part->shape->mask;
    gssize turns = 0;
    for (gsize i = 0; i < count; i++)
        turns += sides[i].turn;
    gint slack = (gint)MAX(HOLE_SLACK, HOLE_SLACK_SHARE * (gdouble)count);
    for (gsize i = 0; i < count && turns < 0; i++) {
        SkelPoint out = skel_side_outward(sides[i]);
        gssize here = skel_mask_offset(shape, sides[i].pixel);
        gssize by = out.y * shape->stride + out.x;
        for (gint k = 1; k <= slack && !shape->pixels[here + k * by]; k++)
            reader->marked->pixels[here] |= reader->marked->pixels[here + k * by];
    }
    return TRUE;
}

/* The radius within which lie all pixels of a round hole's rim. */
static gdouble rim_reach(const SkelRing *hole)
{
    return (1 + HOLE_SLACK_SHARE) * hole->radius + 1.5;
}

/* Whether a mark that covers `count` points of a round hole's rim goes all round it, and leaves the
 * hole itself free. */
static gboolean is_washer(const Reader *reader, const SkelRing *hole, gdouble count)
{
    gboolean is_free = count == (gdouble)hole->count;
    for (gssize i = 0; is_free && i < hole->count; i++)
        is_free = !skel_holds_at(reader->marked, xy_lerp(hole->points[i], hole->centre, 0.5));
    return is_free && !skel_holds_at(reader->marked, hole->centre);
}

/* Lists a marked hole. A screw, or a mark on the centre, takes all of a round one's rim. */
static void note_hole(Reader *reader, SkelRing *hole)
{
    gboolean on_centre = hole->is_round && skel_holds_at(reader->marked, hole->centre);
    Rim rim = {hole, skel_ring_pixel(hole, 0, reader->part->shape->mask)};
    gdouble count = 0;
    for (gssize i = 0; i < hole->count; i++) {
        SkelPixel pixel = skel_ring_pixel(hole, i, reader->part->shape->mask);
        if (*skel_pixel_in(reader->marked, pixel)) {
            rim.pixel = pixel;
            count++;
        }
    }
    if (!on_centre && count < RIM_SHARE * (gdouble)hole->count)
        return;
    hole->has_boss = TRUE;
    if (!hole->is_round || (reader->kind == HOLD && is_washer(reader, hole, count)))
        return;
    skel_vec_push(&reader->rims, Rim, rim);
    if (on_centre || reader->kind == HOLD)
        skel_mask_paint_disc(reader->marked, (SkelXY){floor(hole->centre.x), floor(hole->centre.y)},
                             rim_reach(hole) + 1);
}

void skel_marks_paint(SkelMask *marked, const SkelMask *mask, const GArray *places)
{
    const SkelRect *rect = &marked->rect;
    if (mask)
        skel_mask_paint(marked, mask, 1);
    for (guint i = 0; i < places->len; i++) {
        SkelPlace at = g_array_index(places, SkelPlace, i);
        skel_mask_paint_disc(marked, (SkelXY){floor(at.x) - rect->x, floor(at.y) - rect->y},
                             at.radius);
    }
}

static gdouble depth_of(const Reader *reader, gsize i)
{
    return skel_depth(reader->part->shape,
                      skel_pixel_centre(skel_vec_at(&reader->pixels, SkelPixel, i)));
}

/* Appends the current mark to `pixels`. If it lies along the wall, only its pixels in the wall
 * count. Otherwise all do, and those beyond the wall are also a pad. */
static void place_mark(const Reader *reader, SkelVec *pixels)
{
    gdouble wall = reader->part->wall;
    gdouble on_wall = 0;
    for (gsize i = 0; i < reader->pixels.count; i++)
        on_wall += depth_of(reader, i) <= wall;
    gboolean is_pad = on_wall < ALONG_WALL * wall * sqrt((gdouble)reader->pixels.count);
    for (gsize i = 0; i < reader->pixels.count; i++) {
        SkelPixel pixel = skel_vec_at(&reader->pixels, SkelPixel, i);
        if (is_pad || depth_of(reader, i) <= wall)
            skel_vec_push(pixels, SkelPixel, pixel);
        if (is_pad && depth_of(reader, i) > wall)
            skel_vec_push(&reader->conditions->pads, SkelPixel, pixel);
    }
}

/* The hole of the current mark whose centre is nearest to one of its pixels, and how far it is. */
static const SkelRing *nearest_hole(const Reader *reader, gsize i, gdouble *distance)
{
    SkelXY at = skel_pixel_centre(skel_vec_at(&reader->pixels, SkelPixel, i));
    const SkelRing *holes = reader->holes.data;
    const SkelRing *nearest = holes;
    for (gsize h = 1; h < reader->holes.count; h++)
        if (xy_distance(at, holes[h].centre) < xy_distance(at, nearest->centre))
            nearest = holes + h;
    *distance = xy_distance(at, nearest->centre);
    return nearest;
}

/* Whether the current mark is a dab on round holes, and not a long stroke that passes some. */
static gboolean is_meant_for_holes(const Reader *reader)
{
    gdouble area = (gdouble)reader->pixels.count;
    SKEL_EACH (const SkelRing, hole, &reader->holes)
        area += G_PI * hole->radius * hole->radius;
    for (gsize i = 0; reader->holes.count && i < reader->pixels.count; i++) {
        gdouble distance = 0;
        nearest_hole(reader, i, &distance);
        if (G_PI * distance * distance > HOLE_SPREAD * area)
            return FALSE;
    }
    return reader->holes.count > 0;
}

static void take_hold(const Reader *reader)
{
    SkelBoundaryConditions *conditions = reader->conditions;
    if (is_meant_for_holes(reader)) {
        SKEL_EACH (const SkelRing, hole, &reader->holes)
            skel_supports_add_screw(conditions, reader->part->shape->mask, hole);
        return;
    }
    SkelVec *held = &conditions->held;
    gsize first = held->count;
    place_mark(reader, held);
    SkelXY middle = {0, 0};
    for (gsize i = first; i < held->count; i++)
        middle = xy_add_scaled(middle, skel_pixel_centre(skel_vec_at(held, SkelPixel, i)),
                               1 / (gdouble)(held->count - first));
    skel_vec_push(&conditions->supports, SkelSupport,
                  {SKEL_SUPPORT_CLAMP, middle.x, middle.y, 0, 0, 0});
}

static void take_load(const Reader *reader)
{
    SkelVec *loaded = &reader->conditions->pushed;
    if (!is_meant_for_holes(reader)) {
        place_mark(reader, loaded);
        return;
    }
    for (gsize i = 0; i < reader->pixels.count; i++) {
        gdouble distance = 0;
        gdouble reach = rim_reach(nearest_hole(reader, i, &distance));
        if (distance <= reach + reader->part->wall && depth_of(reader, i) <= reader->part->wall)
            skel_vec_push(loaded, SkelPixel, skel_vec_at(&reader->pixels, SkelPixel, i));
    }
}

/* Takes a connected mark, a SKEL_VEC(SkelSpan), out of the mask and into the conditions. */
static gboolean take_mark(Reader *reader, const SkelVec *runs, GError **error)
{
    SkelMask *marked = reader->marked;
    reader->pixels.count = reader->holes.count = 0;
    SKEL_EACH (const SkelSpan, run, runs)
        for (SkelPixel at = {run->from, run->y}; at.x < run->to; at.x++)
            skel_vec_push(&reader->pixels, SkelPixel, at);
    SKEL_EACH (const Rim, rim, &reader->rims)
        if (*skel_pixel_in(reader->marked, rim->pixel) == THIS_MARK)
            skel_vec_push(&reader->holes, SkelRing, *rim->hole);
    gdouble depth = 0;
    for (gsize i = 0; reader->kind == REST && i < reader->pixels.count; i++)
        depth = MAX(depth, depth_of(reader, i));
    if (reader->kind == HOLD)
        take_hold(reader);
    else if (reader->kind == LOAD)
        take_load(reader);
    else if (!skel_supports_add_rest(reader->conditions, reader->part, marked, THIS_MARK, depth,
                                     error))
        return FALSE;
    skel_runs_paint(runs, marked->pixels, marked->stride, 0);
    return skel_vecs_check(error, &reader->pixels, &reader->holes);
}

static gboolean read_marks(SkelBoundaryConditions *conditions, const SkelPartRaster *part,
                           MarkKind kind, const SkelMask *mask, const GArray *places,
                           GError **error)
{
    g_autoptr(SkelMask) marked = skel_mask_new(&part->shape->mask->rect, error);
    if (!marked)
        return FALSE;
    Reader reader = {conditions,        part, kind, marked, SKEL_VEC(SkelPixel), SKEL_VEC(Rim),
                     SKEL_VEC(SkelRing)};
    g_auto(SkelSweep) mark =
        skel_sweep(skel_mask_view(marked), MARKED, SKEL_8_CONNECTED, THIS_MARK);
    /* What counts is the pixels of the shape that the marks cover or reach. */
    const SkelMask *shape = part->shape->mask;
    skel_marks_paint(marked, mask, places);
    if (!skel_contours_visit(shape, 0, shape->rect.height, reach_from_hole, &reader, NULL, error))
        return FALSE;
    SkelRing *rings = part->border.rings.data;
    for (gsize i = 0; i < part->border.rings.count; i++)
        if (rings[i].is_hole)
            note_hole(&reader, rings + i);
    skel_mask_intersect(marked, shape);
    gboolean ok = skel_vec_check(&reader.rims, error);
    while (ok && skel_sweep_next(&mark, NULL, error))
        ok = take_mark(&reader, &mark.runs, error);
    skel_vecs_clear(&reader.pixels, &reader.rims, &reader.holes);
    return mark.is_done &&
           skel_vecs_check(error, &conditions->held, &conditions->pushed, &conditions->pads,
                           &conditions->rollers, &conditions->sliding, &conditions->supports);
}

/* Fails if all of the push goes straight into clamps and screws. */
static gboolean check_strain(const SkelBoundaryConditions *conditions, const SkelPartRaster *part,
                             GError **error)
{
    g_autoptr(SkelMask) held = skel_mask_new_from_list(
        &part->shape->mask->rect, conditions->held.data, conditions->held.count, error);
    for (gsize i = 0; held && i < conditions->pushed.count; i++) {
        SkelPixel pixel = skel_vec_at(&conditions->pushed, SkelPixel, i);
        gboolean is_held = *skel_pixel_in(held, pixel);
        for (gsize k = 0; k < conditions->supports.count && !is_held; k++) {
            SkelSupport one = skel_vec_at(&conditions->supports, SkelSupport, k);
            is_held = one.kind == SKEL_SUPPORT_SCREW &&
                      xy_distance(skel_pixel_centre(pixel), (SkelXY){one.x, one.y}) <=
                          one.radius + part->wall + 1;
        }
        if (!is_held)
            return TRUE;
    }
    return held &&
           skel_refuse(error,
                       _("The 'load' mark lies within the 'hold' mark, so nothing is strained"));
}

gboolean skel_conditions_are_given(const SkelOptions *options, const SkelInputs *inputs)
{
    return inputs->hold || inputs->rest || inputs->load ||
           *skel_options_get_text(options, "hold-at") ||
           *skel_options_get_text(options, "rest-at") || *skel_options_get_text(options, "load-at");
}

gboolean skel_conditions_read(SkelBoundaryConditions *conditions, const SkelPartRaster *part,
                              const SkelOptions *options, const SkelInputs *inputs, GError **error)
{
    g_autoptr(GArray) held = skel_options_get_places(options, "hold-at");
    g_autoptr(GArray) resting = skel_options_get_places(options, "rest-at");
    g_autoptr(GArray) pushed = skel_options_get_places(options, "load-at");
    gboolean is_held = inputs->hold || held->len;
    gboolean rests = inputs->rest || resting->len;
    gboolean is_pushed = inputs->load || pushed->len;
    if (!is_held && !rests && !is_pushed)
        return TRUE;
    if (!is_held && !rests)
        return skel_refuse(error, _("A part that is pushed must also be held: mark 'hold' too"));
    if (!is_pushed)
        return skel_refuse(error, _("A part that is held must also be pushed: mark 'load' too"));
    gdouble angle = skel_options_get_number(options, "load-angle") * G_PI / 180;
    conditions->direction =
        xy_unit((SkelXY){round(cos(angle) * SINE_PARTS), round(sin(angle) * SINE_PARTS)});

    if (is_held && !read_marks(conditions, part, HOLD, inputs->hold, held, error))
        return FALSE;
    gsize holds = conditions->supports.count;
    if (is_held && !holds)
        return skel_refuse(error, _("The 'hold' mark misses the shape"));
    if (rests && !read_marks(conditions, part, REST, inputs->rest, resting, error))
        return FALSE;
    if (rests && conditions->supports.count == holds)
        return skel_refuse(error, _("The 'rest' mark misses the outline of the shape"));
    if (!read_marks(conditions, part, LOAD, inputs->load, pushed, error))
        return FALSE;
    if (!conditions->pushed.count)
        return skel_refuse(error, _("The 'load' mark misses the shape"));
    return check_strain(conditions, part, error) &&
           skel_supports_settle(conditions, part->shape->mask, error);
}
