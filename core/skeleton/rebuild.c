/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The distance map in reverse. Along a row of centres, an envelope tells how far up and down the
 * discs reach in each column; one sweep carries that reach down the rows and another carries it up.
 * Small discs are quicker drawn one by one. */
#include "skeleton/shape.h"

#include "base/machine.h"
#include "raster/distance.h"

/* Rows that a sweep takes between two reports of progress. */
#define LEG 4096

/* Radii up to which discs are drawn one by one: in any set, and in one that holds no more than one
 * in SPARSE of the rectangle's pixels. */
#define TINY_RADIUS 4
#define SMALL_RADIUS 15
#define SPARSE 16
#define SMALL_LIMIT ((SMALL_RADIUS + 1) * (SMALL_RADIUS + 1))

#define AHEAD 24 /* discs whose radii are being fetched */

/* Planes of bits keep a count of lost pixels from costing more memory than the shape. */
enum {
    DOWN,
    UP,
    SMALL,
    CENTRES,
    PLANES,
};

typedef struct {
    const SkelShape *shape;
    const SkelMask *canonical;
    gsize words; /* in a row of bits */
    guint64 *bits;
    guint16 *reach; /* [direction][x]: rows still covered, this one included */
    SkelParabola *envelopes;
    gint from; /* this leg's first row, counted in each sweep's own direction */
    guint32 small_limit;
    gboolean any_large;
    guint8 radii[SMALL_LIMIT];
    guint32 rows[SMALL_LIMIT][SMALL_RADIUS + 1]; /* of each small disc, from its middle one out */
} Job;

static void job_clear(Job *job)
{
    skel_free_block(job->bits);
    g_free(job->reach);
    g_free(job->envelopes);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Job, job_clear)

static guint64 *row_of(const Job *job, guint plane, gint y)
{
    return job->bits + ((gsize)plane * job->canonical->rect.height + y) * job->words;
}

SKEL_INLINE void raise_reach(guint16 *reach, SkelParabola disc, gint64 from, gint64 to)
{
    gint32 centre = (gint32)disc.centre;
    gint32 limit = (gint32)(disc.centre * disc.centre - disc.lift);
    gint32 radius = skel_root(limit);
    gint32 stop = (gint32)CLAMP(to, 0, centre + radius + 1);
    for (gint32 x = (gint32)CLAMP(from, centre - radius, G_MAXUINT16); x < stop; x++) {
        guint16 rows = (guint16)(skel_root(limit - (x - centre) * (x - centre)) + 1);
        reach[x] = MAX(reach[x], rows);
    }
}

SKEL_INLINE void add_row_of_discs(const Job *job, gint y, SkelParabola *envelope, guint16 *reach)
{
    gint width = job->canonical->rect.width;
    const guint64 *row = row_of(job, CENTRES, y);
    gsize count = 0;
    SKEL_EACH_BIT (x, row, job->words)
        count = skel_envelope_add(envelope, count, (gint64)x,
                                  1 - (gint64)skel_radii_get(&job->shape->radii, (gint)x, y));
    gint64 from = 0;
    for (gsize k = 0; k < count; k++) {
        gint64 to = width;
        if (k + 1 < count)
            to = (envelope[k + 1].lift - envelope[k].lift) /
                 (2 * (envelope[k + 1].centre - envelope[k].centre));
        /* Both discs take the column where they meet, so the rounding cannot matter. */
        raise_reach(reach, envelope[k], from, to + 1);
        from = to;
    }
}

/* Uses up one row of 64 columns' reach, and returns which of them it covers. */
SKEL_INLINE guint64 spend_reach(guint16 *reach)
{
    guint8 covered[64];
    guint8 sum = 0;
    for (gint x = 0; x < 64; x++) {
        covered[x] = reach[x] != 0;
        reach[x] -= covered[x];
        sum += covered[x];
    }
    if (sum % 64 == 0)
        return sum ? G_MAXUINT64 : 0;
    guint64 bits = 0;
    for (gint x = 0; x < 64; x += 8)
        bits |= skel_pack_eight(covered + x) << x;
    return bits;
}

SKEL_INLINE void sweep(gpointer data, guint direction, G_GNUC_UNUSED guint worker)
{
    const Job *job = data;
    gint height = job->canonical->rect.height;
    guint16 *reach = job->reach + direction * 64 * job->words;
    for (gint i = job->from; i < MIN(job->from + LEG, height); i++) {
        gint y = direction == UP ? height - 1 - i : i;
        add_row_of_discs(job, y, job->envelopes + direction * 64 * job->words, reach);
        guint64 *out = row_of(job, direction, y);
        for (gsize word = 0; word < job->words; word++)
            out[word] = spend_reach(reach + 64 * word);
    }
}
SKEL_TASK_KERNEL(sweep)

static void tabulate_small(Job *job)
{
    for (gint limit = 0; limit < (gint)job->small_limit; limit++) {
        gint radius = job->radii[limit] = skel_root(limit);
        for (gint dy = 0; dy <= radius; dy++) {
            guint half = (guint)sqrt(limit - dy * dy);
            job->rows[limit][dy] = ((2U << 2 * half) - 1) << (radius - half);
        }
    }
}

