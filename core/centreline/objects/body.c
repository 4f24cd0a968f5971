/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "centreline/objects/stages.h"

#include "base/machine.h"
#include "raster/labelling.h"

/* The area of a hole that stays, in the object's largest discs. A washer is a ring if its hole has
 * over 0.41 of its diameter. */
#define WIDE_HOLE 2

#define LARGE (1 << 20) /* pixels in the box of an object that has to report its own progress */

typedef struct {
    const SkelCensus *census;
    const guint8 *skeleton; /* a bit for each offset in the shape's mask */
    SkelBodyFunc visit;
    gpointer data;
    gint failed; /* atomic */
} Job;

static void body_clear(SkelBody *body)
{
    if (!body->own)
        g_free(body->skeleton);
    skel_shape_unref(body->own);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelBody, body_clear)

/* Thins the first `count` runs by themselves, with their holes of under `limit` pixels filled. */
static gboolean thin_alone(SkelBody *body, guint32 count, gsize limit, const SkelProgress *progress,
                           GError **error)
{
    const SkelCensus *census = body->census;
    const SkelEntry *entry = body->entry;
    g_autoptr(SkelShape) own = skel_shape_new_blank(&census->shape->canvas, error);
    SkelMask *mask = own ? own->mask = skel_mask_new(&entry->box, error) : NULL;
    if (!mask)
        return FALSE;
    const SkelRect all = census->shape->mask->rect;
    const SkelSpan *runs = skel_census_runs(census, entry);
    for (const SkelSpan *run = runs; run < runs + count; run++)
        memset(skel_mask_get_row(mask, all.y + run->y) + (all.x + run->from - entry->box.x), 1,
               run->to - run->from);
    if (limit && (!skel_fill_holes(mask, limit, NULL, error) ||
                  !skel_count_regions(mask, SKEL_HOLES, G_MAXSIZE, &body->holes, error)))
        return FALSE;
    if (!skel_shape_thin(own, progress, error))
        return FALSE;
    body_clear(body);
    body->shape = body->own = skel_shape_ref(own);
    body->skeleton = own->skeleton;
    body->points = own->points;
    return TRUE;
}

gboolean skel_body_make_solid(SkelBody *body, const SkelProgress *progress, GError **error)
{
    if (body->entry->object.holes == 0 && body->entry->object.pieces == 1)
        return TRUE;
    guint32 deepest = 0;
    for (gsize i = 0; i < body->points; i++)
        deepest = MAX(deepest, skel_shape_radius(body->shape, body->skeleton[i]));
    return thin_alone(body, body->entry->main, (gsize)(WIDE_HOLE * G_PI * deepest), progress,
                      error);
}

static gboolean borrow_skeleton(SkelBody *body, const Job *job, GError **error)
{
    const SkelEntry *entry = body->entry;
    g_auto(SkelVec) found = SKEL_VEC(SkelPixel);
    const SkelSpan *runs = skel_census_runs(job->census, entry);
    skel_vec_reserve(&found, entry->box.width + entry->box.height);
    for (const SkelSpan *run = runs; run < runs + entry->count; run++) {
        const gsize row = run->y * job->census->shape->mask->stride;
        for (gsize at = row + run->from; at < row + run->to; at++) {
            const guint bits = job->skeleton[at / 8] >> at % 8;
            at += bits ? (gsize)__builtin_ctz(bits) : 7 - at % 8;
            if (bits && at < row + run->to)
                skel_vec_push(&found, SkelPixel, {at - row, run->y});
        }
    }
    if (!skel_vec_check(&found, error))
        return FALSE;
    body->skeleton =
        skel_canonical_sorted(&body->shape->orientation, found.data, found.count, error);
    body->points = found.count;
    return body->skeleton != NULL;
}

static gboolean visit_one(const Job *job, SkelEntry *entry, const SkelProgress *progress,
                          GError **error)
{
    g_auto(SkelBody) body = {job->census, entry, job->census->shape, .holes = entry->object.holes};
    return (entry->is_alone
                ? borrow_skeleton(&body, job, error)
                : thin_alone(&body, entry->count, 0, SKEL_STAGE(progress, 0, 0.4), error)) &&
           job->visit(&body, job->data, SKEL_STAGE(progress, 0.4, 1), error);
}

static void visit_small(gpointer data, guint index, G_GNUC_UNUSED guint worker)
{
    Job *job = data;
    SkelEntry *entry = skel_census_entry(job->census, index);
    if (skel_rect_area(entry->box) < LARGE && !visit_one(job, entry, NULL, NULL))
        g_atomic_int_set(&job->failed, TRUE);
}

/* Only the calling thread can report, so the large objects are left to it. */
gboolean skel_bodies_visit(const SkelCensus *census, SkelBodyFunc visit, gpointer data,
                           const SkelProgress *progress, GError **error)
{
    const SkelShape *shape = census->shape;
    g_autofree guint8 *skeleton = skel_mask_bits_new(shape->mask, error);
    if (!skeleton)
        return FALSE;
    for (gsize i = 0; i < shape->points; i++)
        skel_mask_bits_add(shape->mask, skeleton, shape->skeleton[i]);
    Job job = {census, skeleton, visit, data, FALSE};
    gdouble done = 0;
    for (gsize i = 0; i < census->entries.count; i++) {
        SkelEntry *entry = skel_census_entry(census, i);
        if (skel_rect_area(entry->box) < LARGE)
            continue;
        const gdouble from = done;
        done += entry->object.area / (gdouble)shape->area;
        if (!visit_one(&job, entry, SKEL_STAGE(progress, from, done), error))
            return FALSE;
    }
    return skel_parallel(visit_small, &job, census->entries.count,
                         skel_count_workers(skel_rect_area(shape->mask->rect)),
                         SKEL_STAGE(progress, done, 1), error) &&
           (!job.failed || skel_fail_memory(error));
}
