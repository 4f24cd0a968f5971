/* Deciding which pixels of a picture are the shape. */
#include "shape/mask.h"
#include "shape/picture.h"

#define FULL 255

typedef struct {
    const SkelPixels *pixels;
    SkelSource source; /* AUTO stands for the difference from `paper` */
    guint8 paper[3];
    guint8 level; /* the least strength of a shape pixel */
    guint8 *scratch;
} Reader;

static gint count_colours(const SkelPixels *pixels)
{
    return pixels->channels < 3 ? 1 : 3;
}

static const guint8 *fetch(const Reader *reader, gint y)
{
    return reader->pixels->get_row(y, reader->scratch, reader->pixels->user_data);
}

static inline guint8 difference(guint8 a, guint8 b)
{
    return MAX(a, b) - MIN(a, b);
}

/* Inlined for each channel count, so that the loops vectorise. */
static inline void weigh_pixels(const Reader *reader, const guint8 *restrict in, gint channels,
                                gint count, guint8 *restrict out)
{
    const gboolean alpha = channels % 2 == 0;
    const gint green = channels < 3 ? 0 : 1;
    const gint blue = 2 * green;
    if (reader->source == SKEL_SOURCE_ALPHA) {
        for (gint x = 0; x < count; x++, in += channels)
            out[x] = alpha ? in[channels - 1] : FULL;
    } else if (reader->source == SKEL_SOURCE_AUTO) {
        const guint8 paper[3] = {reader->paper[0], reader->paper[green], reader->paper[blue]};
        for (gint x = 0; x < count; x++, in += channels) {
            guint8 most = MAX(difference(in[0], paper[0]), difference(in[green], paper[1]));
            out[x] = MAX(most, difference(in[blue], paper[2]));
        }
    } else {
        const guint8 flip = reader->source == SKEL_SOURCE_DARK ? FULL : 0;
        for (gint x = 0; x < count; x++, in += channels) {
            /* Rec. 709 luma, in 256ths. */
            guint8 grey = green ? (54 * in[0] + 183 * in[green] + 19 * in[blue]) >> 8 : in[0];
            out[x] = alpha ? (grey ^ flip) * in[channels - 1] / FULL : grey ^ flip;
        }
    }
}

/* How strongly each of `count` pixels from (x, y) belongs to the shape, from 0 to FULL. */
static void weigh(const Reader *reader, gint x, gint y, gint count, guint8 *out)
{
    const guint8 *in = fetch(reader, y) + (gsize)x * reader->pixels->channels;
    switch (reader->pixels->channels) {
    case 1:
        weigh_pixels(reader, in, 1, count, out);
        break;
    case 2:
        weigh_pixels(reader, in, 2, count, out);
        break;
    case 3:
        weigh_pixels(reader, in, 3, count, out);
        break;
    default:
        weigh_pixels(reader, in, 4, count, out);
    }
}

static void decide(const Reader *reader, gint x, gint y, gint count, guint8 *out)
{
    const guint8 level = reader->level;
    weigh(reader, x, y, count, out);
    for (gint i = 0; i < count; i++)
        out[i] = out[i] >= level;
}

static void set_level(Reader *reader, gdouble threshold, gint strongest)
{
    reader->level = (guint8)MAX(1, ceil(threshold * strongest / 100));
}

/* The median of each channel along the border. */
static void find_paper(Reader *reader)
{
    const SkelRect *rect = &reader->pixels->rect;
    gint colours = count_colours(reader->pixels);
    gsize seen[3][FULL + 1] = {{0}};
    gsize total = 0;
    for (gint y = 0; y < rect->height; y++) {
        const guint8 *row = fetch(reader, y);
        gint step = y == 0 || y == rect->height - 1 ? 1 : MAX(1, rect->width - 1);
        for (gint x = 0; x < rect->width; x += step, total++)
            for (gint c = 0; c < colours; c++)
                seen[c][row[(gsize)x * reader->pixels->channels + c]]++;
    }
    for (gint c = 0; c < colours; c++)
        for (gsize below = seen[c][0]; 2 * below < total; below += seen[c][reader->paper[c]])
            reader->paper[c]++;
}

