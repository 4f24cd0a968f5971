/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading a picture for the verb trace, which wants lines: the picture is prepared, read as usual,
 * and then cleaned, or read again as ridges. */
#include "binarise/binarise.h"

#include "raster/labelling.h"
#include "raster/morphology.h"

#define BLOCK_BLUR 0.4 /* the standard deviation that evens blocks out, in blocks */

/* A speck has under SPECK * pen^2 pixels, where `pen` is the lines' width. */
#define SPECK 0.4
#define LEAST_SPECK 4 /* pixels */
#define WIDEST_PEN 8  /* pixels; of wider lines, dots are worth keeping */
/* A grain is a piece or a hole of under GRAIN pixels. Lines are grainy if they have FEWEST_GRAINS,
 * and one for every INK_PER_GRAIN pixels. Rough type has one for several hundred. */
#define GRAIN 12
#define FEWEST_GRAINS 20
#define INK_PER_GRAIN 130
#define GRAIN_MERGE 8 /* pixels */
#define MOST_GROWTH 3 /* of the area, in merging; small type grows more */

#define WIDEST_HAIRLINE 2  /* pixels */
#define HAIRLINE_LEVEL 0.6 /* of the threshold */

/* Ink that covers more of the picture is writing, which ridges explain as well but blur. */
#define NEXT_TO_NOTHING 0.015

/* Replaces the ROI's picture, which `owned` holds if it is not the caller's. */
static gboolean replace(SkelRoi *roi, SkelPicture **owned, SkelPicture *picture)
{
    skel_picture_unref(*owned);
    roi->picture = *owned = picture;
    return picture != NULL;
}

/* Lays a layer of lines on white, and evens out blocks. */
static gboolean prepare(SkelRoi *roi, SkelPicture **owned, SkelSource source,
                        const SkelProgress *progress, GError **error)
{
    if (roi->picture->sample != SKEL_SAMPLE_U8) {
        g_auto(SkelVec) sample = SKEL_VEC(SkelPixel);
        if (!skel_roi_sample(roi, &sample, error))
            return FALSE;
        /* Low labels would be rounded to zero. */
        if (skel_has_labels(roi, &sample))
            return TRUE;
        if (!replace(roi, owned, skel_to_8_bit(roi, SKEL_STAGE(progress, 0, 0.3), error)))
            return FALSE;
    }
    SkelContent content = SKEL_CONTENT_OTHER;
    if (skel_picture_has_alpha(roi->picture) && !skel_find_content(roi, &content, error))
        return FALSE;
    if ((content == SKEL_CONTENT_LINES ||
         (content == SKEL_CONTENT_PLAIN && source == SKEL_SOURCE_AUTO)) &&
        !replace(roi, owned, skel_flatten(roi, error)))
        return FALSE;
    gint block = 1;
    if (content != SKEL_CONTENT_CARTOON && !skel_find_block_size(roi, &block, error))
        return FALSE;
    return block == 1 ||
           replace(roi, owned,
                   skel_picture_new_blurred(roi->picture, roi->rect, BLOCK_BLUR * block,
                                            SKEL_STAGE(progress, 0.3, 1), error));
}

/* What a reading explains, less a grain for each of its pieces, as any ground yields crumbs. */
static gboolean find_merit(const SkelRoi *roi, const SkelMask *mask, gdouble *merit, GError **error)
{
    gsize pieces = 0;
    if (!skel_count_regions(mask, SKEL_PIECES, G_MAXSIZE, &pieces, error))
        return FALSE;
    *merit = MAX(skel_explained(roi, mask) - GRAIN * (gdouble)pieces, 0);
    return TRUE;
}

static SkelRecipe ask(SkelSource source, gdouble threshold)
{
    return (SkelRecipe){.source = source, .threshold = threshold};
}

/* The usual reading, or ridges if they explain more. The threshold has no say in which. */
static SkelReading *read_ink_or_ridges(SkelRoi roi, SkelRecipe recipe, const SkelProgress *progress,
                                       GError **error)
{
    const gboolean is_neutral = recipe.threshold == SKEL_NEUTRAL_THRESHOLD;
    g_autoptr(SkelReading) ink = skel_read(roi, recipe, SKEL_STAGE(progress, 0, 0.3), error);
    if (!ink || recipe.source != SKEL_SOURCE_AUTO || !ink->scan.is_grainy)
        return g_steal_pointer(&ink);
    g_autoptr(SkelReading) neutral =
        is_neutral ? g_atomic_rc_box_acquire(ink)
                   : skel_read(roi, ask(SKEL_SOURCE_AUTO, SKEL_NEUTRAL_THRESHOLD),
                               SKEL_STAGE(progress, 0.3, 0.4), error);
    if (!neutral)
        return NULL;
    if ((gdouble)skel_mask_count(neutral->mask) >= NEXT_TO_NOTHING * skel_rect_area(roi.rect))
        return g_steal_pointer(&ink);
    g_autoptr(SkelReading) ridges = skel_read(roi, ask(SKEL_SOURCE_RIDGES, SKEL_NEUTRAL_THRESHOLD),
                                              SKEL_STAGE(progress, 0.4, 0.8), error);
    gdouble of_ink = 0, of_ridges = 0;
    if (!ridges || !find_merit(&roi, neutral->mask, &of_ink, error) ||
        !find_merit(&roi, ridges->mask, &of_ridges, error))
        return NULL;
    if (of_ridges <= of_ink)
        return g_steal_pointer(&ink);
    SkelReading *lines = is_neutral ? g_steal_pointer(&ridges)
                                    : skel_read(roi, ask(SKEL_SOURCE_RIDGES, recipe.threshold),
                                                SKEL_STAGE(progress, 0.8, 1), error);
    if (lines)
        skel_notice_add(&lines->notice,
                        _("Next to no ink stands out from this grainy ground, so its "
                          "lines were found as ridges. The source 'ink' prevents that."));
    return lines;
}

