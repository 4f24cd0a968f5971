/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Planning a part on square pixels, for a picture that has others. */
#include "stiffen/part.h"

/* Sides that differ by a smaller factor are taken as equal. */
#define NEARLY_SQUARE 1.02

/* The pixels to a square one, along x and y. */
static SkelXY zoom_of(const SkelCanvas *canvas)
{
    gdouble least = MIN(canvas->x_resolution, canvas->y_resolution);
    return (SkelXY){canvas->x_resolution / least, canvas->y_resolution / least};
}

gboolean skel_canvas_is_oblong(const SkelCanvas *canvas)
{
    return zoom_of(canvas).x * zoom_of(canvas).y > NEARLY_SQUARE;
}

static SkelRect cover(const SkelShape *shape, gint x, gint y)
{
    SkelXY zoom = zoom_of(&shape->canvas);
    gint left = (gint)(x * zoom.x);
    gint top = (gint)(y * zoom.y);
    return skel_rect_intersect(
        (SkelRect){left, top, (gint)((x + 1) * zoom.x) - left, (gint)((y + 1) * zoom.y) - top},
        (SkelRect){0, 0, shape->mask->rect.width, shape->mask->rect.height});
}

/* A square pixel is in the mask if `all` of those that it covers are, or else if any is. */
static SkelMask *reduce(const SkelShape *shape, const SkelMask *mask, gboolean all, GError **error)
{
    const SkelRect *rect = &shape->mask->rect;
    SkelXY zoom = zoom_of(&shape->canvas);
    SkelRect whole = {0, 0, (gint)ceil(rect->width / zoom.x), (gint)ceil(rect->height / zoom.y)};
    SkelMask *square = skel_mask_new(&whole, error);
    if (!square)
        return NULL;
    SKEL_EACH_PIXEL (column, row, whole) {
        SkelRect under = cover(shape, column, row);
        gint count = 0;
        SKEL_EACH_PIXEL (x, y, under)
            count += skel_mask_contains(mask, rect->x + x, rect->y + y);
        square->pixels[row * square->stride + column] =
            count > 0 && (!all || count == under.width * under.height);
    }
    return square;
}

/* Moves one kind of marks, its mask and its discs, to a mask of square pixels. */
static gboolean reduce_marks(const SkelShape *shape, const SkelMask *given, const gchar *name,
                             SkelOptions *options, SkelInputs *inputs, GError **error)
{
    g_autofree gchar *option = g_strconcat(name, "-at", NULL);
    g_autoptr(GArray) places = skel_options_get_places(options, option);
    if (!given && !places->len)
        return TRUE;
    const SkelRect rect = shape->mask->rect;
    g_autoptr(SkelMask) marked = skel_mask_new(&rect, error);
    if (!marked)
        return FALSE;
    skel_marks_paint(marked, given, places);
    SkelMask *square = reduce(shape, marked, FALSE, error);
    skel_inputs_take_mask(inputs, name, square);
    return square && skel_options_set_text(options, option, "", error);
}

static SkelSpace *plan(const SkelShape *shape, SkelOrderFunc order, const SkelOptions *given,
                       const SkelInputs *marks, const SkelProgress *progress, GError **error)
{
    g_autoptr(SkelMask) mask = reduce(shape, shape->mask, TRUE, error);
    if (!mask)
        return NULL;
    gdouble resolution = MIN(shape->canvas.x_resolution, shape->canvas.y_resolution);
    g_autoptr(SkelShape) square = skel_shape_new_blank(
        &(SkelCanvas){mask->rect.width, mask->rect.height, resolution, resolution}, error);
    g_autoptr(SkelOptions) options = skel_options_copy(given);
    g_autoptr(SkelInputs) inputs = skel_inputs_new();
    if (!square || !(square->mask = skel_mask_new_cropped(mask, error)) ||
        !skel_shape_thin(square, NULL, error) ||
        !reduce_marks(shape, marks->hold, "hold", options, inputs, error) ||
        !reduce_marks(shape, marks->rest, "rest", options, inputs, error) ||
        !reduce_marks(shape, marks->load, "load", options, inputs, error))
        return NULL;
    /* A height in pixels stays what it is in millimetres. */
    for (const gchar *const *name = (const gchar *const[]){"height", "floor", NULL}; *name; name++)
        if (skel_options_get_number(given, *name) > 0)
            skel_options_set_number(options, *name,
                                    skel_options_get_width(given, *name, &shape->canvas) *
                                        skel_pixel_in_mm(&shape->canvas) /
                                        skel_pixel_in_mm(&square->canvas),
                                    NULL);
    g_autoptr(SkelSpace) space =
        skel_space_new_blank(square, SKEL_DENSIFY, SKEL_DOMAIN_SHAPE, error);
    return space && order(space, options, inputs, progress, error) ? g_steal_pointer(&space) : NULL;
}

