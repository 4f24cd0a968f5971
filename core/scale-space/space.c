/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "scale-space/space.h"

SkelSpace *skel_space_new_blank(SkelShape *shape, SkelDirection direction, SkelDomain domain,
                                GError **error)
{
    SkelSpace *space = skel_new(SkelSpace, 1, error);
    if (space)
        *space = (SkelSpace){1, skel_shape_ref(shape), direction, domain,
                             .order = {SKEL_VEC(SkelPixel), SKEL_VEC(guint32), SKEL_VEC(guint32),
                                       SKEL_VEC(gdouble)}};
    return space;
}

gpointer skel_space_keep(SkelSpace *space, const SkelKeptType *type)
{
    space->kept_type = type;
    return space->kept = g_atomic_rc_box_alloc0(type->size);
}

gboolean skel_order_check(const SkelOrder *order, GError **error)
{
    return skel_vecs_check(error, &order->pixels, &order->sizes, &order->lost, &order->measure);
}

static void append_reversed(SkelVec *to, const SkelVec *from)
{
    skel_vec_append(to, from->data, from->count);
    skel_vec_reverse(to);
}

SkelSpace *skel_space_new_reversed(const SkelSpace *space, GError **error)
{
    SkelDirection direction = space->direction == SKEL_SPARSIFY ? SKEL_DENSIFY : SKEL_SPARSIFY;
    g_autoptr(SkelSpace) reversed =
        skel_space_new_blank(space->shape, direction, space->domain, error);
    if (!reversed)
        return NULL;
    skel_vec_append(&reversed->order.pixels, space->order.pixels.data, space->order.pixels.count);
    append_reversed(&reversed->order.sizes, &space->order.sizes);
    append_reversed(&reversed->order.lost, &space->order.lost);
    append_reversed(&reversed->order.measure, &space->order.measure);
    reversed->picture = space->picture ? skel_picture_ref(space->picture) : NULL;
    reversed->kept_type = space->kept_type;
    reversed->kept = space->kept ? g_atomic_rc_box_acquire(space->kept) : NULL;
    reversed->notice = g_strdup(space->notice);
    return skel_order_check(&reversed->order, error) ? g_steal_pointer(&reversed) : NULL;
}

SkelSpace *skel_space_ref(SkelSpace *space)
{
    g_atomic_int_inc(&space->references);
    return space;
}

void skel_space_unref(SkelSpace *space)
{
    if (!space || !g_atomic_int_dec_and_test(&space->references))
        return;
    skel_vecs_clear(&space->order.pixels, &space->order.sizes, &space->order.lost,
                    &space->order.measure);
    skel_picture_unref(space->picture);
    if (space->kept)
        g_atomic_rc_box_release_full(space->kept, space->kept_type->clear);
    g_free(space->notice);
    g_free(space->tips);
    skel_shape_unref(space->shape);
    g_free(space);
}

SkelDirection skel_space_get_direction(const SkelSpace *space)
{
    return space->direction;
}

guint skel_space_get_steps(const SkelSpace *space)
{
    return space->order.sizes.count - 1;
}

SkelShape *skel_space_get_shape(const SkelSpace *space)
{
    return space->shape;
}

gdouble skel_space_get_measure(const SkelSpace *space, guint step)
{
    const SkelVec *measure = &space->order.measure;
    return step < measure->count ? skel_vec_at(measure, gdouble, step) : SKEL_UNSET;
}

gsize skel_space_count_points(const SkelSpace *space, guint step)
{
    g_return_val_if_fail(step < space->order.sizes.count, 0);
    return skel_vec_at(&space->order.sizes, guint32, step);
}

SkelPoint skel_space_get_point(const SkelSpace *space, gsize number)
{
    g_return_val_if_fail(number < space->order.pixels.count, ((SkelPoint){0, 0}));
    SkelPixel pixel = skel_vec_at(&space->order.pixels, SkelPixel, number);
    return (SkelPoint){space->shape->mask->rect.x + pixel.x, space->shape->mask->rect.y + pixel.y};
}

gboolean skel_space_count_lost(const SkelSpace *space, guint step, gsize *lost,
                               const SkelProgress *progress, GError **error)
{
    if (space->order.lost.count == 0)
        return skel_count_lost(space->shape, space->order.pixels.data,
                               skel_space_count_points(space, step), lost, progress, error);
    *lost = skel_vec_at(&space->order.lost, guint32, step);
    return TRUE;
}
