/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A global threshold: one level for the whole picture. */
#include "base/machine.h"
#include "binarise/readers.h"
#include "raster/disc.h"

typedef struct {
    const SkelStrengths *strengths;
    SkelRect part;   /* of the pixels, counted from their corner */
    guint8 level;    /* the least strength of a shape pixel */
    guint8 *scratch; /* for each worker, a row of strengths and a row of pixels */
    gsize scratch_size;
    guint8 strongest[SKEL_MAX_WORKERS];
    SkelRect boxes[SKEL_MAX_WORKERS];
    SkelMask *mask; /* without this or a cover, the pass finds the strongest */
    SkelPicture *cover;
} Pass;

/* Only 0 becomes 0, so that label images of small numbers keep their shapes. */
static const guint8 *get_pixels(const SkelRoi *roi, SkelSpan span, guint8 *scratch)
{
    const SkelPicture *picture = roi->picture;
    const gsize count = (gsize)(span.to - span.from) * picture->channels;
    gconstpointer row = skel_roi_pixel(roi, span.from, span.y);
    if (picture->sample == SKEL_SAMPLE_U8)
        return row;
    if (picture->sample == SKEL_SAMPLE_U16) {
        const guint16 *in = row;
        for (gsize i = 0; i < count; i++)
            scratch[i] = MAX(in[i] >> 8, in[i] != 0);
    } else {
        const gfloat *in = row;
        for (gsize i = 0; i < count; i++)
            scratch[i] = in[i] > 0 ? (guint8)CLAMP(in[i] * SKEL_FULL + 0.5F, 1, SKEL_FULL) : 0;
    }
    return scratch;
}

/* Inlined for each channel count, so that the loops vectorise. */
SKEL_INLINE void weigh_pixels(const SkelStrengths *strengths, const guint8 *restrict in,
                              gint channels, gint count, guint8 *restrict out)
{
    const gboolean alpha = channels % 2 == 0;
    const gint green = channels < 3 ? 0 : 1;
    const gint blue = 2 * green;
    const SkelStrengthRule rule = strengths->rule;
    const guint8 flip = rule == SKEL_BY_DARK || rule == SKEL_BY_TRANSPARENCY ? SKEL_FULL : 0;
    if (rule == SKEL_BY_OPACITY || rule == SKEL_BY_TRANSPARENCY) {
        for (gint x = 0; x < count; x++, in += channels)
            out[x] = (alpha ? in[channels - 1] : SKEL_FULL) ^ flip;
    } else if (rule == SKEL_BY_DIFFERENCE) {
        const SkelRgb8 paper = strengths->paper;
        for (gint x = 0; x < count; x++, in += channels) {
            guint8 most = MAX(skel_difference(in[0], paper.rgb[0]),
                              skel_difference(in[green], paper.rgb[green]));
            out[x] = MAX(most, skel_difference(in[blue], paper.rgb[blue]));
        }
    } else {
        for (gint x = 0; x < count; x++, in += channels) {
            guint8 grey = green ? skel_luma(in[0], in[green], in[blue]) : in[0];
            out[x] = alpha ? (grey ^ flip) * in[channels - 1] / SKEL_FULL : grey ^ flip;
        }
    }
}

/* The strengths of some of the ROI's pixels. */
SKEL_INLINE void weigh(const Pass *pass, SkelSpan span, guint worker, guint8 *restrict out)
{
    const SkelStrengths *strengths = pass->strengths;
    const SkelRoi *roi = strengths->roi;
    const gint count = span.to - span.from, channels = roi->picture->channels;
    const guint8 *in =
        get_pixels(roi, span, pass->scratch + worker * pass->scratch_size + roi->rect.width);
    if (channels == 1)
        weigh_pixels(strengths, in, 1, count, out);
    else if (channels == 2)
        weigh_pixels(strengths, in, 2, count, out);
    else if (channels == 3)
        weigh_pixels(strengths, in, 3, count, out);
    else
        weigh_pixels(strengths, in, 4, count, out);
    if (!roi->valid)
        return;
    const guint8 *valid = skel_roi_valid_row(roi, span.y) + span.from;
    for (gint x = 0; x < count; x++)
        out[x] *= valid[x];
}

SKEL_INLINE void pass_row(gpointer job, guint index, guint worker)
{
    Pass *pass = job;
    const guint8 level = pass->level;
    const gint width = pass->part.width, y = (gint)index;
    guint8 strongest = pass->strongest[worker];
    if (strongest == SKEL_FULL)
        return;
    guint8 *line = pass->mask    ? pass->mask->pixels + y * pass->mask->stride
                   : pass->cover ? pass->cover->pixels + y * pass->cover->stride
                                 : pass->scratch + worker * pass->scratch_size;
    weigh(pass, (SkelSpan){pass->part.y + y, pass->part.x, pass->part.x + width}, worker, line);
    if (pass->mask) {
        for (gint x = 0; x < width; x++)
            line[x] = line[x] >= level;
    } else if (pass->cover) {
        const gfloat gain =
            SKEL_FULL / (2 * (gfloat)level - 1); /* the level is half of full cover */
        for (gint x = 0; x < width; x++)
            line[x] = MIN((gint)(gain * (gfloat)line[x] + 0.5F), SKEL_FULL);
    } else {
        for (gint x = 0; x < width; x++)
            strongest = MAX(strongest, line[x]);
        if (strongest > pass->strongest[worker])
            pass->strongest[worker] = strongest;
    }
}
SKEL_TASK_KERNEL(pass_row)

