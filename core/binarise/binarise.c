/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Deciding which pixels of a picture are the shape: the choice among the ways to read it. */
#include "binarise/binarise.h"

#include "raster/morphology.h"

/* The first two set how many transparent pixels, as one in N, make a cut-out. */
#define CUT_OUT_SHARE 20
#define FLAT_CUT_OUT_SHARE 1000 /* if the rest is one flat colour, and so shows nothing else */
/* Opaque pixels that fill under a third of their box are strokes, not paper. */
#define SHEET_SHARE 3

static const struct {
    SkelStrengthRule rule;
    const gchar *how;
} FIXED[] = {
    [SKEL_SOURCE_ALPHA] = {SKEL_BY_OPACITY, N_("Read as the opaque pixels.")},
    [SKEL_SOURCE_LIGHT] = {SKEL_BY_LIGHT, N_("Read as the light pixels.")},
    [SKEL_SOURCE_DARK] = {SKEL_BY_DARK, N_("Read as the dark pixels.")},
};

static SkelMask *read_fixed(const SkelRoi *roi, SkelSource source, SkelReading *reading,
                            const SkelProgress *progress, GError **error)
{
    SkelStrengths strengths = {roi, FIXED[source].rule, .strongest = SKEL_FULL};
    reading->how = FIXED[source].how;
    return skel_threshold(&strengths, reading->recipe.threshold, progress, error);
}

static SkelMask *read_labels(const SkelRoi *roi, SkelReading *reading, const SkelProgress *progress,
                             GError **error)
{
    reading->kind = SKEL_KIND_TWO_LEVELS;
    reading->how = N_("Read as labels: all that is not zero.");
    if (reading->recipe.counts_objects)
        reading->labels = skel_picture_ref((SkelPicture *)roi->picture);
    return skel_threshold(&(SkelStrengths){.roi = roi, .rule = SKEL_BY_DIFFERENCE}, 0, progress,
                          error);
}

static gboolean lies_inside(SkelRect inner, SkelRect outer)
{
    return inner.x > outer.x && inner.y > outer.y &&
           inner.x + inner.width < outer.x + outer.width &&
           inner.y + inner.height < outer.y + outer.height;
}

static SkelMask *read_page(const SkelRoi *roi, const SkelVec *sample, SkelReading *reading,
                           const SkelProgress *progress, GError **error)
{
    const SkelRoi page = skel_trim_margins(roi, sample);
    const gboolean is_framed = lies_inside(page.rect, roi->rect);
    const gdouble threshold = reading->recipe.threshold;
    /* With nothing on it, what has a dark margin all round is no page but a light shape. The
     * neutral threshold decides that, so that the others still give nested shapes. */
    SkelMask *ink =
        skel_read_scan(&page, FALSE, is_framed ? SKEL_NEUTRAL_THRESHOLD : threshold, &reading->scan,
                       SKEL_STAGE(progress, 0, is_framed ? 0.8 : 1), error);
    if (!ink)
        return NULL;
    const gboolean is_shape = is_framed && skel_mask_count(ink) == 0;
    if (is_shape || (is_framed && threshold != SKEL_NEUTRAL_THRESHOLD)) {
        skel_mask_free(ink);
        ink = skel_read_scan(is_shape ? roi : &page, FALSE, threshold, &reading->scan,
                             SKEL_STAGE(progress, 0.8, 1), error);
    }
    reading->how = reading->scan.is_light
                       ? N_("Read as light ink against the darker ground around it.")
                       : N_("Read as dark ink against the paper around it.");
    return ink;
}

