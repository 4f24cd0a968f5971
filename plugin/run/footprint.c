/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where a drawable's pixels have gone since a run. Its bounds do not tell: a crop changes them and
 * moves nothing, and "Layer to Image Size" after a move puts them back. So a footprint also holds
 * small patches of the pixels, as hashes, and each patch that is found again votes for its move. */
#include "run/following.h"

#include "run/pixels.h"

/* A patch's side in pixels, and how many patches are kept. Fewer than the least say nothing. */
#define SIDE 8
#define MOST_PATCHES 96
#define LEAST_PATCHES 8

/* So many rows across the middle nearly always have enough patches, and are read quickly. */
#define BAND 256

/* Any large odd numbers. XCF files hold hashes that were made with these. */
#define SCRAMBLE G_GUINT64_CONSTANT(0x9e3779b97f4a7c15)
#define ACROSS G_GUINT64_CONSTANT(0xbf58476d1ce4e5b9)
#define DOWN G_GUINT64_CONSTANT(0x94d049bb133111eb)

/* In pixels: how far GIMP's rounding moves the bounds of a layer in a scaled image. */
#define ROUNDING 2

typedef struct {
    gint hash;
    gint x, y; /* of its last pixel, on the canvas as it was; x is REPEATED if there are more */
} Patch;
#define REPEATED G_MININT
#define PATCH_NUMBERS 3

/* Patches of the colours tell most; those of the alpha alone outlast a change of colours. */
typedef struct {
    const gchar *key;
    guint32 bits; /* of a pixel, with the alpha at the top */
} Aspect;
static const Aspect ASPECTS[] = {{"colours", 0xffffffff}, {"alpha", 0xff000000}};

typedef void (*Visitor)(Patch patch, gpointer data);

/* In 8 bits, or NULL. babl would spend half a second of each run on choosing its conversion. */
static SkelPicture *read_rgba(HostItem drawable, SkelRect area)
{
    g_autoptr(SkelPicture) own = pixels_read_own(drawable, area, NULL);
    if (!own ||
        (skel_picture_get_channels(own) == 4 && skel_picture_get_sample(own) == SKEL_SAMPLE_U8))
        return g_steal_pointer(&own);
    const SkelRect rect = skel_picture_get_rect(own);
    SkelPicture *rgba = skel_picture_new(&rect, 4, SKEL_SAMPLE_U8, NULL);
    if (!rgba)
        return NULL;
    guint8 *out = skel_picture_get_row(rgba, rect.y);
    SKEL_EACH_PIXEL (x, y, rect) {
        gfloat values[4];
        skel_picture_get_rgba(own, x, y, values);
        for (gint c = 0; c < 4; c++)
            *out++ = (guint8)lrintf(CLAMP(values[c], 0, 1) * G_MAXUINT8);
    }
    return rgba;
}

static guint64 scramble(const guint8 *rgba, guint32 bits)
{
    guint64 value = rgba[3] ? (guint)rgba[3] << 24 | rgba[2] << 16 | rgba[1] << 8 | rgba[0] : 0;
    value = (value & bits) * SCRAMBLE;
    return value ^ value >> 32;
}

static guint64 raise_to_side(guint64 base)
{
    guint64 power = 1;
    for (gint i = 0; i < SIDE; i++)
        power *= base;
    return power;
}

/* Visits each patch that differs from the one to its left, with a rolling hash along the rows and
 * then down the columns. The picture is read as it lay before `map`, which keeps pixels whole. */
static void scan(const SkelPicture *picture, guint32 bits, const cairo_matrix_t *map, Visitor visit,
                 gpointer data)
{
    cairo_matrix_t back = *map;
    cairo_matrix_invert(&back);
    SkelRect then = anchor_map_rect(&back, skel_picture_get_rect(picture));
    const gssize step =
        4 * (gssize)map->xx + (gssize)skel_picture_get_stride(picture) * (gssize)map->yx;
    const guint64 across = raise_to_side(ACROSS), down = raise_to_side(DOWN);
    guint64 *columns = g_new0(guint64, (gsize)(SIDE + 1) * then.width);
    for (gint y = 0; y < then.height; y++) {
        SkelRect first = anchor_map_rect(map, (SkelRect){then.x, then.y + y, 1, 1});
        const guint8 *row = (const guint8 *)skel_picture_get_row(picture, first.y) +
                            4 * (gsize)(first.x - skel_picture_get_rect(picture).x);
        guint64 *earlier = columns + (gsize)(1 + y % SIDE) * then.width;
        guint64 run = 0;
        for (gint x = 0; x < then.width; x++) {
            run = run * ACROSS + scramble(row + x * step, bits) -
                  (x >= SIDE ? across * scramble(row + (x - SIDE) * step, bits) : 0);
            columns[x] = columns[x] * DOWN + run - down * earlier[x];
            earlier[x] = run;
            if (x >= SIDE && y >= SIDE - 1 && columns[x] != columns[x - 1])
                visit((Patch){(gint)(columns[x] >> 33), then.x + x, then.y + y}, data);
        }
    }
    g_free(columns);
}