/* The edge of a field of view outweighs all that is in it, and makes the field a light solid. As
 * with a page in a frame, it is one only if nothing is on it. */
static SkelReading *read_within_field(SkelRoi roi, SkelRecipe recipe, const SkelProgress *progress,
                                      GError **error)
{
    g_autoptr(SkelReading) whole =
        read_ink_or_ridges(roi, recipe, SKEL_STAGE(progress, 0, 0.6), error);
    if (!whole || !whole->scan.is_light)
        return g_steal_pointer(&whole);
    g_autoptr(SkelMask) field = NULL;
    if (!skel_find_field(&roi, &field, SKEL_STAGE(progress, 0.6, 0.7), error))
        return NULL;
    if (!field)
        return g_steal_pointer(&whole);
    g_autoptr(SkelReading) lines = read_ink_or_ridges(skel_roi(roi.picture, field), recipe,
                                                      SKEL_STAGE(progress, 0.7, 1), error);
    return lines && lines->mask->rect.width == 0 ? g_steal_pointer(&whole)
                                                 : g_steal_pointer(&lines);
}

/* The grey of a hairline falls to half where it lies between two pixels, and it breaks there.
 * Returns a reference to `usual`, or to a reading in which most of its pieces are joined. */
static SkelReading *join_hairlines(SkelReading *usual, SkelRoi roi, const SkelProgress *progress,
                                   GError **error)
{
    SkelRecipe recipe = usual->recipe;
    recipe.threshold *= HAIRLINE_LEVEL;
    g_autoptr(SkelReading) lower = skel_read(roi, recipe, progress, error);
    gsize before = 0, after = 0;
    if (!lower || !skel_count_regions(usual->mask, SKEL_PIECES, G_MAXSIZE, &before, error) ||
        !skel_count_regions(lower->mask, SKEL_PIECES, G_MAXSIZE, &after, error))
        return NULL;
    return g_atomic_rc_box_acquire(2 * after <= before ? lower : usual);
}

/* Merges the grain of a scan's lines, or else drops its specks. Stipple, which would vanish, and
 * small type are not merged. */
static gboolean tidy(SkelReading *reading, SkelRoi roi, const SkelProgress *progress,
                     GError **error)
{
    g_autoptr(SkelMask) rough = g_steal_pointer(&reading->mask);
    const gsize area = skel_mask_count(rough);
    gsize pieces = 0, holes = 0;
    if (!skel_count_regions(rough, SKEL_PIECES, GRAIN, &pieces, error) ||
        !skel_count_regions(rough, SKEL_HOLES, GRAIN, &holes, error))
        return FALSE;
    if (pieces + holes >= MAX(FEWEST_GRAINS, area / INK_PER_GRAIN)) {
        g_autoptr(SkelMask) lines =
            skel_merge_passes(rough, GRAIN_MERGE, roi.rect, SKEL_STAGE(progress, 0, 0.75), error);
        if (!lines)
            return FALSE;
        skel_mask_intersect(lines, roi.valid);
        const gsize grown = skel_mask_count(lines);
        if (grown >= area && grown <= MOST_GROWTH * area) {
            reading->mask = g_steal_pointer(&lines);
            g_clear_pointer(&reading->scan.cover, skel_picture_unref);
            skel_notice_add(&reading->notice,
                            _("The lines are grainy, so they were smoothed. Give 'smooth' to "
                              "choose by how much."));
            return TRUE;
        }
    }
    const gdouble pen = MIN(skel_mask_pen_width(rough), WIDEST_PEN);
    if (skel_drop_pieces(rough, (gsize)MAX(SPECK * pen * pen, LEAST_SPECK),
                         SKEL_STAGE(progress, 0.75, 1), error))
        reading->mask = skel_mask_new_cropped(rough, error);
    return reading->mask != NULL;
}

SkelReading *skel_read_lines(const SkelPicture *picture, const SkelMask *within, SkelSource source,
                             const SkelOptions *options, const SkelProgress *progress,
                             GError **error)
{
    SkelRoi roi = skel_roi(picture, within);
    SkelRecipe recipe = ask(source, skel_options_get_number(options, "threshold"));
    if ((source != SKEL_SOURCE_AUTO && source != SKEL_SOURCE_INK) || roi.rect.width == 0)
        return skel_read(roi, recipe, progress, error);
    recipe.notes_cover = TRUE;
    g_autoptr(SkelPicture) prepared = NULL;
    if (!prepare(&roi, &prepared, source, SKEL_STAGE(progress, 0, 0.1), error))
        return NULL;
    g_autoptr(SkelReading) reading =
        read_within_field(roi, recipe, SKEL_STAGE(progress, 0.1, 0.8), error);
    if (reading && reading->kind == SKEL_KIND_DRAWING &&
        skel_mask_pen_width(reading->mask) <= WIDEST_HAIRLINE)
        return join_hairlines(reading, roi, SKEL_STAGE(progress, 0.8, 1), error);
    if (reading && skel_options_get_number(options, "smooth") == 0 &&
        reading->kind >= SKEL_KIND_PALE_INKS &&
        !tidy(reading, roi, SKEL_STAGE(progress, 0.8, 1), error))
        return NULL;
    return g_steal_pointer(&reading);
}
