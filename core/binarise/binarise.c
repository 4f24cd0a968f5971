/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Deciding which pixels of a picture are the shape: the choice among the ways to read it. */
#include "binarise/classify.h"
#include "binarise/margins.h"
#include "binarise/scan.h"
#include "binarise/threshold.h"
#include "binarise/to-8-bit.h"

/* A picture is a cut-out if one pixel in this many is transparent. */
#define CUT_OUT_SHARE 20
/* A shape of one flat colour has nothing but its transparency to show, so less will do. */
#define FLAT_CUT_OUT_SHARE 1000
/* Opaque pixels that fill under one part in this many of their box are strokes, with no paper. */
#define SHEET_SHARE 3

typedef struct {
    SkelSource source;
    gdouble threshold;
    const gchar *how; /* untranslated */
} Reading;

static const struct {
    SkelWeighing weighing;
    const gchar *how;
} FIXED[] = {
    [SKEL_SOURCE_ALPHA] = {SKEL_WEIGH_OPACITY, N_("Read as the opaque pixels.")},
    [SKEL_SOURCE_LIGHT] = {SKEL_WEIGH_LIGHT, N_("Read as the light pixels.")},
    [SKEL_SOURCE_DARK] = {SKEL_WEIGH_DARK, N_("Read as the dark pixels.")},
};

static gboolean is_fixed(SkelSource source)
{
    return source != SKEL_SOURCE_AUTO && source != SKEL_SOURCE_INK;
}

static SkelMask *read_fixed(const SkelSheet *sheet, SkelSource source, Reading *reading,
                            const SkelProgress *progress, GError **error)
{
    SkelScales scales = skel_scales_for_sheet(sheet, FIXED[source].weighing);
    reading->how = FIXED[source].how;
    return skel_threshold(&scales, reading->threshold, SKEL_FULL, progress, error);
}

/* Adds `part`, which lies inside the rectangle of `mask`. */
static void add_mask(SkelMask *mask, const SkelMask *part)
{
    const gint width = part->rect.width;
    for (gint y = part->rect.y; y < part->rect.y + part->rect.height; y++) {
        const guint8 *in = skel_mask_get_row(part, y);
        guint8 *out = skel_mask_get_row(mask, y) + (part->rect.x - mask->rect.x);
        for (gint x = 0; x < width; x++)
            out[x] |= in[x];
    }
}

static gboolean lies_inside(SkelRect inner, SkelRect outer)
{
    return inner.x > outer.x && inner.y > outer.y &&
           inner.x + inner.width < outer.x + outer.width &&
           inner.y + inner.height < outer.y + outer.height;
}

static SkelMask *read_page(const SkelSheet *sheet, const SkelVec *sample, Reading *reading,
                           const SkelProgress *progress, GError **error)
{
    const SkelSheet page = skel_trim_margins(sheet, sample);
    const gboolean is_framed = lies_inside(page.rect, sheet->rect);
    const gdouble threshold = reading->threshold;
    gboolean is_light = FALSE;
    SkelMask *ink = NULL;
    /* With nothing on it, what has a dark margin all round is no page but a light shape. The
     * neutral threshold decides that, so that the others still give nested shapes. */
    const SkelSheet *read = &page;
    if (is_framed) {
        ink = skel_read_scan(&page, FALSE, SKEL_NEUTRAL_THRESHOLD, &is_light,
                             SKEL_STAGE(progress, 0, 0.8), error);
        if (!ink)
            return NULL;
        read = skel_mask_count(ink) > 0 ? &page : sheet;
        if (read == sheet || threshold != SKEL_NEUTRAL_THRESHOLD)
            g_clear_pointer(&ink, skel_mask_free);
    }
    if (!ink)
        ink = skel_read_scan(read, FALSE, threshold, &is_light,
                             SKEL_STAGE(progress, is_framed ? 0.8 : 0, 1), error);
    reading->how = is_light ? N_("Read as light ink against the darker ground around it.")
                            : N_("Read as dark ink against the paper around it.");
    return ink;
}

/* The drawing's strong ink as ever, and the pale inks beside it. */
static SkelMask *read_pale_inks(const SkelSheet *sheet, const SkelScales *scales, gdouble threshold,
                                guint8 strongest, const SkelProgress *progress, GError **error)
{
    gboolean is_light = FALSE;
    g_autoptr(SkelMask) ink =
        skel_read_scan(sheet, TRUE, threshold, &is_light, SKEL_STAGE(progress, 0, 0.9), error);
    g_autoptr(SkelMask) strong =
        ink ? skel_threshold(scales, threshold, strongest, SKEL_STAGE(progress, 0.9, 1), error)
            : NULL;
    if (!strong)
        return NULL;
    add_mask(ink, strong);
    return g_steal_pointer(&ink);
}

/* `strongest` gets the greatest difference from the border's colour: 0 for one flat colour. */
static SkelMask *read_ink(const SkelSheet *sheet, Reading *reading, guint8 *strongest,
                          const SkelProgress *progress, GError **error)
{
    SkelScales scales = skel_scales_for_sheet(sheet, SKEL_WEIGH_DIFFERENCE);
    scales.paper = skel_sheet_border_colour(sheet);
    g_auto(SkelVec) sample = SKEL_VEC(SkelPixel);
    if (!skel_find_strongest(&scales, strongest, SKEL_STAGE(progress, 0, 0.1), error) ||
        !skel_sheet_sample(sheet, &sample, error))
        return NULL;
    SkelKind kind = skel_find_kind(sheet, &sample, scales.paper, *strongest);
    reading->how = N_("Read as a drawing on a plain ground.");
    const SkelProgress *rest = SKEL_STAGE(progress, 0.1, 1);
    if (kind == SKEL_KIND_DRAWING)
        return skel_threshold(&scales, reading->threshold, *strongest, rest, error);
    g_autoptr(SkelMask) ink =
        kind == SKEL_KIND_SCAN
            ? read_page(sheet, &sample, reading, rest, error)
            : read_pale_inks(sheet, &scales, reading->threshold, *strongest, rest, error);
    return ink ? skel_mask_new_cropped(ink, error) : NULL;
}