static gint compare_hashes(gconstpointer a, gconstpointer b)
{
    return ((const Patch *)a)->hash - ((const Patch *)b)->hash;
}

static gboolean is_beyond(const GArray *patches, Patch patch)
{
    return patch.hash > g_array_index(patches, Patch, patches->len - 1).hash;
}

/* The patches with the least hashes are a fair sample of those that differ, so corners and ends
 * count for as much as long edges. */
static void sample(Patch patch, gpointer data)
{
    GArray *patches = data;
    guint index = 0;
    if (patches->len == MOST_PATCHES && is_beyond(patches, patch))
        return;
    if (g_array_binary_search(patches, &patch, compare_hashes, &index)) {
        g_array_index(patches, Patch, index).x = REPEATED;
        return;
    }
    g_array_sort(g_array_append_val(patches, patch), compare_hashes);
    g_array_set_size(patches, MIN(patches->len, MOST_PATCHES));
}

static void write_patches(GKeyFile *record, const gchar *group, HostItem drawable, SkelRect area)
{
    g_autoptr(SkelPicture) picture = read_rgba(drawable, area);
    gsize count = gimp_drawable_has_alpha(drawable) ? G_N_ELEMENTS(ASPECTS) : 1;
    for (const Aspect *aspect = ASPECTS; picture && aspect < ASPECTS + count; aspect++) {
        g_autoptr(GArray) patches = g_array_new(FALSE, FALSE, sizeof(Patch));
        scan(picture, aspect->bits, &(cairo_matrix_t){.xx = 1, .yy = 1}, sample, patches);
        for (guint i = patches->len; i-- > 0;)
            if (g_array_index(patches, Patch, i).x == REPEATED)
                g_array_remove_index(patches, i);
        if (patches->len >= LEAST_PATCHES)
            g_key_file_set_integer_list(record, group, aspect->key, (gint *)(gpointer)patches->data,
                                        (gsize)PATCH_NUMBERS * patches->len);
    }
}

void footprint_write_patches(GKeyFile *record, const gchar *group, HostItem drawable, SkelRect area)
{
    area = skel_rect_grow(area, SIDE);
    if (area.height > 2 * BAND)
        write_patches(record, group, drawable,
                      skel_rect_rows(area, area.y + (area.height - BAND) / 2, BAND));
    if (!g_key_file_has_key(record, group, ASPECTS[0].key, NULL))
        write_patches(record, group, drawable, area);
}

void footprint_write_bounds(GKeyFile *record, const gchar *group, HostItem drawable)
{
    SkelRect bounds = pixels_get_bounds(drawable);
    g_key_file_set_integer_list(record, group, "bounds",
                                (gint[]){bounds.x, bounds.y, bounds.width, bounds.height}, 4);
}

typedef struct {
    const GArray *patches;
    GHashTable *votes;         /* for each move, packed into one number */
    cairo_matrix_t map;        /* with the move that has the most votes */
    SkelPoint move;            /* that one, before the map */
    guint most, second, still; /* votes for it, for the next, and for no move */
} Poll;

static void vote(Patch patch, gpointer data)
{
    Poll *poll = data;
    guint index = 0;
    if (is_beyond(poll->patches, patch) ||
        !g_array_binary_search((GArray *)poll->patches, &patch, compare_hashes, &index))
        return;
    const Patch *then = &g_array_index(poll->patches, Patch, index);
    SkelPoint move = {(gint)((gint64)patch.x - then->x), (gint)((gint64)patch.y - then->y)};
    gpointer key = GUINT_TO_POINTER((guint)move.y << 16 ^ ((guint)move.x & G_MAXUINT16));
    guint votes = GPOINTER_TO_UINT(g_hash_table_lookup(poll->votes, key)) + 1;
    g_hash_table_insert(poll->votes, key, GUINT_TO_POINTER(votes));
    poll->still += !key;
    if (votes > poll->most && (move.x != poll->move.x || move.y != poll->move.y))
        poll->second = poll->most;
    if (votes > poll->most) {
        poll->most = votes;
        poll->move = move;
    } else {
        poll->second = MAX(poll->second, votes);
    }
}

static Poll take_poll(const GArray *patches, guint32 bits, const SkelPicture *picture,
                      const cairo_matrix_t *map)
{
    g_autoptr(GHashTable) votes = g_hash_table_new(NULL, NULL);
    Poll poll = {.patches = patches, .votes = votes, .map = *map};
    scan(picture, bits, map, vote, &poll);
    if (poll.most > poll.still)
        cairo_matrix_translate(&poll.map, poll.move.x, poll.move.y);
    poll.votes = NULL;
    return poll;
}

/* Erasing the end of a line makes a new end, which looks like the old one moved. That can win half
 * of the patches, but not two thirds. */
static gboolean is_landslide(const Poll *poll)
{
    return 3 * poll->most >= 2 * poll->patches->len;
}

