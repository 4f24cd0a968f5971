/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "base/sort.h"

#define FEW_KEYS 48
/* Keys that are on average closer than this are sorted as bits. */
#define DENSE 128

static void sort_few(guint64 *keys, gsize count)
{
    for (gsize i = 1; i < count; i++) {
        guint64 key = keys[i];
        gsize at = i;
        for (; at > 0 && keys[at - 1] > key; at--)
            keys[at] = keys[at - 1];
        keys[at] = key;
    }
}

/* Sorts keys from `least` on by setting their bits. If two are equal it leaves them all. */
static gboolean sort_as_bits(guint64 *keys, gsize count, guint64 least, guint64 *bits, gsize words)
{
    guint64 twice = 0;
    for (gsize i = 0; i < count; i++) {
        guint64 bit = (guint64)1 << (keys[i] - least) % 64;
        twice |= bits[(keys[i] - least) / 64] & bit;
        bits[(keys[i] - least) / 64] |= bit;
    }
    if (twice)
        return FALSE;
    SKEL_EACH_BIT (beyond, bits, words)
        *keys++ = least + beyond;
    return TRUE;
}

/* A stable sort by the bytes in which `varying` has bits. */
static gboolean sort_by_bytes(guint64 *keys, gsize count, guint64 varying, GError **error)
{
    g_autofree guint64 *spare = skel_new(guint64, count, error);
    if (!spare)
        return FALSE;
    guint64 *from = keys;
    for (gint shift = 0; shift < 64; shift += 8) {
        if ((guint8)(varying >> shift) == 0)
            continue;
        guint64 *to = from == keys ? spare : keys;
        guint32 starts[G_MAXUINT8 + 2] = {0};
        for (gsize i = 0; i < count; i++)
            starts[(guint8)(from[i] >> shift) + 1]++;
        for (gint digit = 0; digit < G_MAXUINT8; digit++)
            starts[digit + 1] += starts[digit];
        for (gsize i = 0; i < count; i++)
            to[starts[(guint8)(from[i] >> shift)]++] = from[i];
        from = to;
    }
    if (from != keys)
        memcpy(keys, from, count * sizeof *keys);
    return TRUE;
}

gboolean skel_sort_keys(guint64 *keys, gsize count, GError **error)
{
    if (count <= FEW_KEYS) {
        sort_few(keys, count);
        return TRUE;
    }
    guint64 varying = 0;
    guint64 least = keys[0], most = keys[0];
    gboolean in_order = TRUE;
    gboolean ties_in_order = TRUE;
    for (gsize i = 1; i < count; i++) {
        varying |= keys[i] ^ keys[0];
        least = MIN(least, keys[i]);
        most = MAX(most, keys[i]);
        in_order &= keys[i - 1] <= keys[i];
        ties_in_order &= skel_key_tie(keys[i - 1]) <= skel_key_tie(keys[i]);
    }
    if (in_order)
        return TRUE;
    if ((most - least) / DENSE < count) {
        gsize words = (most - least) / 64 + 1;
        g_autofree guint64 *bits = skel_new(guint64, words, error);
        if (!bits || sort_as_bits(keys, count, least, bits, words))
            return bits != NULL;
    }
    return sort_by_bytes(keys, count, ties_in_order ? varying >> 32 << 32 : varying, error);
}
