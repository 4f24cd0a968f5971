/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The ties are a minimum spanning tree of the walls (Kruskal, 1956, "On the shortest spanning
 * subtree of a graph and the traveling salesman problem"). A breadth-first flood spreads from all
 * walls into the cavities, and its fronts meet at the narrowest places first. */
#include "raster/flood-fill.h"
#include "stiffen/truss/truss.h"

gsize skel_walls_count(const SkelRegions *walls)
{
    gsize count = 0;
    for (gsize i = 0; i < walls->runs.count; i++)
        count += skel_vec_at(&walls->parents, guint32, i) == i;
    return count;
}

typedef struct {
    const SkelPartRaster *part;
    const SkelRegions *walls;
    guint32 *sources;    /* for each pixel, 1 + the index of the wall pixel that reached it, or 0 */
    guint32 source;      /* that of the pixel that is spreading */
    SkelVec *queue;      /* SkelPixel: the material, and then what the flood has reached */
    const guint32 *runs; /* the run of each pixel of the material */
    SkelVec *ties;       /* SkelRib */
} Fronts;

static void offer_to_front(gpointer data, gint x, gint y)
{
    Fronts *fronts = data;
    if (!skel_holds(fronts->part->open, x, y))
        return;
    guint32 *other = fronts->sources + skel_mask_offset(fronts->part->open, (SkelPixel){x, y});
    const guint32 *runs = fronts->runs;
    const SkelPixel *pixels = fronts->queue->data;
    if (!*other) {
        *other = fronts->source;
        skel_vec_push(fronts->queue, SkelPixel, {x, y});
    } else if (skel_union_find_join(fronts->walls->parents.data, runs[fronts->source - 1],
                                    runs[*other - 1])) {
        skel_vec_push(
            fronts->ties, SkelRib,
            {skel_pixel_centre(pixels[fronts->source - 1]), skel_pixel_centre(pixels[*other - 1])});
    }
}

gboolean skel_part_tie_walls(SkelPartRaster *part, const SkelProgress *progress, GError **error)
{
    g_auto(SkelRegions) walls = {0};
    if (!skel_regions_init(&walls, part->open, SKEL_HOLES, SKEL_STAGE(progress, 0, 0.1), error))
        return FALSE;
    gsize count = skel_walls_count(&walls);
    if (count <= 1)
        return TRUE;
    g_auto(SkelVec) queue = SKEL_VEC(SkelPixel);
    g_auto(SkelVec) ties = SKEL_VEC(SkelRib);
    skel_vec_append(&queue, part->order->pixels.data, part->order->pixels.count);
    g_autofree guint32 *runs = skel_new(guint32, queue.count, error);
    guint32 *sources = runs ? skel_mask_map_new(part->open, sizeof *sources, error) : NULL;
    if (!sources)
        return FALSE;
    for (guint32 i = 0; i < queue.count; i++) {
        SkelPixel pixel = skel_vec_at(&queue, SkelPixel, i);
        sources[skel_mask_offset(part->open, pixel)] = i + 1;
        runs[i] = skel_regions_find_run(&walls, pixel.x, pixel.y);
    }
    Fronts fronts = {part, &walls, sources, 0, &queue, runs, &ties};
    gboolean ok = TRUE;
    for (gsize next = 0; ok && next < queue.count && ties.count + 1 < count;) {
        fronts.source = sources[skel_mask_offset(part->open, skel_vec_at(&queue, SkelPixel, next))];
        skel_flood_step(&queue, &next, offer_to_front, &fronts);
        ok = skel_tick(SKEL_STAGE(progress, 0.1, 0.9), next, part->shape->area, error);
    }
    ok = ok && skel_vecs_check(error, &queue, &ties);
    skel_mask_map_free(part->open, sources, sizeof *sources);
    for (gsize i = 0; ok && i < ties.count && part->order->pixels.count < part->shape->area; i++) {
        SkelRib tie = skel_vec_at(&ties, SkelRib, i);
        skel_chain_draw(part, (SkelXY[]){tie.from, tie.to}, 2);
        ok = skel_tick(SKEL_STAGE(progress, 0.9, 1), i, ties.count, error);
    }
    return ok;
}
