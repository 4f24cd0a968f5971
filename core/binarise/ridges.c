/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each level of a pyramid is filtered, and cut by the hysteresis of Canny (1986). Of dark and light
 * lines, those that explain more of the picture at their own widths are taken. */
#include "binarise/readers.h"
#include "binarise/ridge-stages.h"
#include "raster/morphology.h"

/* The finest level has both scales, and the others the second. */
static const SkelRidgeScale SCALES[] = {{1.5, 5}, {2.5, 7}};
#define MOST_LEVELS 5
#define LEAST_SIDE 100 /* pixels of a level's shorter side; in fewer, a line sets the median */

/* In median responses, at the neutral threshold. Each pixel of a line has LOW, and one has HIGH. */
#define LOW 3.1
#define HIGH 4.5
#define LEAST_SPAN 40 /* pixels of its level: the diagonal of a piece's box */

typedef struct {
    SkelPlane grey;
    SkelPlane valid;     /* without pixels if all are */
    SkelMask *ridges[2]; /* dark and light */
} Level;

typedef struct {
    Level levels[MOST_LEVELS];
    gint count;
} Pyramid;

static void pyramid_clear(Pyramid *pyramid)
{
    for (Level *level = pyramid->levels; level < pyramid->levels + MOST_LEVELS; level++) {
        skel_plane_clear(&level->grey);
        skel_plane_clear(&level->valid);
        skel_mask_free(level->ridges[0]);
        skel_mask_free(level->ridges[1]);
    }
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Pyramid, pyramid_clear)

/* Gives each pixel that is not valid the grey of a nearest valid one, so that the outline of the
 * valid pixels is no edge. Two sweeps carry the greys with their city-block distances. */
static gboolean fill_invalid(Level *level, GError **error)
{
    g_auto(SkelPlane) distances = {0};
    const gssize width = level->grey.width, area = (gssize)skel_plane_area(&level->grey);
    if (!skel_plane_init(&distances, level->grey.width, level->grey.height, error))
        return FALSE;
    guint8 *far = distances.pixels, *grey = level->grey.pixels;
    for (gssize i = 0; i < area; i++)
        far[i] = level->valid.pixels[i] ? 0 : SKEL_FULL;
    for (gssize way = 1; way >= -1; way -= 2)
        for (gssize n = 0, i = way > 0 ? 0 : area - 1; n < area; n++, i += way)
            for (gint k = 0; far[i] && k < 2; k++) {
                const gssize from = i - way * (k ? width : 1);
                if ((k ? n >= width : n % width > 0) && far[from] < far[i]) {
                    far[i] = MIN(far[from] + 1, SKEL_FULL - 1);
                    grey[i] = grey[from];
                }
            }
    return TRUE;
}

static gboolean read_greys(Level *level, const SkelRoi *roi, GError **error)
{
    const gint width = roi->rect.width, height = roi->rect.height;
    const gsize channels = roi->picture->channels, green = channels >= 3;
    if (!skel_plane_init(&level->grey, width, height, error) ||
        (roi->valid && !skel_plane_init(&level->valid, width, height, error)))
        return FALSE;
    for (gint y = 0; y < height; y++) {
        const guint8 *in = skel_roi_pixel(roi, 0, y);
        guint8 *row = skel_plane_row(&level->grey, y);
        for (gint x = 0; x < width; x++, in += channels)
            row[x] = skel_luma(in[0], in[green], in[2 * green]);
        if (roi->valid)
            memcpy(skel_plane_row(&level->valid, y), skel_roi_valid_row(roi, y), width);
    }
    return !roi->valid || fill_invalid(level, error);
}

static gboolean halve(const SkelPlane *in, SkelPlane *out, GError **error)
{
    if (!in->pixels)
        return TRUE;
    if (!skel_plane_init(out, in->width / 2, in->height / 2, error))
        return FALSE;
    for (gint y = 0; y < out->height; y++) {
        const guint8 *above = skel_plane_row(in, 2 * y), *below = above + in->width;
        guint8 *row = skel_plane_row(out, y);
        for (gsize x = 0, width = out->width; x < width; x++)
            row[x] = (above[2 * x] + above[2 * x + 1] + below[2 * x] + below[2 * x + 1] + 2) / 4;
    }
    return TRUE;
}

static gint find_highest(const SkelVec *runs, const SkelPlane *response)
{
    gint highest = 0;
    SKEL_EACH (const SkelSpan, run, runs)
        for (gint x = run->from; x < run->to; x++)
            highest = MAX(highest, skel_plane_row(response, run->y)[x]);
    return highest;
}

/* Keeps the pieces whose box has a diagonal of `span` and, given a `response`, that reach `high` in
 * it. */
static gboolean keep_lines(SkelMask *mask, gdouble span, const SkelPlane *response, gint high,
                           const SkelProgress *progress, GError **error)
{
    g_auto(SkelSweep) sweep =
        skel_sweep(skel_mask_view(mask), SKEL_CANDIDATE, SKEL_8_CONNECTED, SKEL_SEEN);
    while (skel_sweep_next(&sweep, progress, error)) {
        const SkelRect box = skel_runs_overlap(&sweep.runs, NULL).box;
        if (xy_length((SkelXY){box.width, box.height}) < span ||
            (response && find_highest(&sweep.runs, response) < high))
            skel_runs_paint(&sweep.runs, mask->pixels, mask->stride, SKEL_BARE);
    }
    guint8 *pixels = mask->pixels;
    for (gssize i = 0, end = mask->rect.height * mask->stride; i < end; i++)
        pixels[i] = pixels[i] != SKEL_BARE;
    return sweep.is_done;
}

