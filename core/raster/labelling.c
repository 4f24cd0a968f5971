/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "raster/labelling.h"

void skel_regions_clear(SkelRegions *regions)
{
    skel_vecs_clear(&regions->runs, &regions->parents);
    g_free(regions->sizes);
}

/* Joins the runs from `here` on to those from `above` to `here`. With a reach of 1, runs also
 * touch at a corner. */
static void join_rows(SkelRegions *regions, gsize above, gsize here, gint reach)
{
    const SkelSpan *runs = regions->runs.data;
    for (gsize a = above, b = here; a < here && b < regions->runs.count;) {
        if (runs[a].from < runs[b].to + reach && runs[b].from < runs[a].to + reach)
            skel_union_find_join(regions->parents.data, a, b);
        if (runs[a].to < runs[b].to)
            a++;
        else
            b++;
    }
}

/* A run starts or ends where a pixel differs from the one before it. */
static void add_runs(SkelRegions *regions, const guint8 *row, gint y, gint width, guint8 value)
{
    guint32 before = 0;
    gint from = -1;
    for (gint block = 0; block <= width; block += SKEL_BLOCK) {
        guint32 bits = skel_pack_block(row + block) ^ (value ? 0 : G_MAXUINT32);
        if (width - block < SKEL_BLOCK)
            bits &= (1U << (width - block)) - 1;
        for (guint32 edges = bits ^ (bits << 1 | before); edges; edges &= edges - 1) {
            const gint x = block + __builtin_ctz(edges);
            if (from >= 0) {
                skel_vec_push(&regions->parents, guint32, regions->runs.count);
                skel_vec_push(&regions->runs, SkelSpan, {y, from, x});
            }
            from = from < 0 ? x : -1;
        }
        before = bits >> (SKEL_BLOCK - 1);
    }
}

gboolean skel_regions_init(SkelRegions *regions, const SkelMask *mask, guint8 value,
                           const SkelProgress *progress, GError **error)
{
    *regions = (SkelRegions){SKEL_VEC(SkelSpan), SKEL_VEC(guint32), NULL};
    gint width = mask->rect.width;
    gsize above = 0;
    for (gint y = 0; y < mask->rect.height; y++) {
        const guint8 *row = mask->pixels + y * mask->stride;
        gsize here = regions->runs.count;
        add_runs(regions, row, y, width, value);
        if (!skel_vecs_check(error, &regions->runs, &regions->parents) ||
            !skel_tick(progress, y, mask->rect.height, error))
            return FALSE;
        join_rows(regions, above, here, value == SKEL_PIECES);
        above = here;
    }
    regions->sizes = skel_new(guint32, regions->runs.count, error);
    for (gsize i = 0; regions->sizes && i < regions->runs.count; i++) {
        SkelSpan run = skel_vec_at(&regions->runs, SkelSpan, i);
        guint32 *size = &regions->sizes[skel_regions_root(regions, i)];
        gboolean outer = value == SKEL_HOLES && (run.from == 0 || run.to == width || run.y == 0 ||
                                                 run.y == mask->rect.height - 1);
        *size = outer || *size == SKEL_NONE ? SKEL_NONE : *size + run.to - run.from;
    }
    return regions->sizes != NULL;
}

guint32 skel_regions_find_run(const SkelRegions *regions, gint x, gint y)
{
    const SkelSpan *runs = regions->runs.data;
    gsize low = 0;
    for (gsize high = regions->runs.count; high - low > 1;) {
        gsize middle = (low + high) / 2;
        gboolean after = runs[middle].y > y || (runs[middle].y == y && runs[middle].from > x);
        *(after ? &high : &low) = middle;
    }
    return (guint32)low;
}
