/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Choosing a step from the scale options. Sets are counted here by size, from the smallest, so the
 * direction of the space does not matter. */
#include "scale-space/space.h"

#include "base/verb.h"

/* The defaults; docs/method.md gives the reasons. */
#define SPUR_SHARE_OF_AREA 0.003
#define SPUR_SHARE_OF_CLEANED_AREA 0.002
#define SPUR_SHARE_OF_SQUARED_RADIUS 1.0
#define SPUR_REACH 0.85
#define COMPRESS_LOSS_PERCENT 1.0

/* A square corner's branch is NECK_RADII times as long as the radius with which it leaves the
 * disc. */
#define NECK_RADII 2.3
#define NECK_SLACK 2

/* In pixels: the part of a branch's reach that the stairs of the outline alone can cause. */
#define GRAIN 0.5

/* On a rough outline, a branch must stick out further. So for prune the grain is at least
 * min(ROUGH_SHARE * the junction's radius, ROUGH_GRAIN) pixels, and ROUGH_GRAIN for a branch with a
 * whisker's neck. */
#define ROUGH_SHARE 0.25
#define ROUGH_GRAIN 4
#define WHISKER_RADIUS 1.8

/* The length of spurs that is as bad as the loss of one pixel of a whisker. */
#define WHISKER_WORTH 8

/* But small print is all that thin: most of its skeleton has at most this squared radius. */
#define SMALL_PRINT 4

typedef struct {
    gdouble disc;   /* the junction's radius */
    gdouble beyond; /* how far the branch's discs stick out of that */
    gdouble radius; /* its own */
    gdouble neck;   /* its greatest radius outside the disc */
} Limb;

/* A branch's own radius is its typical one. But a thin twig has wide discs all the way through a
 * thick trunk, so the radius is held to suit its neck, where it leaves the junction's disc. */
static Limb measure_limb(const SkelShape *shape, const SkelPixel *pixels, gsize count)
{
    gdouble disc = sqrt(skel_shape_radius(shape, pixels[0]));
    gdouble furthest = disc;
    gdouble radii = 0;
    gdouble squares = 0;
    gdouble neck = 0;
    for (gsize i = 0; i < count; i++) {
        gdouble radius = sqrt(skel_shape_radius(shape, pixels[i]));
        gdouble distance =
            xy_length((SkelXY){pixels[i].x - pixels[0].x, pixels[i].y - pixels[0].y});
        furthest = MAX(furthest, distance + radius);
        radii += radius;
        squares += radius * radius;
        if (distance >= disc || i + 1 == count)
            neck = MAX(neck, radius);
    }
    return (Limb){disc, furthest - disc, MIN(squares / radii, NECK_RADII * neck + NECK_SLACK),
                  neck};
}

gdouble skel_measure_reach(const SkelShape *shape, const SkelPixel *pixels, gsize count)
{
    Limb limb = measure_limb(shape, pixels, count);
    return MAX(limb.beyond - GRAIN, 0) / limb.radius;
}

static gsize size_of(const SkelSpace *space, guint n)
{
    return skel_space_count_points(space, skel_space_step_by_size(space, n));
}

static gboolean count_lost(const SkelSpace *space, guint n, gsize *lost, GError **error)
{
    return skel_space_count_lost(space, skel_space_step_by_size(space, n), lost, NULL, error);
}

guint skel_choose_by_points(const SkelSpace *space, gdouble most)
{
    guint n = skel_space_get_steps(space);
    while (n > 0 && (gdouble)size_of(space, n) > most)
        n--;
    return n;
}

static gboolean by_loss(const SkelSpace *space, gdouble percent, guint *n, GError **error)
{
    gsize lost = 0;
    *n = skel_space_get_steps(space);
    if (!count_lost(space, *n, &lost, error))
        return FALSE;
    gdouble most = (gdouble)lost + percent * (gdouble)space->shape->area / 100;
    for (guint low = 0; low < *n;) {
        guint middle = low + (*n - low) / 2;
        if (!count_lost(space, middle, &lost, error))
            return FALSE;
        if ((gdouble)lost <= most)
            *n = middle;
        else
            low = middle + 1;
    }
    return TRUE;
}

/* The tips are counted once and kept, as a slider asks again and again. `*n` starts as the
 * largest set. */
static gboolean by_tips(const SkelSpace *space, gdouble most, guint *n, GError **error)
{
    guint32 **kept = (guint32 **)&space->tips;
    if (!g_atomic_pointer_get(kept)) {
        gsize count = space->order.sizes.count;
        g_autofree SkelCurveRow *rows = skel_new(SkelCurveRow, count, error);
        if (!rows ||
            (space->domain == SKEL_DOMAIN_SKELETON && !skel_count_nodes(space, rows, NULL, error)))
            return FALSE;
        guint32 *counted = skel_new(guint32, count, error);
        if (!counted)
            return FALSE;
        for (gsize step = 0; step < count; step++)
            counted[step] = rows[step].tips;
        if (!g_atomic_pointer_compare_and_exchange(kept, NULL, counted))
            g_free(counted);
    }
    const guint32 *tips = g_atomic_pointer_get(kept);
    while (*n > 0 && tips[skel_space_step_by_size(space, *n)] > most)
        --*n;
    return TRUE;
}