gboolean skel_oblong_order(SkelSpace *space, SkelOrderFunc order, const SkelOptions *options,
                           const SkelInputs *inputs, const SkelProgress *progress, GError **error)
{
    SkelPart *part = skel_space_keep_part(space);
    SkelSpace *square = part->plan = plan(space->shape, order, options, inputs, progress, error);
    if (!square)
        return FALSE;
    const SkelPart *planned = skel_space_get_part(square);
    /* The pixels of the shape that no square one covers are wall. */
    const SkelMask *mask = space->shape->mask;
    const SkelRect all = {0, 0, square->shape->canvas.width, square->shape->canvas.height};
    SKEL_EACH_PIXEL (column, row, all) {
        SkelRect under = cover(space->shape, column, row);
        SKEL_EACH_PIXEL (x, y, under)
            if (mask->pixels[y * mask->stride + x] &&
                !skel_mask_contains(square->shape->mask, column, row))
                skel_vec_push(&space->order.pixels, SkelPixel, {x, y});
    }
    for (gsize step = 0, i = 0; step < square->order.sizes.count; step++) {
        for (; i < skel_space_count_points(square, (guint)step); i++) {
            SkelRect under =
                skel_plan_cover(space, skel_vec_at(&square->order.pixels, SkelPixel, i));
            SKEL_EACH_PIXEL (x, y, under)
                skel_vec_push(&space->order.pixels, SkelPixel, {x, y});
            part->wall = i < planned->wall ? space->order.pixels.count : part->wall;
        }
        skel_order_close_step(&space->order);
    }
    skel_vec_append(&space->order.measure, square->order.measure.data, square->order.measure.count);
    const SkelRect *rect = &square->shape->mask->rect;
    SKEL_EACH (const SkelSupport, own, &planned->conditions.supports) {
        SkelXY at = skel_plan_to_canvas(space, (SkelXY){own->x - rect->x, own->y - rect->y});
        skel_vec_push(&part->conditions.supports, SkelSupport,
                      {own->kind, at.x, at.y, own->radius, own->out_x, own->out_y});
    }
    part->floor = planned->floor;
    space->notice = g_strdup(square->notice);
    return skel_vec_check(&part->conditions.supports, error) &&
           skel_order_check(&space->order, error);
}

const SkelSpace *skel_space_get_plan(const SkelSpace *space)
{
    const SkelPart *part = skel_space_get_part(space);
    return part && part->plan ? part->plan : space;
}

SkelXY skel_plan_to_canvas(const SkelSpace *space, SkelXY at)
{
    const SkelSpace *square = skel_space_get_plan(space);
    if (square != space) {
        SkelXY zoom = zoom_of(&space->shape->canvas);
        at = (SkelXY){(at.x + square->shape->mask->rect.x) * zoom.x,
                      (at.y + square->shape->mask->rect.y) * zoom.y};
    }
    return xy_add(at, (SkelXY){space->shape->mask->rect.x, space->shape->mask->rect.y});
}

SkelRect skel_plan_cover(const SkelSpace *space, SkelPixel pixel)
{
    const SkelRect *rect = &skel_space_get_plan(space)->shape->mask->rect;
    return skel_space_get_plan(space) == space
               ? (SkelRect){pixel.x, pixel.y, 1, 1}
               : cover(space->shape, rect->x + pixel.x, rect->y + pixel.y);
}
