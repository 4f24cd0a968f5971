/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The order that each verb gives a scale-space, and the whole way from a mask to a result. */
#include "centreline/centreline.h"
#include "reshape/reshape.h"
#include "scale-space/inputs.h"
#include "scale-space/orders/orders.h"
#include "stiffen/fem/read-conditions.h"
#include "stiffen/part.h"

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

static gboolean stiffen(SkelSpace *space, const SkelOptions *options, const SkelInputs *inputs,
                        const SkelProgress *progress, GError **error)
{
    const SkelShape *shape = space->shape;
    space->direction = SKEL_DENSIFY;
    space->domain = SKEL_DOMAIN_SHAPE;
    if (is_chosen(options, "style", "braced"))
        return skel_part_order(space, options, inputs, progress, error);
    if (skel_conditions_are_given(options, inputs))
        space->notice =
            g_strdup(_("Only the braced style follows a load; the marks were not used."));
    else if (skel_options_get_number(options, "floor") > 0 ||
             skel_options_get_number(options, "boss-all") != 0)
        space->notice = g_strdup(_("Only the braced style has a floor, or rings around holes."));
    return skel_order_plain(shape, &space->order, progress, error);
}

static gboolean adopt_marks(SkelSpace *space, const SkelMask *marks, GError **error)
{
    if (!marks) {
        g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT,
                            _("Rebuilding needs a skeleton: give 'from'"));
        return FALSE;
    }
    SkelVec *pixels = &space->order.pixels;
    space->domain = SKEL_DOMAIN_SHAPE;
    skel_mask_list(marks, pixels);
    const SkelMask *mask = space->shape->mask;
    gsize inside = 0;
    for (gsize i = 0; i < pixels->count; i++) {
        gint x = marks->rect.x + skel_vec_at(pixels, SkelPixel, i).x;
        gint y = marks->rect.y + skel_vec_at(pixels, SkelPixel, i).y;
        if (skel_mask_contains(mask, x, y))
            skel_vec_at(pixels, SkelPixel, inside++) =
                (SkelPixel){x - mask->rect.x, y - mask->rect.y};
    }
    space->ignored = pixels->count - inside;
    pixels->count = inside;
    skel_order_close_step(&space->order);
    return TRUE;
}

static gboolean make_order(SkelSpace *space, const SkelOptions *options, const SkelInputs *inputs,
                           const SkelProgress *progress, GError **error)
{
    switch (skel_options_get_verb(options)) {
    case SKEL_VERB_PRUNE:
        return skel_order_prune(space->shape, options, inputs->protect, &space->order, progress,
                                error);
    case SKEL_VERB_COMPRESS:
        return compress(space, options, progress, error);
    case SKEL_VERB_STIFFEN:
        return stiffen(space, options, inputs, progress, error);
    case SKEL_VERB_REBUILD:
        return adopt_marks(space, inputs->from, error);
    case SKEL_VERB_TRACE:
        return skel_lines_order(space, options, progress, error);
    case SKEL_VERB_RESHAPE:
        return skel_reshape(space, options, progress, error) &&
               skel_order_begin(&space->order, space->shape, error);
    default:
        return skel_order_begin(&space->order, space->shape, error);
    }
}

SkelSpace *skel_space_new_with_inputs(SkelShape *shape, const SkelOptions *options,
                                      const SkelInputs *inputs, const SkelProgress *progress,
                                      GError **error)
{
    static const SkelInputs NONE = {0};
    inputs = inputs ? inputs : &NONE;
    g_autoptr(SkelSpace) space =
        skel_space_new_blank(shape, SKEL_SPARSIFY, SKEL_DOMAIN_SKELETON, error);
    if (space && inputs->picture)
        space->picture = skel_picture_ref(inputs->picture);
    if (!space || !make_order(space, options, inputs, progress, error) ||
        !skel_order_check(&space->order, error) || !skel_report(progress, 1, error))
        return NULL;
    return g_steal_pointer(&space);
}

SkelSpace *skel_space_new(SkelShape *shape, const SkelOptions *options, const SkelMask *marks,
                          const SkelProgress *progress, GError **error)
{
    const SkelInputs inputs = {.protect = marks, .from = marks};
    return skel_space_new_with_inputs(shape, options, &inputs, progress, error);
}

SkelResult *skel_result_new_with_inputs(const SkelMask *mask, const SkelInputs *inputs,
                                        const SkelCanvas *canvas, const SkelOptions *options,
                                        const SkelProgress *progress, GError **error)
{
    if (!skel_options_check(options, error))
        return NULL;
    g_autoptr(SkelShape) shape =
        skel_shape_new(mask, canvas, options, SKEL_STAGE(progress, 0, 0.35), error);
    g_autoptr(SkelSpace) space =
        shape ? skel_space_new_with_inputs(shape, options, inputs, SKEL_STAGE(progress, 0.35, 0.85),
                                           error)
              : NULL;
    guint step = 0;
    if (!space || !skel_space_choose_step(space, options, &step, error))
        return NULL;
    return skel_result_new(space, step, options, SKEL_STAGE(progress, 0.85, 1), error);
}

SkelResult *skel_result_new_from_mask(const SkelMask *mask, const SkelMask *marks,
                                      const SkelCanvas *canvas, const SkelOptions *options,
                                      const SkelProgress *progress, GError **error)
{
    const SkelInputs inputs = {.protect = marks, .from = marks};
    return skel_result_new_with_inputs(mask, &inputs, canvas, options, progress, error);
}