/* Draws a small disc, or notes the centre of a large one. */
static inline void add_disc(Job *job, SkelDisc disc)
{
    const gssize words = (gssize)job->words;
    if ((guint32)disc.limit >= job->small_limit) {
        row_of(job, CENTRES, disc.y)[disc.x / 64] |= (guint64)1 << disc.x % 64;
        job->any_large = TRUE;
        return;
    }
    const guint radius = job->radii[disc.limit], left = disc.x - radius;
    guint64 *middle = row_of(job, SMALL, disc.y) + left / 64;
    for (gssize dy = 0; dy <= (gssize)radius; dy++) {
        const guint64 row = job->rows[disc.limit][dy];
        middle[dy * words] |= row << left % 64;
        middle[-dy * words] |= row << left % 64;
        if (left % 64 + 2 * radius >= 64) {
            middle[dy * words + 1] |= row >> (64 - left % 64);
            middle[-dy * words + 1] |= row >> (64 - left % 64);
        }
    }
}

static gboolean run(Job *job, const SkelPixel *positions, gsize count, const SkelProgress *progress,
                    GError **error)
{
    const SkelRect *rect = &job->canonical->rect;
    job->words = (rect->width + 63) / 64;
    job->bits = skel_alloc_block(PLANES * job->words * rect->height, sizeof(guint64), error);
    job->reach = job->bits ? skel_new(guint16, 128 * job->words, error) : NULL;
    job->envelopes = job->reach ? skel_new(SkelParabola, 128 * job->words, error) : NULL;
    if (!job->envelopes)
        return FALSE;
    gsize pixels = skel_rect_area(*rect);
    guint workers = skel_count_workers(pixels);
    guint radius = count <= pixels / SPARSE ? SMALL_RADIUS : TINY_RADIUS;
    job->small_limit = (radius + 1) * (radius + 1);
    tabulate_small(job);
    const SkelRadii radii = job->shape->radii;
    for (gsize i = 0; i < count; i++) {
        skel_radii_fetch(&radii, positions[MIN(i + AHEAD, count - 1)]);
        const SkelPixel centre = skel_to_canonical(&radii.orientation, positions[i]);
        add_disc(job, skel_disc(centre, skel_radii_get(&radii, centre.x, centre.y)));
    }
    for (; job->any_large && job->from < rect->height; job->from += LEG) {
        gdouble from = (gdouble)job->from / rect->height;
        gdouble to = (gdouble)MIN(job->from + LEG, rect->height) / rect->height;
        if (!skel_parallel(SKEL_PICK(sweep), job, 2, workers, SKEL_STAGE(progress, from, to),
                           error))
            return FALSE;
    }
    return TRUE;
}

static guint64 covered_at(const Job *job, gint y, gsize word)
{
    guint64 large = job->any_large ? row_of(job, DOWN, y)[word] | row_of(job, UP, y)[word] : 0;
    return large | row_of(job, SMALL, y)[word];
}

SkelMask *skel_rebuild_canonical(const SkelShape *shape, const SkelPixel *positions, gsize count,
                                 const SkelProgress *progress, GError **error)
{
    g_auto(Job) job = {.shape = shape, .canonical = &shape->orientation.canonical};
    if (!run(&job, positions, count, progress, error))
        return NULL;
    SkelMask *mask = skel_mask_new(&job.canonical->rect, error);
    for (gint y = 0; mask && y < mask->rect.height; y++)
        for (gsize word = 0; word < job.words; word++) {
            guint8 *pixels = mask->pixels + y * mask->stride + 64 * word;
            guint64 bits = covered_at(&job, y, word);
            for (gint x = 0; bits && x < 64; x += 8)
                skel_unpack_eight((guint8)(bits >> x), pixels + x);
        }
    return mask;
}

SkelMask *skel_rebuild(const SkelShape *shape, const SkelPixel *pixels, gsize count,
                       const SkelProgress *progress, GError **error)
{
    g_autoptr(SkelMask) canonical = skel_rebuild_canonical(shape, pixels, count, progress, error);
    return canonical ? skel_mask_from_canonical(&shape->orientation, canonical, error) : NULL;
}

SKEL_INLINE void count_covered(const Job *job, gsize *count)
{
    gsize sum = 0;
    for (gint y = 0; y < job->canonical->rect.height; y++)
        for (gsize word = 0; word < job->words; word++)
            sum += __builtin_popcountll(covered_at(job, y, word));
    *count = sum;
}
SKEL_KERNEL(count_covered, (const Job *job, gsize *count), (job, count))

gboolean skel_count_lost(const SkelShape *shape, const SkelPixel *pixels, gsize count, gsize *lost,
                         const SkelProgress *progress, GError **error)
{
    g_auto(Job) job = {.shape = shape, .canonical = &shape->orientation.canonical};
    if (!run(&job, pixels, count, progress, error))
        return FALSE;
    gsize covered = 0;
    SKEL_PICK(count_covered)(&job, &covered);
    *lost = shape->area - covered;
    return TRUE;
}
