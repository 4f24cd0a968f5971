#include "shape/despeckle.h"

#include "base/neighbourhood.h"
#include "base/union-find.h"
#include "shape/disc.h"

/* A pinhole has this many times its own size in ink across it, whichever way one looks. */
#define PINHOLE_SHARE 5

enum {
    HOLES,
    PIECES,
};

/* The connected regions of one pixel value, as groups of runs. */
typedef struct {
    SkelVec runs;    /* SkelSpan */
    SkelVec parents; /* guint32 for each run */
    guint32 *sizes;  /* at each root run; SKEL_NONE for the outer background */
} Regions;

static void regions_clear(Regions *regions)
{
    skel_vec_clear(&regions->runs);
    skel_vec_clear(&regions->parents);
    g_free(regions->sizes);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Regions, regions_clear)

/* Joins the runs from `here` on to those from `above` to `here`. With a reach of 1, runs also
 * touch at a corner. */
static void join_rows(Regions *regions, gsize above, gsize here, gint reach)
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

static gboolean find_regions(Regions *regions, const SkelMask *mask, guint8 value,
                             const SkelProgress *progress, GError **error)
{
    *regions = (Regions){SKEL_VEC(SkelSpan), SKEL_VEC(guint32), NULL};
    gint width = mask->rect.width;
    gsize above = 0;
    for (gint y = 0; y < mask->rect.height; y++) {
        const guint8 *row = mask->pixels + y * mask->stride;
        gsize here = regions->runs.count;
        for (gint x = 0; (x = skel_row_find(row, x, width, value)) < width;) {
            gint to = skel_row_find(row, x, width, !value);
            skel_vec_push(&regions->parents, guint32, regions->runs.count);
            skel_vec_push(&regions->runs, SkelSpan, {y, x, to});
            x = to;
        }
        if (!skel_vec_check(&regions->runs, error) || !skel_vec_check(&regions->parents, error) ||
            !skel_tick(progress, y, mask->rect.height, error))
            return FALSE;
        join_rows(regions, above, here, value == PIECES);
        above = here;
    }
    regions->sizes = skel_new(guint32, regions->runs.count, error);
    for (gsize i = 0; regions->sizes && i < regions->runs.count; i++) {
        SkelSpan run = skel_vec_at(&regions->runs, SkelSpan, i);
        guint32 *size = &regions->sizes[skel_union_find_root(regions->parents.data, i)];
        gboolean outer = value == HOLES && (run.from == 0 || run.to == width || run.y == 0 ||
                                            run.y == mask->rect.height - 1);
        *size = outer || *size == SKEL_NONE ? SKEL_NONE : *size + run.to - run.from;
    }
    return regions->sizes != NULL;
}

static gboolean is_small(const Regions *regions, guint32 root, gsize limit)
{
    return regions->sizes[root] != SKEL_NONE && regions->sizes[root] < limit;
}

static void flip_regions(const Regions *regions, SkelMask *mask, guint8 value, gsize limit)
{
    for (gsize i = 0; i < regions->runs.count; i++) {
        SkelSpan run = skel_vec_at(&regions->runs, SkelSpan, i);
        if (is_small(regions, skel_union_find_root(regions->parents.data, i), limit))
            memset(mask->pixels + run.y * mask->stride + run.from, !value, run.to - run.from);
    }
}

static gboolean flip_small(SkelMask *mask, guint8 value, gsize limit, const SkelProgress *progress,
                           GError **error)
{
    if (limit <= 1)
        return TRUE;
    g_auto(Regions) regions = {0};
    if (!find_regions(&regions, mask, value, progress, error))
        return FALSE;
    flip_regions(&regions, mask, value, limit);
    return TRUE;
}

gboolean skel_drop_pieces(SkelMask *mask, gsize limit, const SkelProgress *progress, GError **error)
{
    return flip_small(mask, PIECES, limit, progress, error);
}

gboolean skel_fill_holes(SkelMask *mask, gsize limit, const SkelProgress *progress, GError **error)
{
    return flip_small(mask, HOLES, limit, progress, error);
}

/* The ink along a ray, up to `enough`. The ray passes through gaps of up to `gap` pixels, because
 * pinholes come in crowds. */
static gint count_ink(const SkelMask *mask, SkelPoint from, guint way, gint gap, gint enough)
{
    gint ink = 0;
    for (gint blank = 0; ink < enough && blank <= gap;) {
        from = (SkelPoint){from.x + SKEL_RING_X[way], from.y + SKEL_RING_Y[way]};
        gboolean is_ink = skel_mask_contains(mask, mask->rect.x + from.x, mask->rect.y + from.y);
        ink += is_ink;
        blank = is_ink ? 0 : blank + 1;
    }
    return ink;
}

static gboolean is_pinhole(const SkelMask *mask, SkelSpan run, guint32 area)
{
    SkelPoint from = {(run.from + run.to) / 2, run.y};
    gdouble size = sqrt(area);
    for (guint way = 0; way < SKEL_WEST; way++) {
        gint enough = (gint)ceil(PINHOLE_SHARE * size / (way % 2 ? G_SQRT2 : 1));
        gint gap = (gint)(2 * size);
        if (count_ink(mask, from, way, gap, enough) +
                count_ink(mask, from, skel_ring_opposite(way), gap, enough) <
            enough)
            return FALSE;
    }
    return TRUE;
}

gboolean skel_fill_pinholes(SkelMask *mask, const SkelProgress *progress, GError **error)
{
    g_auto(Regions) regions = {0};
    if (!find_regions(&regions, mask, HOLES, progress, error))
        return FALSE;
    /* All are judged before any is filled. Those that stay count as outer background. */
    for (gsize i = 0; i < regions.runs.count; i++)
        if (skel_vec_at(&regions.parents, guint32, i) == i && regions.sizes[i] != SKEL_NONE &&
            !is_pinhole(mask, skel_vec_at(&regions.runs, SkelSpan, i), regions.sizes[i]))
            regions.sizes[i] = SKEL_NONE;
    flip_regions(&regions, mask, HOLES, G_MAXSIZE);
    return TRUE;
}

gboolean skel_count_holes(const SkelMask *mask, gsize limit, gsize *count, GError **error)
{
    g_auto(Regions) regions = {0};
    if (!find_regions(&regions, mask, HOLES, NULL, error))
        return FALSE;
    *count = 0;
    for (gsize i = 0; i < regions.runs.count; i++)
        *count += skel_vec_at(&regions.parents, guint32, i) == i && is_small(&regions, i, limit);
    return TRUE;
}