/* The strong ink by the drawing's global threshold, and the pale inks as in a scan. */
static SkelMask *read_pale_inks(const SkelStrengths *strengths, SkelReading *reading,
                                const SkelProgress *progress, GError **error)
{
    const gdouble threshold = reading->recipe.threshold;
    g_autoptr(SkelMask) ink = skel_read_scan(strengths->roi, TRUE, threshold, &reading->scan,
                                             SKEL_STAGE(progress, 0, 0.9), error);
    g_autoptr(SkelMask) strong =
        ink ? skel_threshold(strengths, threshold, SKEL_STAGE(progress, 0.9, 1), error) : NULL;
    if (!strong)
        return NULL;
    skel_mask_paint(ink, strong, 1);
    /* A drawing has no grain, and no field of view. */
    reading->scan.is_light = reading->scan.is_grainy = FALSE;
    return g_steal_pointer(&ink);
}

static SkelMask *read_drawing(const SkelStrengths *strengths, SkelReading *reading,
                              const SkelProgress *progress, GError **error)
{
    g_autoptr(SkelMask) ink =
        skel_threshold(strengths, reading->recipe.threshold, SKEL_STAGE(progress, 0, 0.7), error);
    if (ink && reading->recipe.notes_cover && reading->kind == SKEL_KIND_DRAWING &&
        !skel_note_cover(strengths, reading->recipe.threshold, ink, &reading->scan.cover,
                         SKEL_STAGE(progress, 0.7, 1), error))
        return NULL;
    return g_steal_pointer(&ink);
}

/* The border says which of two levels is the ground. If over a third of it disagrees, the user is
 * told. */
static void tell_which_level(const SkelRoi *roi, SkelRgb8 paper, const SkelMask *ink,
                             gchar **notice)
{
    const SkelRect all = roi->rect;
    gint border = 0, inked = 0;
    for (gint y = 0; y < all.height; y++)
        for (gint x = 0; x < all.width; x = skel_roi_next_on_border(roi, x, y), border++)
            inked += skel_mask_contains(ink, all.x + x, all.y + y);
    if (3 * inked <= border)
        return;
    const gint x = ink->rect.x - all.x + skel_row_find(ink->pixels, 0, ink->rect.width, 1);
    skel_notice_add(
        notice, skel_roi_luma(roi, x, ink->rect.y - all.y) > skel_colour_luma(paper)
                    ? _("This picture could be read either way round. Its light pixels were taken; "
                        "the source 'dark' takes the others.")
                    : _("This picture could be read either way round. Its dark pixels were taken; "
                        "the source 'light' takes the others."));
}

/* `given` is the ROI at its own precision. */
static SkelMask *read_ink(const SkelRoi *roi, const SkelRoi *given, SkelReading *reading,
                          const SkelProgress *progress, GError **error)
{
    SkelStrengths strengths = {roi, SKEL_BY_DIFFERENCE, .paper = skel_roi_border_colour(roi)};
    g_auto(SkelVec) sample = SKEL_VEC(SkelPixel);
    if (!skel_find_strongest(&strengths, SKEL_STAGE(progress, 0, 0.1), error) ||
        !skel_roi_sample(roi, &sample, error))
        return NULL;
    reading->is_flat = strengths.strongest == 0;
    const SkelPictureKind kind = reading->kind =
        skel_classify(roi, &sample, strengths.paper, strengths.strongest);
    /* A higher threshold asks for the strong values only. */
    if (reading->recipe.threshold <= SKEL_NEUTRAL_THRESHOLD &&
        (kind != SKEL_KIND_TWO_LEVELS || given->picture != roi->picture) &&
        skel_has_labels(given, &sample))
        return read_labels(given, reading, SKEL_STAGE(progress, 0.1, 1), error);
    reading->how = N_("Read as a drawing on a plain ground.");
    const SkelProgress *rest = SKEL_STAGE(
        progress, 0.1, reading->recipe.takes_colouring || reading->recipe.counts_objects ? 0.8 : 1);
    g_autoptr(SkelMask) ink = kind == SKEL_KIND_SCAN ? read_page(roi, &sample, reading, rest, error)
                              : kind == SKEL_KIND_PALE_INKS
                                  ? read_pale_inks(&strengths, reading, rest, error)
                                  : read_drawing(&strengths, reading, rest, error);
    if (!ink || (kind == SKEL_KIND_SCAN && reading->recipe.counts_objects &&
                 !skel_add_textured_objects(*roi, reading->scan.is_light, reading->recipe.threshold,
                                            ink, SKEL_STAGE(progress, 0.8, 1), error)))
        return NULL;
    if (reading->scan.left_out)
        skel_notice_add(&reading->notice,
                        _("Much paler ink was left out, as it may show through from the "
                          "back. A threshold of about 15 takes it in."));
    if (kind == SKEL_KIND_TWO_LEVELS)
        tell_which_level(roi, strengths.paper, ink, &reading->notice);
    g_autoptr(SkelMask) cropped =
        kind < SKEL_KIND_PALE_INKS ? g_steal_pointer(&ink) : skel_mask_new_cropped(ink, error);
    if (cropped && cropped->rect.width > 0 && reading->recipe.takes_colouring &&
        kind != SKEL_KIND_TWO_LEVELS)
        return skel_add_colouring(roi, cropped, SKEL_STAGE(progress, 0.8, 1), error);
    return g_steal_pointer(&cropped);
}

