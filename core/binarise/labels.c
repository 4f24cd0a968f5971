/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Telling a label image, whose values name its objects and say nothing of their strength.
 * Our method looks at the sampled pixels along edges. Where a brush or a lens made the edge, many
 * of them lie between their neighbours; where it is noise, they have no equal among them. */
#include "binarise/readers.h"

/* A colour's number has this bit. It lies above all greys of 16 bits, and below the bits of all
 * that floating point can tell from 0. */
#define COLOURED (1U << 24)

#define ENOUGH_EDGES 2000 /* pixels; a photograph has no others */

/* A number that is 0 only for black, and grows with each channel, as a positive float's bits do.
 * Pixels that are not valid count as `absent`. */
static guint64 value_at(const SkelRoi *roi, gint x, gint y, guint64 absent)
{
    if (!skel_roi_contains(roi, x, y))
        return absent;
    const SkelPicture *picture = roi->picture;
    guint64 value = 0;
    for (gint c = 0; c < picture->channels - skel_picture_has_alpha(picture); c++) {
        const gfloat sample = skel_sample_get(skel_roi_pixel(roi, x, y), picture->sample, c);
        value = 2 * value + (sample > 0 ? ((SkelFloatBits){sample}).bits : 0);
    }
    return value;
}

/* Whether the pixel lies between those on its two sides, next to it or past an edge. */
static gboolean is_blended(const SkelRoi *roi, SkelPixel pixel, guint64 own)
{
    static const SkelPoint STEPS[] = {{1, 0}, {0, 1}, {SKEL_PAST_EDGE, 0}, {0, SKEL_PAST_EDGE}};
    for (const SkelPoint *step = STEPS; step < STEPS + G_N_ELEMENTS(STEPS); step++) {
        const guint64 before = value_at(roi, pixel.x - step->x, pixel.y - step->y, own);
        const guint64 after = value_at(roi, pixel.x + step->x, pixel.y + step->y, own);
        if (MIN(before, after) < own && own < MAX(before, after))
            return TRUE;
    }
    return FALSE;
}

/* Crowded objects may have most of the border, but none of them has as much as the ground. */
static gboolean lies_on_zero(const SkelRoi *roi)
{
    const gint width = roi->rect.width, height = roi->rect.height;
    gint zeros = 0, others[251] = {0}, most = 0;
    for (gint y = 0; y < height; y++)
        for (gint x = 0; x < width; x = skel_roi_next_on_border(roi, x, y)) {
            const guint64 value = value_at(roi, x, y, 0);
            if (value == 0) {
                zeros += skel_roi_contains(roi, x, y);
                continue;
            }
            /* The bins are a prime number, so that few labels share one. */
            const gint count = ++others[value % G_N_ELEMENTS(others)];
            most = MAX(most, count);
        }
    return zeros > most;
}

static gboolean has_several_values(const SkelRoi *roi, const SkelVec *sample)
{
    guint64 first = 0;
    SKEL_EACH (const SkelPixel, pixel, sample) {
        const guint64 own = value_at(roi, pixel->x, pixel->y, 0);
        if (own && first && own != first)
            return TRUE;
        first = first ? first : own;
    }
    return FALSE;
}

static gboolean has_clean_edges(const SkelRoi *roi, const SkelVec *sample)
{
    gsize edges = 0, loose = 0;
    for (gsize i = 0; i < sample->count && edges < ENOUGH_EDGES; i++) {
        const SkelPixel pixel = skel_vec_at(sample, SkelPixel, i);
        const guint64 own = value_at(roi, pixel.x, pixel.y, 0);
        gint unlike = 0; /* of its neighbours */
        for (gint k = 0; own && k < 9; k++)
            unlike += value_at(roi, pixel.x + k % 3 - 1, pixel.y + k / 3 - 1, own) != own;
        edges += unlike > 0;
        loose += unlike == 8 || (unlike > 0 && is_blended(roi, pixel, own));
    }
    return loose * SKEL_EDGES_PER_NOISE <= edges;
}

gboolean skel_has_labels(const SkelRoi *roi, const SkelVec *sample)
{
    return lies_on_zero(roi) && has_several_values(roi, sample) && has_clean_edges(roi, sample);
}

static guint32 identify(const SkelPicture *picture, gconstpointer pixel)
{
    const gsize green = picture->channels >= 3;
    guint8 bytes[3];
    gfloat samples[3];
    for (gsize c = 0; c < 3; c++) {
        samples[c] = fmaxf(skel_sample_get(pixel, picture->sample, c * green), 0);
        skel_sample_set(bytes, SKEL_SAMPLE_U8, c, samples[c]);
    }
    if (samples[0] != samples[1] || samples[0] != samples[2])
        return COLOURED | bytes[0] << 16 | bytes[1] << 8 | bytes[2];
    if (picture->sample != SKEL_SAMPLE_FLOAT)
        return picture->sample == SKEL_SAMPLE_U8 ? bytes[0] : *(const guint16 *)pixel;
    return samples[0] > 0 ? MAX((guint32)((SkelFloatBits){samples[0]}).bits, 2 * COLOURED) : 0;
}

guint32 skel_label_read(const SkelPicture *picture, gint x, gint y, gint most, gint *length)
{
    const gsize size = skel_picture_pixel_size(picture);
    const guint8 *first = skel_picture_at(picture, x, y);
    const guint32 id = identify(picture, first);
    for (gsize same = size;; same += size - same % size) {
        while (same < most * size && first[same] == first[same - size])
            same++;
        *length = (gint)(same / size);
        if (*length == most || identify(picture, first + *length * size) != id)
            return id;
    }
}

gdouble skel_label_get_value(const SkelPicture *picture, guint32 id)
{
    const gfloat sample = ((SkelFloatBits){.bits = (gint32)id}).value;
    if (id < 2 * COLOURED)
        return id % COLOURED;
    return picture->white > 0 ? round(sample * picture->white) : sample;
}

gboolean skel_picture_find_labels(const SkelPicture *picture, gboolean *has_labels, GError **error)
{
    const SkelRoi roi = skel_roi(picture, NULL);
    g_auto(SkelVec) sample = SKEL_VEC(SkelPixel);
    if (!skel_roi_sample(&roi, &sample, error))
        return FALSE;
    *has_labels = skel_has_labels(&roi, &sample);
    return TRUE;
}