/* Rows come from the top and the bottom in turn, so that most are read only beside the box. */
SKEL_INLINE void widen_box(gpointer job, guint index, guint worker)
{
    Pass *pass = job;
    const guint8 level = pass->level;
    const SkelRect box = pass->boxes[worker], all = pass->part;
    const gint y = index % 2 ? all.height - 1 - (gint)index / 2 : (gint)index / 2;
    const gboolean is_beside = y >= box.y && y < box.y + box.height;
    const SkelSpan spans[] = {{y, 0, is_beside ? box.x : 0},
                              {y, is_beside ? box.x + box.width : 0, all.width}};
    guint8 *line = pass->scratch + worker * pass->scratch_size;
    for (const SkelSpan *span = spans; span < spans + 2; span++) {
        const gint count = span->to - span->from;
        weigh(pass, *span, worker, line);
        for (gint x = 0; x < count; x++)
            line[x] = line[x] >= level;
        SkelRect found = {0};
        skel_rect_add_row(&found, line, count, y);
        found.x += span->from;
        if (found.width)
            pass->boxes[worker] = skel_rect_union(pass->boxes[worker], found);
    }
}
SKEL_TASK_KERNEL(widen_box)

static gboolean run(SkelTask task, Pass *pass, const SkelProgress *progress, GError **error)
{
    const SkelRoi *roi = pass->strengths->roi;
    guint workers = skel_count_workers(skel_rect_area(pass->part));
    pass->scratch_size = (gsize)roi->rect.width * (roi->picture->channels + 1) + SKEL_CACHE_LINE;
    g_autofree guint8 *scratch = skel_alloc(workers, pass->scratch_size, error);
    pass->scratch = scratch;
    return scratch && skel_parallel(task, pass, pass->part.height, workers, progress, error);
}

static Pass start_pass(const SkelStrengths *strengths, gdouble threshold)
{
    const SkelRect *rect = &strengths->roi->rect;
    return (Pass){strengths,
                  {0, 0, rect->width, rect->height},
                  .level = (guint8)MAX(1, ceil(threshold * strengths->strongest / 100))};
}

gboolean skel_find_strongest(SkelStrengths *strengths, const SkelProgress *progress, GError **error)
{
    Pass pass = start_pass(strengths, 0);
    if (!run(SKEL_PICK(pass_row), &pass, progress, error))
        return FALSE;
    strengths->strongest = 0;
    for (gint i = 0; i < SKEL_MAX_WORKERS; i++)
        strengths->strongest = MAX(strengths->strongest, pass.strongest[i]);
    return TRUE;
}

SkelMask *skel_threshold(const SkelStrengths *strengths, gdouble threshold,
                         const SkelProgress *progress, GError **error)
{
    Pass pass = start_pass(strengths, threshold);
    if (!run(SKEL_PICK(widen_box), &pass, SKEL_STAGE(progress, 0, 0.4), error))
        return NULL;
    SkelRect box = {0};
    for (gint i = 0; i < SKEL_MAX_WORKERS; i++)
        box = skel_rect_union(box, pass.boxes[i]);
    pass.part = box;
    box.x += strengths->roi->rect.x;
    box.y += strengths->roi->rect.y;
    g_autoptr(SkelMask) mask = skel_mask_new(&box, error);
    pass.mask = mask;
    if (!mask || !run(SKEL_PICK(pass_row), &pass, SKEL_STAGE(progress, 0.4, 1), error))
        return NULL;
    return g_steal_pointer(&mask);
}

gboolean skel_note_cover(const SkelStrengths *strengths, gdouble threshold, const SkelMask *mask,
                         SkelPicture **cover, const SkelProgress *progress, GError **error)
{
    const SkelRect all = strengths->roi->rect;
    const SkelRect rect = skel_rect_intersect(skel_rect_grow(mask->rect, 1), all);
    if (skel_rect_area(rect) == 0)
        return TRUE;
    Pass pass = start_pass(strengths, threshold);
    pass.part = (SkelRect){rect.x - all.x, rect.y - all.y, rect.width, rect.height};
    pass.cover = *cover = skel_picture_new(&rect, 1, SKEL_SAMPLE_U8, error);
    return pass.cover && run(SKEL_PICK(pass_row), &pass, progress, error);
}