static SkelMask *read_ridges(const SkelRoi *roi, SkelReading *reading, const SkelProgress *progress,
                             GError **error)
{
    gboolean is_light = FALSE;
    g_autoptr(SkelMask) lines = skel_read_ridges(
        roi, reading->recipe.source, reading->recipe.threshold, &is_light, progress, error);
    reading->how = is_light ? N_("Read as light lines on a textured ground.")
                            : N_("Read as dark lines on a textured ground.");
    return lines ? skel_mask_new_cropped(lines, error) : NULL;
}

/* Takes the opaque pixels of a cut-out, and otherwise looks for ink among them. */
static SkelMask *read_transparent(const SkelRoi *roi, SkelReading *reading,
                                  const SkelProgress *progress, GError **error)
{
    g_autoptr(SkelMask) opaque =
        read_fixed(roi, SKEL_SOURCE_ALPHA, reading, SKEL_STAGE(progress, 0, 0.3), error);
    if (!opaque)
        return NULL;
    gsize all = 0;
    for (gint y = 0; y < roi->rect.height; y++)
        for (gint from = 0, to = 0; skel_roi_next_run(roi, y, &from, &to);)
            all += to - from;
    const gsize count = skel_mask_count(opaque), clear = all - count;
    SkelContent content = SKEL_CONTENT_OTHER;
    if (reading->recipe.source == SKEL_SOURCE_INK && !skel_find_content(roi, &content, error))
        return NULL;
    if (content == SKEL_CONTENT_CARTOON) {
        g_autoptr(SkelMask) lines =
            skel_read_cartoon(roi, reading->recipe.threshold, SKEL_STAGE(progress, 0.3, 1), error);
        reading->how = N_("Read as the dark lines on a cut-out.");
        return lines ? skel_mask_new_cropped(lines, error) : NULL;
    }
    if (reading->recipe.source == SKEL_SOURCE_INK
            ? count * SHEET_SHARE < skel_rect_area(opaque->rect) && 2 * count < all
            : clear * CUT_OUT_SHARE >= all || lies_inside(opaque->rect, roi->rect))
        return g_steal_pointer(&opaque);
    SkelRoi rest = skel_roi(roi->picture, opaque);
    g_autoptr(SkelMask) ink = read_ink(&rest, &rest, reading, SKEL_STAGE(progress, 0.3, 1), error);
    if (!ink || !reading->is_flat || clear * FLAT_CUT_OUT_SHARE < all)
        return g_steal_pointer(&ink);
    reading->how = FIXED[SKEL_SOURCE_ALPHA].how;
    skel_scan_facts_clear(&reading->scan);
    return g_steal_pointer(&opaque);
}