static gboolean find_patches(const GArray *patches, guint32 bits, const SkelPicture *picture,
                             gboolean was_resized, cairo_matrix_t *map)
{
    Poll poll = take_poll(patches, bits, picture, map);
    for (gint turn = 1; turn < 8 && !is_landslide(&poll); turn++) {
        gdouble across = turn & 1 ? -1 : 1, down = turn & 2 ? -1 : 1;
        cairo_matrix_t turned = turn & 4 ? (cairo_matrix_t){.yx = across, .xy = down}
                                         : (cairo_matrix_t){.xx = across, .yy = down};
        cairo_matrix_multiply(&turned, &turned, map);
        Poll other = take_poll(patches, bits, picture, &turned);
        if (is_landslide(&other) && other.most > 2 * poll.most)
            poll = other;
    }
    if (!is_landslide(&poll) && 2 * poll.still > poll.most)
        return TRUE;
    gboolean has_won = is_landslide(&poll) ||
                       (was_resized && poll.most >= LEAST_PATCHES && poll.most >= 2 * poll.second);
    if (has_won)
        *map = poll.map;
    return has_won;
}

static GArray *read_patches(GKeyFile *record, const gchar *group, const gchar *key)
{
    gsize count = 0;
    g_autofree gint *numbers = g_key_file_get_integer_list(record, group, key, &count, NULL);
    for (gsize i = 0; i < count; i += PATCH_NUMBERS)
        numbers[i] = MAX(numbers[i], 0);
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(Patch)), numbers,
                               count / PATCH_NUMBERS);
}

static gboolean look_for(GKeyFile *record, const gchar *group, HostItem drawable,
                         gboolean was_resized, cairo_matrix_t *map)
{
    g_autoptr(SkelPicture) picture = read_rgba(drawable, pixels_get_bounds(drawable));
    for (gsize i = 0; picture && i < G_N_ELEMENTS(ASPECTS); i++) {
        g_autoptr(GArray) patches = read_patches(record, group, ASPECTS[i].key);
        if (patches->len > 0 && find_patches(patches, ASPECTS[i].bits, picture, was_resized, map))
            return TRUE;
    }
    return FALSE;
}

static gboolean keeps_pixels_whole(const cairo_matrix_t *map)
{
    const gdouble numbers[] = {map->xx, map->yx, map->xy, map->yy, map->x0, map->y0};
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++)
        if (numbers[i] != round(numbers[i]))
            return FALSE;
    return fabs(map->xx) + fabs(map->xy) == 1 && fabs(map->yx) + fabs(map->yy) == 1;
}

/* Adds the move from `then` to `now` to the map, if they are of one size. */
static gboolean follow_bounds(SkelRect then, SkelRect now, gint slack, cairo_matrix_t *map)
{
    if (ABS(now.width - then.width) > slack || ABS(now.height - then.height) > slack)
        return FALSE;
    map->x0 += 2 * ABS(now.x - then.x) > slack ? now.x - then.x : 0;
    map->y0 += 2 * ABS(now.y - then.y) > slack ? now.y - then.y : 0;
    return TRUE;
}

FootprintVerdict footprint_follow(GKeyFile *record, const gchar *group, HostItem drawable,
                                  gboolean is_known, cairo_matrix_t *map)
{
    gsize count = 0;
    g_autofree gint *box = g_key_file_get_integer_list(record, group, "bounds", &count, NULL);
    if (count != 4)
        return FOOTPRINT_ASSUMED;
    SkelRect canvas = host_get_canvas(gimp_item_get_image(drawable));
    SkelRect then = anchor_map_rect(map, (SkelRect){box[0], box[1], box[2], box[3]});
    SkelRect now = pixels_get_bounds(drawable);
    gboolean is_blank = !g_key_file_has_key(record, group, ASPECTS[0].key, NULL);
    gboolean is_whole = keeps_pixels_whole(map);
    gint slack = is_whole ? 0 : ROUNDING;

    /* The bounds have stayed, or been cut to the canvas, or grown to it. Those of a blank layer
     * hardly matter. */
    cairo_matrix_t found = *map;
    gboolean was_resized = !follow_bounds(then, now, slack, &found);
    gboolean is_likely =
        !was_resized ||
        (is_known && (follow_bounds(skel_rect_intersect(then, canvas), now, slack, &found) ||
                      follow_bounds(canvas, now, 0, &found) || is_blank));
    gboolean is_seen =
        is_whole && !is_blank && look_for(record, group, drawable, was_resized, &found);
    if (!is_seen && !is_likely)
        return FOOTPRINT_LOST;
    *map = found;
    if (is_seen || is_blank)
        return FOOTPRINT_FOUND;
    /* Scaling changes every pixel, so there a size that fits is all that can be asked. */
    return was_resized ? FOOTPRINT_DOUBTED : is_whole ? FOOTPRINT_ASSUMED : FOOTPRINT_FOUND;
}