static gboolean cut(Level *level, gint side, const SkelPlane *response, gdouble threshold,
                    const SkelProgress *progress, GError **error)
{
    const gdouble unit = SKEL_RIDGE_UNIT * threshold / SKEL_NEUTRAL_THRESHOLD;
    const gint low = (gint)MAX(LOW * unit, 1), high = (gint)(HIGH * unit);
    const gint width = response->width, height = response->height;
    SkelMask *ridges = level->ridges[side] = skel_mask_new(&(SkelRect){0, 0, width, height}, error);
    const guint8 *in = response->pixels, *valid = level->valid.pixels;
    for (gssize y = 0; ridges && y < height; y++) {
        guint8 *restrict out = ridges->pixels + y * ridges->stride;
        for (gssize x = 0, i = y * width; x < width; x++, i++)
            out[x] = in[i] >= low && (!valid || valid[i]) ? SKEL_CANDIDATE : SKEL_BARE;
    }
    return ridges && keep_lines(ridges, LEAST_SPAN, response, high, progress, error);
}

static gboolean find_ridges(Level *level, gboolean is_finest, SkelSource source, gdouble threshold,
                            const SkelProgress *progress, GError **error)
{
    g_auto(SkelPlane) dark = {0};
    g_auto(SkelPlane) light = {0};
    if (!skel_plane_init(&dark, level->grey.width, level->grey.height, error) ||
        !skel_plane_init(&light, level->grey.width, level->grey.height, error))
        return FALSE;
    SkelPlane responses[2] = {dark, light};
    for (gsize i = is_finest ? 0 : 1; i < G_N_ELEMENTS(SCALES); i++)
        if (!skel_filter_ridges(&level->grey, &level->valid, SCALES[i], responses,
                                SKEL_STAGE(progress, 0.4 * i, 0.4 * (i + 1)), error))
            return FALSE;
    return (source == SKEL_SOURCE_LIGHT_RIDGES ||
            cut(level, 0, &dark, threshold, SKEL_STAGE(progress, 0.8, 0.9), error)) &&
           (source == SKEL_SOURCE_DARK_RIDGES ||
            cut(level, 1, &light, threshold, SKEL_STAGE(progress, 0.9, 1), error));
}

/* The part of a job that the levels before this one take, each a quarter of the last. */
static gdouble share_before(gint level)
{
    return 1 - ldexp(1, -2 * level);
}

static SkelMask *paint(const Pyramid *pyramid, const SkelRoi *roi, gboolean is_light,
                       const SkelProgress *progress, GError **error)
{
    g_autoptr(SkelMask) mask = skel_mask_new(&roi->rect, error);
    if (!mask)
        return NULL;
    for (gint i = pyramid->count - 1; i >= 0; i--) {
        const Level *level = &pyramid->levels[i];
        if (skel_mask_count(level->ridges[is_light]) > 0 &&
            !skel_paint_ridges(
                &(SkelRidgeLevel){&level->grey, 1 << i, is_light}, level->ridges[is_light], mask,
                SKEL_STAGE(progress, 1 - share_before(i + 1), 1 - share_before(i)), error))
            return NULL;
    }
    skel_mask_intersect(mask, roi->valid);
    /* Leaving out edges can leave crumbs of a piece. */
    return keep_lines(mask, LEAST_SPAN / 2.0, NULL, 0, NULL, error) ? g_steal_pointer(&mask) : NULL;
}

SkelMask *skel_read_ridges(const SkelRoi *roi, SkelSource source, gdouble threshold,
                           gboolean *is_light, const SkelProgress *progress, GError **error)
{
    g_auto(Pyramid) pyramid = {0};
    *is_light = source == SKEL_SOURCE_LIGHT_RIDGES;
    if (skel_rect_area(roi->rect) == 0)
        return skel_mask_new(&roi->rect, error);
    if (!read_greys(pyramid.levels, roi, error))
        return NULL;
    for (gint i = 0;; i++) {
        Level *level = &pyramid.levels[pyramid.count++];
        if (!find_ridges(level, i == 0, source, threshold,
                         SKEL_STAGE(progress, 0.8 * share_before(i), 0.8 * share_before(i + 1)),
                         error))
            return NULL;
        if (i + 1 == MOST_LEVELS || MIN(level->grey.width, level->grey.height) < 2 * LEAST_SIDE)
            break;
        if (!halve(&level->grey, &level[1].grey, error) ||
            !halve(&level->valid, &level[1].valid, error))
            return NULL;
    }
    if (source != SKEL_SOURCE_RIDGES)
        return paint(&pyramid, roi, *is_light, SKEL_STAGE(progress, 0.8, 1), error);
    /* The responses cannot tell: along a strong line, its two flanks respond as the other kind. */
    g_autoptr(SkelMask) dark = paint(&pyramid, roi, FALSE, SKEL_STAGE(progress, 0.8, 0.9), error);
    g_autoptr(SkelMask) light =
        dark ? paint(&pyramid, roi, TRUE, SKEL_STAGE(progress, 0.9, 1), error) : NULL;
    if (!light)
        return NULL;
    *is_light = skel_explained(roi, light) > skel_explained(roi, dark);
    return *is_light ? g_steal_pointer(&light) : g_steal_pointer(&dark);
}