static SkelMask *read_automatically(SkelRoi roi, SkelReading *reading, const SkelProgress *progress,
                                    GError **error)
{
    SkelStrengths strengths = {.roi = &roi, .rule = SKEL_BY_TRANSPARENCY};
    if (skel_picture_has_alpha(roi.picture) &&
        !skel_find_strongest(&strengths, SKEL_STAGE(progress, 0, 0.05), error))
        return NULL;
    const guint8 clearest = strengths.strongest;
    const gboolean as_labels = reading->recipe.source == SKEL_SOURCE_LABELS;
    const gdouble threshold = reading->recipe.threshold;
    const SkelProgress *rest = SKEL_STAGE(progress, as_labels ? 0.05 : 0.2, 1);
    const SkelRoi given = roi;
    g_autoptr(SkelPicture) converted = NULL;
    if (!as_labels && roi.picture->sample != SKEL_SAMPLE_U8) {
        roi.picture = converted = skel_to_8_bit(&roi, SKEL_STAGE(progress, 0.05, 0.2), error);
        if (!converted)
            return NULL;
    }
    if (reading->recipe.source < SKEL_SOURCE_RIDGES)
        return SKEL_FULL - clearest < MAX(1, threshold * SKEL_FULL / 100)
                   ? read_transparent(&roi, reading, rest, error)
                   : read_ink(&roi, &given, reading, rest, error);
    /* Labels and ridges are looked for only among the opaque pixels. */
    g_autoptr(SkelMask) opaque = NULL;
    if (clearest) {
        const SkelStrengths opacity = {&roi, SKEL_BY_OPACITY, .strongest = SKEL_FULL};
        opaque =
            skel_threshold(&opacity, as_labels ? threshold : SKEL_NEUTRAL_THRESHOLD, NULL, error);
        if (!opaque)
            return NULL;
        roi = skel_roi(roi.picture, opaque);
    }
    return (as_labels ? read_labels : read_ridges)(&roi, reading, rest, error);
}

SkelReading *skel_read(SkelRoi roi, SkelRecipe recipe, const SkelProgress *progress, GError **error)
{
    g_autoptr(SkelReading) reading = g_atomic_rc_box_new0(SkelReading);
    reading->recipe = recipe;
    const SkelSource source = recipe.source;
    const gboolean is_fixed = source != SKEL_SOURCE_AUTO && source < SKEL_SOURCE_INK;
    reading->mask = is_fixed ? read_fixed(&roi, source, reading, progress, error)
                             : read_automatically(roi, reading, progress, error);
    if (!reading->mask)
        return NULL;
    if (!is_fixed && reading->mask->rect.width == 0 && source != SKEL_SOURCE_LABELS &&
        reading->how != FIXED[SKEL_SOURCE_ALPHA].how)
        reading->how = source >= SKEL_SOURCE_RIDGES
                           ? N_("Read as a textured ground without lines.")
                           : N_("Read as blank paper: nothing stands out from it.");
    return g_steal_pointer(&reading);
}

static void reading_clear(gpointer data)
{
    SkelReading *reading = data;
    skel_mask_free(reading->mask);
    skel_scan_facts_clear(&reading->scan);
    g_free(reading->notice);
    skel_picture_unref(reading->labels);
}

void skel_reading_unref(SkelReading *reading)
{
    if (reading)
        g_atomic_rc_box_release_full(reading, reading_clear);
}

SkelMask *skel_mask_new_from_picture(const SkelPicture *picture, const SkelMask *within,
                                     SkelSource source, gdouble threshold, const gchar **how,
                                     const SkelProgress *progress, GError **error)
{
    g_return_val_if_fail(threshold >= 0 && threshold <= 100, NULL);
    g_autoptr(SkelReading) reading =
        skel_read(skel_roi(picture, within), (SkelRecipe){.source = source, .threshold = threshold},
                  progress, error);
    if (how)
        *how = reading ? _(reading->how) : "";
    return reading ? g_steal_pointer(&reading->mask) : NULL;
}
