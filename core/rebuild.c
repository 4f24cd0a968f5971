/* The distance map in reverse. Along a row of centres, an envelope tells how far up and down the
 * discs reach in each column; one sweep carries that reach down the rows and another carries it up.
 */
#include "rebuild.h"

#include "envelope.h"
#include "machine.h"

/* Rows that a sweep takes between two reports of progress. */
#define LEG 2048

typedef struct {
    const SkelShape *shape;
    const SkelMask *centres;
    SkelMask *out;
    guint16 *reach; /* [direction][x]: rows still covered, this one included */
    SkelParabola *envelopes;
    gint from, to; /* this leg's rows, counted in each sweep's own direction */
} Job;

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
    gint width = job->centres->rect.width;
    const guint8 *row = job->centres->pixels + y * job->centres->stride;
    gsize count = 0;
    for (gint x = 0; (x = skel_row_find(row, x, width, 1)) < width; x++)
        count = skel_envelope_add(envelope, count, x,
                                  -skel_shape_disc(job->shape, (SkelSpot){x, y}).limit);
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

SKEL_INLINE void sweep(gpointer data, guint upward, G_GNUC_UNUSED guint worker)
{
    const Job *job = data;
    const SkelRect rect = job->out->rect;
    guint16 *restrict reach = job->reach + upward * job->out->stride;
    for (gint i = job->from; i < job->to; i++) {
        gint y = upward ? rect.height - 1 - i : i;
        add_row_of_discs(job, y, job->envelopes + upward * job->out->stride, reach);
        guint8 *restrict out = job->out->pixels + y * job->out->stride;
        for (gint x = 0; x < rect.width; x++) {
            guint8 covered = reach[x] != 0;
            out[x] |= covered;
            reach[x] -= covered;
        }
    }
}
SKEL_TASK_KERNEL(sweep)

SkelMask *skel_rebuild(const SkelShape *shape, const SkelSpot *spots, gsize count,
                       const SkelProgress *progress, GError **error)
{
    const SkelRect *rect = &shape->mask->rect;
    gsize columns = 2 * shape->mask->stride;
    g_autoptr(SkelMask) centres = skel_mask_new_from_spots(rect, spots, count, error);
    g_autoptr(SkelMask) out = centres ? skel_mask_new(rect, error) : NULL;
    g_autofree guint16 *reach = out ? skel_new(guint16, columns, error) : NULL;
    g_autofree SkelParabola *envelopes = reach ? skel_new(SkelParabola, columns, error) : NULL;
    if (!envelopes)
        return NULL;
    Job job = {shape, centres, out, reach, envelopes, 0, 0};
    guint workers = skel_count_workers((gsize)rect->width * rect->height);
    /* The sweeps run side by side, each in its own half. They take the middle row in turn. */
    const gint halves[] = {rect->height / 2, (rect->height + 1) / 2, rect->height};
    for (gsize half = 0; half < G_N_ELEMENTS(halves); half++)
        for (; job.from < halves[half]; job.from = job.to) {
            job.to = MIN(job.from + LEG, halves[half]);
            if (!skel_report(progress, (gdouble)job.from / rect->height, error))
                return NULL;
            skel_parallel(SKEL_PICK(sweep), &job, 2, half == 1 ? 1 : workers, NULL, NULL);
        }
    return g_steal_pointer(&out);
}

gboolean skel_count_lost(const SkelShape *shape, const SkelSpot *spots, gsize count, gsize *lost,
                         const SkelProgress *progress, GError **error)
{
    g_autoptr(SkelMask) rebuilt = skel_rebuild(shape, spots, count, progress, error);
    if (rebuilt)
        *lost = shape->area - skel_mask_count(rebuilt);
    return rebuilt != NULL;
}
