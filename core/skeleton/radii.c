/* SPDX-License-Identifier: GPL-3.0-or-later */
/* No island affects another's distances or skeleton. So on a page each is measured and thinned in a
 * small map of its own, which stays in the cache, and the kernel need not clear a large one. */
#include "skeleton/radii.h"

#include "base/machine.h"
#include "raster/distance.h"
#include "skeleton/thinning-stages.h"

#define TILE (SKEL_CELL * SKEL_CELL)

/* On a page, at most one cell in INKED holds pixels, and no island's box has over one in LARGEST.
 * The boxes, each with what setting it up costs, cover it at most OVERLAP times. */
#define INKED 2
#define LARGEST 8
#define SETTING_UP 256 /* cells */
#define OVERLAP 2

/* A disc whose squared radius outgrows a tile's 16 bits covers a square of DEEP cells a side. */
#define DEEP 45

/* Returns the map. `skeleton`, which may be NULL, gets pixels of this mask. */
static guint32 *measure_and_thin(const SkelMask *mask, SkelVec *skeleton,
                                 const SkelProgress *progress, GError **error)
{
    guint32 *map = skel_distance_map(mask, SKEL_STAGE(progress, 0, 0.5), error);
    if (!map || !skeleton || skel_thin(mask, map, skeleton, SKEL_STAGE(progress, 0.5, 1), error))
        return map;
    skel_mask_map_free(mask, map, sizeof *map);
    return NULL;
}

typedef struct {
    const SkelRadii *radii;
    const SkelMask *mask;
    const SkelIslands *islands;
    guint8 *bits; /* of the skeleton, or NULL; the cells of two islands share no byte */
    gint failed;  /* atomic */
} Page;

#define EACH_RUN(run, islands, island)                                                             \
    for (const SkelSpan *(run) = (islands)->runs + (island)->first;                                \
         (run) < (islands)->runs + (island)->first + (island)->count; (run)++)

/* In cells. */
static SkelRect find_box(const SkelIslands *islands, const SkelBatch *island)
{
    SkelRect box = {0};
    EACH_RUN (run, islands, island)
        box = skel_rect_union(box, skel_span_rect(*run));
    return box;
}

/* The island's box in the canonical orientation, without the other islands that reach into it. */
static SkelMask *copy_island(const Page *page, const SkelBatch *island, SkelRect box)
{
    const SkelOrientation *turn = &page->radii->orientation;
    const SkelRect rect =
        skel_rect_intersect((SkelRect){box.x * SKEL_CELL, box.y * SKEL_CELL, box.width * SKEL_CELL,
                                       box.height * SKEL_CELL},
                            turn->canonical.rect);
    const SkelPixel a = skel_from_canonical(turn, (SkelPixel){rect.x, rect.y});
    const SkelPixel b =
        skel_from_canonical(turn, (SkelPixel){rect.x + rect.width - 1, rect.y + rect.height - 1});
    const SkelMask part = {{0, 0, ABS(a.x - b.x) + 1, ABS(a.y - b.y) + 1},
                           page->mask->stride,
                           .pixels = page->mask->pixels + MIN(a.y, b.y) * page->mask->stride +
                                     MIN(a.x, b.x)};
    /* The processor foresees neither the box's rows nor the bits that its skeleton will set. */
    for (gint y = 0; y < part.rect.height; y++)
        for (gint x = 0; x < part.rect.width + SKEL_CACHE_LINE - 1; x += SKEL_CACHE_LINE)
            __builtin_prefetch(part.pixels + y * part.stride + x);
    for (gint y = rect.y; page->bits && y < rect.y + rect.height; y++)
        __builtin_prefetch(page->bits + y * turn->canonical.stride / 8 + box.x);
    g_autoptr(SkelMask) all =
        skel_orient(&part, &rect, turn->flip_x, turn->flip_y, turn->swap, NULL);
    SkelMask *own =
        all ? skel_mask_new(&(SkelRect){0, 0, box.width * SKEL_CELL, box.height * SKEL_CELL}, NULL)
            : NULL;
    if (!own)
        return NULL;
    EACH_RUN (run, page->islands, island) {
        const gint left = (run->from - box.x) * SKEL_CELL, top = (run->y - box.y) * SKEL_CELL;
        for (gint y = top; y < MIN(top + SKEL_CELL, rect.height); y++)
            memcpy(own->pixels + y * own->stride + left, all->pixels + y * all->stride + left,
                   (gsize)(run->to - run->from) * SKEL_CELL);
    }
    return own;
}