/* How far the branch that set `n` has, and the next smaller one lacks, sticks out if it is more
 * than a bump; else 0. Its pixels run from the junction to the tip. */
static gdouble sticks_out(const SkelSpace *space, guint n, gboolean is_small_print)
{
    gsize first = size_of(space, n - 1);
    Limb limb = measure_limb(space->shape, &skel_vec_at(&space->order.pixels, SkelPixel, first),
                             size_of(space, n) - first);
    gdouble grain = limb.neck < WHISKER_RADIUS && !is_small_print
                        ? ROUGH_GRAIN
                        : CLAMP(ROUGH_SHARE * limb.disc, GRAIN, ROUGH_GRAIN);
    return limb.beyond - MAX(grain, space->shape->grain) > SPUR_REACH * limb.radius ? limb.beyond
                                                                                    : 0;
}

/* A whisker that covers little comes early in the order, before spurs that cover more. It goes if
 * that rids the skeleton of spurs many times as long, unless every pixel of the shape is meant. */
gboolean skel_choose_without_spurs(const SkelSpace *space, const SkelOptions *options, guint *best,
                                   GError **error)
{
    const gboolean is_exact = skel_options_get_number(options, "clean") == 0;
    const SkelShape *shape = space->shape;
    gdouble radii = 0;
    gdouble squares = 0;
    gsize thin = 0;
    for (gsize i = 0; i < shape->points; i++) {
        gdouble squared = skel_shape_radius(shape, shape->skeleton[i]);
        radii += sqrt(squared);
        squares += squared;
        thin += squared <= SMALL_PRINT;
    }
    /* The most that a branch may cover and be a spur: little of the shape, and little beside a disc
     * of the shape's typical radius, which keeps a page of thin strokes whole. */
    gdouble typical = squares / MAX(radii, 1);
    gdouble share = is_exact ? SPUR_SHARE_OF_AREA : SPUR_SHARE_OF_CLEANED_AREA;
    gdouble limit =
        MIN(share * (gdouble)shape->area, SPUR_SHARE_OF_SQUARED_RADIUS * typical * typical);
    gsize before = 0, lost = 0;
    *best = skel_space_get_steps(space);
    if (!count_lost(space, *best, &before, error))
        return FALSE;
    gdouble debt = 0;
    for (guint n = *best; n > 0; n--, before = lost) {
        if (!count_lost(space, n - 1, &lost, error))
            return FALSE;
        gdouble whisker = sticks_out(space, n, 2 * thin > shape->points);
        if ((gdouble)(lost - before) > limit || (whisker > 0 && is_exact))
            break;
        debt += whisker > 0 ? WHISKER_WORTH * whisker
                            : -(gdouble)(size_of(space, n) - size_of(space, n - 1));
        if (debt <= 0) {
            *best = n - 1;
            debt = 0;
        }
    }
    return TRUE;
}

gboolean skel_choose_few_discs(const SkelSpace *space, G_GNUC_UNUSED const SkelOptions *options,
                               guint *n, GError **error)
{
    return by_loss(space, COMPRESS_LOSS_PERCENT, n, error);
}

/* The smallest set whose measure is at most the given one. Measures rise as the sets shrink. */
gboolean skel_choose_by_reach(const SkelSpace *space, const SkelOptions *options, guint *n,
                              G_GNUC_UNUSED GError **error)
{
    const gdouble given = MAX(skel_options_get_number(options, "reach"),
                              skel_options_get_width(options, "min-length", &space->shape->canvas));
    const gdouble most = given == SKEL_UNSET ? SKEL_DEFAULT_REACH : given;
    *n = skel_space_get_steps(space);
    while (*n > 0 && space->order.measure.count &&
           skel_space_get_measure(space, skel_space_step_by_size(space, *n - 1)) <= most)
        --*n;
    return TRUE;
}

static gboolean is_given(const SkelOptions *options, const gchar *name, gdouble *value)
{
    *value = skel_options_get_number(options, name);
    return *value != SKEL_UNSET;
}

gboolean skel_space_choose_step(const SkelSpace *space, const SkelOptions *options, guint *step,
                                GError **error)
{
    if (!skel_options_check(options, error))
        return FALSE;
    guint steps = skel_space_get_steps(space);
    gdouble value = 0;
    guint n = steps;
    gboolean ok = TRUE;
    if (is_given(options, "scale", &value))
        n = skel_space_step_by_size(space, (guint)lround(value * steps / 100));
    else if (is_given(options, "step", &value) || is_given(options, "level", &value))
        n = skel_space_step_by_size(space, (guint)MIN(value, steps));
    else if (is_given(options, "points", &value))
        n = skel_choose_by_points(space, value);
    else if (is_given(options, "tips", &value))
        ok = by_tips(space, value, &n, error);
    else if (is_given(options, "max-loss", &value))
        ok = by_loss(space, value, &n, error);
    else if (skel_options_get_row(options)->choose)
        ok = skel_options_get_row(options)->choose(space, options, &n, error);
    *step = skel_space_step_by_size(space, n);
    return ok;
}