static gsize count_judged(const SkelSheet *sheet)
{
    gsize count = 0;
    for (gint y = 0; y < sheet->rect.height; y++)
        for (gint from = 0, to = 0; skel_sheet_next_run(sheet, y, &from, &to);)
            count += to - from;
    return count;
}

/* Takes the opaque pixels of a cut-out, and otherwise looks for ink among them. */
static SkelMask *read_transparent(const SkelSheet *sheet, Reading *reading,
                                  const SkelProgress *progress, GError **error)
{
    g_autoptr(SkelMask) opaque =
        read_fixed(sheet, SKEL_SOURCE_ALPHA, reading, SKEL_STAGE(progress, 0, 0.3), error);
    if (!opaque)
        return NULL;
    const gsize all = count_judged(sheet), count = skel_mask_count(opaque), clear = all - count;
    if (reading->source == SKEL_SOURCE_INK
            ? count * SHEET_SHARE < (gsize)opaque->rect.width * opaque->rect.height &&
                  2 * count < all
            : clear * CUT_OUT_SHARE >= all || lies_inside(opaque->rect, sheet->rect))
        return g_steal_pointer(&opaque);
    SkelSheet rest = skel_sheet(sheet->picture, opaque);
    guint8 strongest = 0;
    g_autoptr(SkelMask) ink =
        read_ink(&rest, reading, &strongest, SKEL_STAGE(progress, 0.3, 1), error);
    if (!ink || strongest > 0 || clear * FLAT_CUT_OUT_SHARE < all)
        return g_steal_pointer(&ink);
    reading->how = FIXED[SKEL_SOURCE_ALPHA].how;
    return g_steal_pointer(&opaque);
}

static SkelMask *read_automatically(SkelSheet sheet, Reading *reading, const SkelProgress *progress,
                                    GError **error)
{
    guint8 clearest = 0, strongest = 0;
    SkelScales scales = skel_scales_for_sheet(&sheet, SKEL_WEIGH_TRANSPARENCY);
    if (skel_picture_has_alpha(sheet.picture) &&
        !skel_find_strongest(&scales, &clearest, SKEL_STAGE(progress, 0, 0.05), error))
        return NULL;
    g_autoptr(SkelPicture) narrow = NULL;
    if (sheet.picture->sample != SKEL_SAMPLE_U8) {
        sheet.picture = narrow = skel_narrow(&sheet, SKEL_STAGE(progress, 0.05, 0.2), error);
        if (!narrow)
            return NULL;
    }
    if (SKEL_FULL - clearest < MAX(1, reading->threshold * SKEL_FULL / 100))
        return read_transparent(&sheet, reading, SKEL_STAGE(progress, 0.2, 1), error);
    return read_ink(&sheet, reading, &strongest, SKEL_STAGE(progress, 0.2, 1), error);
}

SkelMask *skel_mask_new_from_picture(const SkelPicture *picture, const SkelMask *within,
                                     SkelSource source, gdouble threshold, const gchar **how,
                                     const SkelProgress *progress, GError **error)
{
    g_return_val_if_fail(source <= SKEL_SOURCE_INK && threshold >= 0 && threshold <= 100, NULL);
    SkelSheet sheet = skel_sheet(picture, within);
    Reading reading = {source, threshold, NULL};
    SkelMask *mask = is_fixed(source) ? read_fixed(&sheet, source, &reading, progress, error)
                                      : read_automatically(sheet, &reading, progress, error);
    if (mask && !is_fixed(source) && mask->rect.width == 0 &&
        reading.how != FIXED[SKEL_SOURCE_ALPHA].how)
        reading.how = N_("Read as blank paper: nothing stands out from it.");
    if (how)
        *how = mask ? _(reading.how) : "";
    return mask;
}

SkelMask *skel_mask_new_from_pixels(const SkelPixels *pixels, SkelSource source, gdouble threshold,
                                    const SkelProgress *progress, GError **error)
{
    g_return_val_if_fail(pixels->channels >= 1 && pixels->channels <= 4, NULL);
    g_return_val_if_fail(source <= SKEL_SOURCE_INK && threshold >= 0 && threshold <= 100, NULL);
    if (is_fixed(source)) {
        SkelScales scales = {.pixels = *pixels, .weighing = FIXED[source].weighing};
        return skel_threshold(&scales, threshold, SKEL_FULL, progress, error);
    }
    /* Judging ink looks all over the picture, and from many threads. */
    g_autoptr(SkelPicture) copy =
        skel_picture_new(&pixels->rect, pixels->channels, SKEL_SAMPLE_U8, error);
    if (!copy)
        return NULL;
    for (gint y = 0; y < pixels->rect.height; y++) {
        guint8 *row = copy->pixels + y * copy->stride;
        memmove(row, pixels->get_row(y, row, pixels->user_data), copy->stride);
        if (!skel_tick(SKEL_STAGE(progress, 0, 0.2), y, pixels->rect.height, error))
            return NULL;
    }
    return skel_mask_new_from_picture(copy, NULL, source, threshold, NULL,
                                      SKEL_STAGE(progress, 0.2, 1), error);
}
