/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "stiffen/fem/boundary-conditions.h"

#include "raster/contour.h"
#include "stiffen/border.h"

/* A mark in a hole acts on its rim from this many pixels away, or from this share of the hole's
 * perimeter, which is half the radius of a round one. */
#define HOLE_SLACK 3
#define HOLE_SLACK_SHARE (1.0 / 16)
/* A mark lies along the wall if it covers a length of this many times the root of its area. */
#define ALONG_WALL 0.5
/* Sines differ in their last bits between machines, so they are rounded to this many parts. */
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
    gint from = mask ? MAX(rect->x, mask->rect.x) : 0;
    gint to = mask ? MIN(rect->x + rect->width, mask->rect.x + mask->rect.width) : 0;
    for (gint y = rect->y; from < to && y < rect->y + rect->height; y++)
        if (y >= mask->rect.y && y < mask->rect.y + mask->rect.height)
            memcpy(skel_mask_get_row(marked, y) + (from - rect->x),
                   skel_mask_get_row(mask, y) + (from - mask->rect.x), to - from);
    for (guint i = 0; i < places->len; i++)
        paint_disc(marked, g_array_index(places, SkelPlace, i));
    if (!skel_contours_visit(shape, reach_from_hole, &(Reach){shape, marked}, NULL, error))
        return NULL;
    for (gssize i = 0, end = rect->height * shape->stride; i < end; i++)
        marked->pixels[i] &= shape->pixels[i];
    return g_steal_pointer(&marked);
}

/* Moves the piece of `mask` at `seed`, if there is one, to the end of `pixels`. */
static void take_piece(SkelMask *mask, SkelPixel seed, SkelVec *pixels)
{
    gsize next = pixels->count;
    for (SkelPixel at = seed;; at = skel_vec_at(pixels, SkelPixel, next++)) {
        for (gint y = at.y - 1; y <= at.y + 1; y++)
            for (gint x = at.x - 1; x <= at.x + 1; x++)
                if (mask->pixels[y * mask->stride + x]) {
                    mask->pixels[y * mask->stride + x] = 0;
                    skel_vec_push(pixels, SkelPixel, {x, y});
                }
        if (next == pixels->count)
            return;
    }
}

/* Sorts out the mark that is `pixels` from `first` on: it is cut to the wall, or becomes a pad. */
static void place_mark(const SkelShape *shape, gdouble wall, SkelVec *pixels, gsize first,
                       SkelVec *pads)
{
    gsize on_wall = first;
    SkelPixel *all = pixels->data;
    for (gsize i = first; i < pixels->count; i++) {
        SkelPixel pixel = all[i];
        if (skel_depth(shape, skel_pixel_centre(pixel)) > wall)
            continue;
        all[i] = all[on_wall];
        all[on_wall++] = pixel;
    }
    if ((gdouble)(on_wall - first) >= ALONG_WALL * wall * sqrt((gdouble)(pixels->count - first)))
        pixels->count = on_wall;
    else
        skel_vec_append(pads, all + on_wall, pixels->count - on_wall);
}

static gboolean read_mark(const SkelShape *shape, gdouble wall, const SkelMask *mask,
                          const GArray *places, SkelVec *pixels, SkelVec *pads, GError **error)
{
    g_autoptr(SkelMask) marked = unite(shape->mask, mask, places, error);
    for (gint y = 0; marked && y < marked->rect.height; y++) {
        const guint8 *row = marked->pixels + y * marked->stride;
        gint width = marked->rect.width;
        for (gint x = 0; (x = skel_row_find(row, x, width, 1)) < width;) {
            gsize first = pixels->count;
            take_piece(marked, (SkelPixel){x, y}, pixels);
            if (!skel_vec_check(pixels, error))
                return FALSE;
            place_mark(shape, wall, pixels, first, pads);
        }
    }
    return marked && skel_vec_check(pads, error);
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

static gboolean check_load_case(const SkelMarks *marks, const SkelMask *shape, GError **error)
{
    if (!marks->held.count)
        return refuse(_("The 'hold' mark misses the shape"), error);
    if (!marks->pushed.count)
        return refuse(_("The 'load' mark misses the shape"), error);
    g_autoptr(SkelMask) mask =
        skel_mask_new_from_list(&shape->rect, marks->held.data, marks->held.count, error);
    if (!mask)
        return FALSE;
    if (count_within(mask, &marks->pushed) == marks->pushed.count)
        return refuse(_("The 'load' mark lies within the 'hold' mark, so nothing is strained"),
                      error);
    memcpy(mask->pixels, shape->pixels, shape->rect.height * shape->stride);
    g_auto(SkelVec) piece = SKEL_VEC(SkelPixel);
    for (gsize i = 0; i < marks->held.count; i++, piece.count = 0)
        take_piece(mask, skel_vec_at(&marks->held, SkelPixel, i), &piece);
    return skel_vec_check(&piece, error) &&
           (!count_within(mask, &marks->pushed) ||
            refuse(_("The 'load' mark is on a piece of the shape that has no 'hold' mark"), error));
}

gboolean skel_marks_read(SkelMarks *marks, const SkelShape *shape, gdouble wall,
                         const SkelOptions *options, const SkelInputs *inputs, GError **error)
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
    marks->direction =
        xy_unit((SkelXY){round(cos(angle) * SINE_PARTS), round(sin(angle) * SINE_PARTS)});
    return read_mark(shape, wall, inputs->hold, held, &marks->held, &marks->pads, error) &&
           read_mark(shape, wall, inputs->load, pushed, &marks->pushed, &marks->pads, error) &&
           check_load_case(marks, shape->mask, error);
}

void skel_marks_clear(SkelMarks *marks)
{
    skel_vec_clear(&marks->held);
    skel_vec_clear(&marks->pushed);
    skel_vec_clear(&marks->pads);
}

gboolean skel_mark_is_near(const SkelVec *mark, SkelXY at, gdouble reach)
{
    for (gsize i = 0; i < mark->count; i++)
        if (xy_distance(at, skel_pixel_centre(skel_vec_at(mark, SkelPixel, i))) <= reach)
            return TRUE;
    return FALSE;
}
