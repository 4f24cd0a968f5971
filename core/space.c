/* The scale-space type, and the order that each verb gives it. */
#include "orders.h"
#include "part/part.h"
#include "rebuild.h"

SkelSpace *skel_space_new_blank(SkelShape *shape, SkelDirection direction, SkelDomain domain,
                                GError **error)
{
    SkelSpace *space = skel_new(SkelSpace, 1, error);
    SkelOrder order = {SKEL_VEC(SkelSpot), SKEL_VEC(guint32), SKEL_VEC(guint32)};
    if (space)
        *space = (SkelSpace){1, skel_shape_ref(shape), direction, domain, order, 0, 0, NULL};
    return space;
}

gboolean skel_order_check(const SkelOrder *order, GError **error)
{
    return skel_vec_check(&order->spots, error) && skel_vec_check(&order->sizes, error) &&
           skel_vec_check(&order->lost, error);
}

static gboolean is_chosen(const SkelOptions *options, const gchar *name, const gchar *choice)
{
    return g_str_equal(skel_options_get_text(options, name), choice);
}

static gboolean compress(SkelSpace *space, const SkelOptions *options, const SkelProgress *progress,
                         GError **error)
{
    gsize batch = (gsize)skel_options_get_number(options, "batch");
    if (is_chosen(options, "method", "remove"))
        return skel_order_remove(space->shape, batch, &space->order, progress, error);
    if (is_chosen(options, "method", "grow"))
        return skel_order_grow(space->shape, batch, &space->order, progress, error);
    skel_order_shuffle(space->shape, batch, (guint32)skel_options_get_number(options, "seed"),
                       &space->order);
    return skel_order_count_losses(space->shape, &space->order, progress, error);
}

static gboolean stiffen(SkelSpace *space, const SkelOptions *options, const SkelProgress *progress,
                        GError **error)
{
    const SkelShape *shape = space->shape;
    space->direction = SKEL_DENSIFY;
    space->domain = SKEL_DOMAIN_SHAPE;
    if (is_chosen(options, "style", "plain"))
        return skel_order_plain(shape, &space->order, progress, error);
    gdouble wall = skel_options_get_width(options, "wall", &shape->canvas);
    gdouble rib = skel_options_get_width(options, "rib", &shape->canvas);
    return skel_part_brace(shape, wall, rib, &space->order, &space->wall, progress, error);
}

static gboolean adopt_marks(SkelSpace *space, const SkelMask *marks, GError **error)
{
    if (!marks) {
        g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT,
                            _("Rebuilding needs a skeleton: give 'from'"));
        return FALSE;
    }
    SkelVec *spots = &space->order.spots;
    space->domain = SKEL_DOMAIN_SHAPE;
    skel_mask_list(marks, spots);
    const SkelMask *mask = space->shape->mask;
    gsize inside = 0;
    for (gsize i = 0; i < spots->count; i++) {
        gint x = marks->rect.x + skel_vec_at(spots, SkelSpot, i).x;
        gint y = marks->rect.y + skel_vec_at(spots, SkelSpot, i).y;
        if (skel_mask_contains(mask, x, y))
            skel_vec_at(spots, SkelSpot, inside++) = (SkelSpot){x - mask->rect.x, y - mask->rect.y};
    }
    space->ignored = spots->count - inside;
    spots->count = inside;
    skel_order_close_step(&space->order);
    return TRUE;
}

static gboolean make_order(SkelSpace *space, const SkelOptions *options, const SkelMask *marks,
                           const SkelProgress *progress, GError **error)
{
    switch (skel_options_get_verb(options)) {
    case SKEL_VERB_PRUNE:
        return skel_order_prune(space->shape,
                                skel_options_get_number(options, "keep-topology") != 0, marks,
                                &space->order, progress, error);
    case SKEL_VERB_COMPRESS:
        return compress(space, options, progress, error);
    case SKEL_VERB_STIFFEN:
        return stiffen(space, options, progress, error);
    case SKEL_VERB_REBUILD:
        return adopt_marks(space, marks, error);
    default:
        return skel_order_begin(&space->order, space->shape, error);
    }
}

SkelSpace *skel_space_new(SkelShape *shape, const SkelOptions *options, const SkelMask *marks,
                          const SkelProgress *progress, GError **error)
{
    g_autoptr(SkelSpace) space =
        skel_space_new_blank(shape, SKEL_SPARSIFY, SKEL_DOMAIN_SKELETON, error);
    if (!space || !make_order(space, options, marks, progress, error) ||
        !skel_order_check(&space->order, error) || !skel_report(progress, 1, error))
        return NULL;
    return g_steal_pointer(&space);
}

static void append_reversed(SkelVec *to, const SkelVec *from)
{
    for (gsize i = from->count; i-- > 0;)
        skel_vec_push(to, guint32, skel_vec_at(from, guint32, i));
}

SkelSpace *skel_space_new_reversed(const SkelSpace *space, GError **error)
{
    SkelDirection direction = space->direction == SKEL_SPARSIFY ? SKEL_DENSIFY : SKEL_SPARSIFY;
    g_autoptr(SkelSpace) reversed =
        skel_space_new_blank(space->shape, direction, space->domain, error);
    if (!reversed)
        return NULL;
    reversed->wall = space->wall;
    reversed->ignored = space->ignored;
    skel_vec_append(&reversed->order.spots, space->order.spots.data, space->order.spots.count);
    append_reversed(&reversed->order.sizes, &space->order.sizes);
    append_reversed(&reversed->order.lost, &space->order.lost);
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
    skel_vec_clear(&space->order.spots);
    skel_vec_clear(&space->order.sizes);
    skel_vec_clear(&space->order.lost);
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

gsize skel_space_count_points(const SkelSpace *space, guint step)
{
    g_return_val_if_fail(step < space->order.sizes.count, 0);
    return skel_vec_at(&space->order.sizes, guint32, step);
}

SkelPoint skel_space_get_point(const SkelSpace *space, gsize number)
{
    g_return_val_if_fail(number < space->order.spots.count, ((SkelPoint){0, 0}));
    SkelSpot spot = skel_vec_at(&space->order.spots, SkelSpot, number);
    return (SkelPoint){space->shape->mask->rect.x + spot.x, space->shape->mask->rect.y + spot.y};
}

gboolean skel_space_count_lost(const SkelSpace *space, guint step, gsize *lost,
                               const SkelProgress *progress, GError **error)
{
    if (space->order.lost.count == 0)
        return skel_count_lost(space->shape, space->order.spots.data,
                               skel_space_count_points(space, step), lost, progress, error);
    *lost = skel_vec_at(&space->order.lost, guint32, step);
    return TRUE;
}
