/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "skeleton/shape.h"

#include "base/sort.h"

gboolean skel_skeletonise(const SkelMask *mask, const SkelOrientation *orientation,
                          SkelVec *skeleton, const SkelProgress *progress, GError **error)
{
    g_auto(SkelRadii) radii = {0};
    return skel_radii_init(&radii, mask, orientation, skeleton, progress, error);
}

SkelShape *skel_shape_new_blank(const SkelCanvas *canvas, GError **error)
{
    SkelShape *shape = skel_new(SkelShape, 1, error);
    if (shape)
        *shape = (SkelShape){.references = 1, .canvas = *canvas};
    return shape;
}

gboolean skel_shape_thin(SkelShape *shape, const SkelProgress *progress, GError **error)
{
    if (!skel_orientation_init(&shape->orientation, shape->mask, error))
        return FALSE;
    shape->area = shape->orientation.area;
    g_auto(SkelVec) skeleton = SKEL_VEC(SkelPixel);
    const gboolean is_done = skel_radii_init(&shape->radii, shape->mask, &shape->orientation,
                                             &skeleton, progress, error);
    shape->points = skeleton.count;
    shape->skeleton = g_steal_pointer(&skeleton.data);
    return is_done;
}

SkelShape *skel_shape_ref(SkelShape *shape)
{
    g_atomic_int_inc(&shape->references);
    return shape;
}

void skel_shape_unref(SkelShape *shape)
{
    if (!shape || !g_atomic_int_dec_and_test(&shape->references))
        return;
    skel_radii_clear(&shape->radii);
    skel_mask_free(shape->mask);
    skel_mask_free(shape->given);
    skel_mask_free(shape->hollowed);
    skel_picture_unref(shape->cover);
    skel_picture_unref(shape->labels);
    g_free(shape->notice);
    g_free(shape->skeleton);
    g_free(shape);
}

const SkelMask *skel_shape_get_mask(const SkelShape *shape)
{
    return shape->mask;
}

SkelCanvas skel_shape_get_canvas(const SkelShape *shape)
{
    return shape->canvas;
}

gsize skel_shape_get_area(const SkelShape *shape)
{
    return shape->area;
}

guint32 skel_shape_get_squared_radius(const SkelShape *shape, gint x, gint y)
{
    if (!skel_mask_contains(shape->mask, x, y))
        return 0;
    return skel_shape_radius(shape, (SkelPixel){x - shape->mask->rect.x, y - shape->mask->rect.y});
}

const SkelMask *skel_shape_get_given(const SkelShape *shape)
{
    return shape->given;
}

gdouble skel_shape_get_grain(const SkelShape *shape)
{
    return shape->grain;
}

guint32 *skel_shape_sort_by_radius(const SkelShape *shape, GError **error)
{
    g_autofree guint64 *keys = skel_new(guint64, shape->points, error);
    if (!keys)
        return NULL;
    for (gsize i = 0; i < shape->points; i++)
        keys[i] = skel_key(skel_shape_radius(shape, shape->skeleton[i]), i);
    guint32 *points =
        skel_sort_keys(keys, shape->points, error) ? skel_new(guint32, shape->points, error) : NULL;
    for (gsize i = 0; points && i < shape->points; i++)
        points[i] = skel_key_tie(keys[i]);
    return points;
}