static gboolean choose_source(Reader *reader, gdouble threshold, guint8 *line,
                              const SkelProgress *progress, GError **error)
{
    const SkelRect *rect = &reader->pixels->rect;
    reader->source = SKEL_SOURCE_ALPHA;
    for (gint y = 0; reader->pixels->channels % 2 == 0 && y < rect->height; y++) {
        decide(reader, 0, y, rect->width, line);
        if (skel_row_find(line, 0, rect->width, 0) < rect->width)
            return TRUE;
    }
    reader->source = SKEL_SOURCE_AUTO;
    find_paper(reader);
    /* The threshold is a share of the strongest ink, so that pale ink counts too. */
    guint8 strongest = 0;
    for (gint y = 0; y < rect->height && strongest < FULL; y++) {
        weigh(reader, 0, y, rect->width, line);
        for (gint x = 0; x < rect->width; x++)
            strongest = MAX(strongest, line[x]);
        if (!skel_tick(progress, y, rect->height, error))
            return FALSE;
    }
    set_level(reader, threshold, strongest);
    return TRUE;
}

SkelMask *skel_mask_new_from_pixels(const SkelPixels *pixels, SkelSource source, gdouble threshold,
                                    const SkelProgress *progress, GError **error)
{
    g_return_val_if_fail(pixels->channels >= 1 && pixels->channels <= 4, NULL);
    g_return_val_if_fail(threshold >= 0 && threshold <= 100, NULL);
    const SkelRect *rect = &pixels->rect;
    g_autofree guint8 *line = skel_alloc(rect->width, pixels->channels + 1, error);
    if (!line)
        return NULL;
    Reader reader = {pixels, source, {0}, 0, line + rect->width};
    set_level(&reader, threshold, FULL);
    if (source == SKEL_SOURCE_AUTO &&
        !choose_source(&reader, threshold, line, SKEL_STAGE(progress, 0, 0.3), error))
        return NULL;

    SkelRect box = {0};
    for (gint y = 0; y < rect->height; y++) {
        decide(&reader, 0, y, rect->width, line);
        skel_rect_add_row(&box, line, rect->width, y);
        if (!skel_tick(SKEL_STAGE(progress, 0.3, 0.6), y, rect->height, error))
            return NULL;
    }
    g_autoptr(SkelMask) mask =
        skel_mask_new(&(SkelRect){rect->x + box.x, rect->y + box.y, box.width, box.height}, error);
    for (gint y = 0; mask && y < box.height; y++) {
        decide(&reader, box.x, box.y + y, box.width, mask->pixels + y * mask->stride);
        if (!skel_tick(SKEL_STAGE(progress, 0.6, 1), y, box.height, error))
            return NULL;
    }
    return g_steal_pointer(&mask);
}

static const guint8 *narrow_row(gint y, guint8 *scratch, gpointer data)
{
    const SkelPicture *picture = data;
    gconstpointer row = skel_picture_get_row(picture, picture->rect.y + y);
    if (picture->sample == SKEL_SAMPLE_U8)
        return row;
    for (gsize i = 0; i < (gsize)picture->rect.width * picture->channels; i++) {
        gfloat value = skel_sample_get(row, picture->sample, i);
        skel_sample_set(scratch, SKEL_SAMPLE_U8, i, value);
        scratch[i] = MAX(scratch[i], value > 0);
    }
    return scratch;
}

SkelMask *skel_mask_new_from_picture(const SkelPicture *picture,
                                     G_GNUC_UNUSED const SkelMask *within, SkelSource source,
                                     gdouble threshold, const gchar **how,
                                     const SkelProgress *progress, GError **error)
{
    if (how)
        *how = "";
    SkelPixels pixels = {picture->rect, picture->channels, narrow_row, (gpointer)picture};
    return skel_mask_new_from_pixels(&pixels, source == SKEL_SOURCE_INK ? SKEL_SOURCE_AUTO : source,
                                     threshold, progress, error);
}