static gboolean fill_island(const Page *page, const SkelBatch *island)
{
    const SkelRect box = find_box(page->islands, island);
    const gssize stride = page->radii->orientation.canonical.stride;
    g_autoptr(SkelMask) own = copy_island(page, island, box);
    g_auto(SkelVec) points = SKEL_VEC(SkelPixel);
    guint32 *map = own ? measure_and_thin(own, page->bits ? &points : NULL, NULL, NULL) : NULL;
    if (!map)
        return FALSE;
    /* An island's tiles follow each other. */
    const SkelSpan *first = page->islands->runs + island->first;
    guint16 *restrict tile =
        skel_radii_find(page->radii, first->from * SKEL_CELL, first->y * SKEL_CELL);
    EACH_RUN (run, page->islands, island)
        for (gint x = run->from; x < run->to; x++, tile += TILE) {
            const guint32 *restrict from =
                map + ((run->y - box.y) * own->stride + x - box.x) * SKEL_CELL;
            for (gssize y = 0; y < SKEL_CELL; y++)
                for (gint i = 0; i < SKEL_CELL; i++)
                    tile[y * SKEL_CELL + i] = (guint16)from[y * own->stride + i];
        }
    skel_mask_map_free(own, map, sizeof *map);
    for (gsize i = 0; page->bits && i < points.count; i++) {
        const SkelPixel point = skel_vec_at(&points, SkelPixel, i);
        page->bits[((point.y + box.y * SKEL_CELL) * stride + point.x) / SKEL_CELL + box.x] |=
            1U << point.x % SKEL_CELL;
    }
    return TRUE;
}

static void visit_island(gpointer data, guint index, G_GNUC_UNUSED guint worker)
{
    Page *page = data;
    if (!fill_island(page, &skel_vec_at(&page->islands->batches, SkelBatch, index)))
        g_atomic_int_set(&page->failed, TRUE);
}

static gboolean lay_tiles(SkelRadii *radii, const SkelIslands *islands, SkelRect grid,
                          GError **error)
{
    radii->per_row = grid.width + 2;
    radii->tiles = skel_alloc_block(radii->per_row * (grid.height + 2), sizeof(guint32), error);
    if (!radii->tiles)
        return FALSE;
    guint32 next = TILE;
    SKEL_EACH (const SkelBatch, island, &islands->batches)
        EACH_RUN (run, islands, island)
            for (gint x = run->from; x < run->to; x++, next += TILE)
                radii->tiles[(run->y + 1) * radii->per_row + x + 1] = next;
    radii->values = skel_alloc_block(next, sizeof(guint16), error);
    return radii->values != NULL;
}

static gboolean fill_page(const SkelRadii *radii, const SkelMask *mask, const SkelIslands *islands,
                          SkelVec *skeleton, const SkelProgress *progress, GError **error)
{
    const SkelMask *canonical = &radii->orientation.canonical;
    g_autoptr(SkelBlock) bits =
        skeleton ? skel_alloc_block(canonical->rect.height, canonical->stride / 8, error) : NULL;
    Page page = {radii, mask, islands, bits, FALSE};
    return (bits || !skeleton) &&
           skel_parallel(visit_island, &page, islands->batches.count,
                         skel_count_workers(skel_rect_area(mask->rect)), progress, error) &&
           (!page.failed || skel_fail_memory(error)) &&
           (!skeleton || skel_list_bits(canonical, bits, skeleton, error));
}

static gboolean is_page(const SkelIslands *islands, gsize cells)
{
    guint64 inked = 0, boxed = 0, largest = 0;
    SKEL_EACH (const SkelBatch, island, &islands->batches) {
        const gsize box = skel_rect_area(find_box(islands, island));
        gsize long_runs = 0;
        EACH_RUN (run, islands, island)
            long_runs += run->to - run->from >= DEEP;
        if (long_runs >= DEEP)
            return FALSE;
        inked += island->cells;
        boxed += box + SETTING_UP;
        largest = MAX(largest, box);
    }
    return inked > 0 && INKED * inked <= cells && LARGEST * largest <= cells &&
           boxed <= OVERLAP * (guint64)cells;
}

gboolean skel_radii_init(SkelRadii *radii, const SkelMask *mask, const SkelOrientation *orientation,
                         SkelVec *skeleton, const SkelProgress *progress, GError **error)
{
    radii->orientation = *orientation;
    const SkelRect grid = skel_rect_reduce(orientation->canonical.rect, SKEL_CELL);
    g_auto(SkelIslands) islands = {0};
    if (!skel_islands_init(&islands, mask, orientation, 1, error))
        return FALSE;
    if (is_page(&islands, skel_rect_area(grid))) {
        if (!lay_tiles(radii, &islands, grid, error) ||
            !fill_page(radii, mask, &islands, skeleton, progress, error))
            return FALSE;
    } else {
        g_autoptr(SkelMask) canonical = skel_mask_to_canonical(orientation, mask, error);
        if (!canonical || !(radii->map = measure_and_thin(canonical, skeleton, progress, error)))
            return FALSE;
    }
    if (skeleton)
        skel_from_canonical_all(orientation, skeleton);
    return TRUE;
}

void skel_radii_clear(SkelRadii *radii)
{
    skel_mask_map_free(&radii->orientation.canonical, radii->map, sizeof *radii->map);
    skel_free_block(radii->values);
    skel_free_block(radii->tiles);
}

SkelMask *skel_radii_new_deeper(const SkelRadii *radii, guint32 limit, GError **error)
{
    const SkelOrientation *orientation = &radii->orientation;
    g_autoptr(SkelMask) canonical = skel_mask_new(&orientation->canonical.rect, error);
    if (!canonical)
        return NULL;
    const SkelRadii own = *radii;
    for (gint y = 0; y < canonical->rect.height; y++) {
        guint8 *restrict row = canonical->pixels + y * canonical->stride;
        for (gint x = 0, width = canonical->rect.width; x < width; x++)
            row[x] = skel_radii_get(&own, x, y) > limit;
    }
    return skel_mask_from_canonical(orientation, canonical, error);
}
