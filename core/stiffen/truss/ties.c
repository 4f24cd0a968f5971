/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Ties between the separate walls of one piece: a spanning tree of the shortest crossings.
 *
 * Fronts spread from all walls into the cavities and meet on the skeleton, the narrowest places
 * first, which is the order that Kruskal's algorithm asks for. */
#include "base/union-find.h"
#include "stiffen/part-raster.h"

/* In `links`, a material pixel holds 1 + the offset of its parent in a disjoint-set forest, and an
 * open pixel holds the same for the wall pixel whose front has reached it, or 0. */
static gboolean join(guint32 *links, guint32 a, guint32 b)
{
    return skel_union_find_join(links - 1, a, b);
}

/* Joins each pixel of the material to its neighbours. Returns how many sets fewer there are. */
static gsize join_neighbours(const SkelPartRaster *part, guint32 *links)
{
    gsize joined = 0;
    for (gsize i = 0; i < part->order->pixels.count; i++) {
        gssize here = skel_mask_offset(part->open, skel_vec_at(&part->order->pixels, SkelPixel, i));
        gssize above = here - part->open->stride;
        joined += links[here - 1] && join(links, links[here], links[here - 1]);
        joined += links[above] && join(links, links[here], links[above]);
    }
    return joined;
}

static SkelXY centre_of(const SkelMask *mask, guint32 link)
{
    SkelPixel pixel = skel_mask_pixel_at(mask, link - 1);
    return (SkelXY){pixel.x + 0.5, pixel.y + 0.5};
}

/* Advances the fronts, which are SKEL_VEC(guint32) of offsets, by a pixel. */
static void advance(const SkelPartRaster *part, guint32 *links, const SkelVec *front, SkelVec *next,
                    SkelVec *ties)
{
    const SkelMask *open = part->open;
    const gssize sides[] = {1, -1, open->stride, -open->stride};
    for (gsize i = 0; i < front->count; i++) {
        guint32 here = skel_vec_at(front, guint32, i);
        guint32 source = open->pixels[here] ? links[here] : here + 1;
        for (gint side = 0; side < 4; side++) {
            gssize there = here + sides[side];
            if (!open->pixels[there])
                continue;
            if (!links[there]) {
                links[there] = source;
                skel_vec_push(next, guint32, (guint32)there);
            } else if (links[there] != source && join(links, source, links[there])) {
                skel_vec_push(ties, SkelRib,
                              {centre_of(open, source), centre_of(open, links[there])});
            }
        }
    }
}

/* Whether a front in the cavities comes from walls that are one already, and can find no more ties.
 */
static gboolean is_all_tied(guint32 *links, const SkelVec *front)
{
    const guint32 *offsets = front->data;
    guint32 root = skel_union_find_root(links - 1, links[offsets[0]]);
    for (gsize i = 1; i < front->count; i++)
        if (skel_union_find_root(links - 1, links[offsets[i]]) != root)
            return FALSE;
    return TRUE;
}

static gboolean draw_ties(SkelPartRaster *part, guint32 *links, const SkelProgress *progress,
                          GError **error)
{
    g_auto(SkelVec) front = SKEL_VEC(guint32);
    g_auto(SkelVec) next = SKEL_VEC(guint32);
    g_auto(SkelVec) ties = SKEL_VEC(SkelRib);
    const SkelVec *pixels = &part->order->pixels;
    for (gsize i = 0; i < pixels->count; i++)
        skel_vec_push(&front, guint32,
                      (guint32)skel_mask_offset(part->open, skel_vec_at(pixels, SkelPixel, i)));
    for (gsize done = 0, round = 1; front.count; round++) {
        if (round > 1 && (round & (round - 1)) == 0 && is_all_tied(links, &front))
            break;
        advance(part, links, &front, &next, &ties);
        done += front.count;
        if (!skel_report(progress, (gdouble)done / (gdouble)part->shape->area, error))
            return FALSE;
        SkelVec spent = front;
        front = next;
        next = spent;
        next.count = 0;
    }
    for (gsize i = 0; i < ties.count && pixels->count < part->shape->area; i++) {
        SkelRib tie = skel_vec_at(&ties, SkelRib, i);
        skel_chain_draw(part, (SkelXY[]){tie.from, tie.to}, 2);
        if (!skel_tick(SKEL_STAGE(progress, 1, 1), i, ties.count, error))
            return FALSE;
    }
    return skel_vec_check(&front, error) && skel_vec_check(&next, error) &&
           skel_vec_check(&ties, error);
}

static guint32 *label(const SkelPartRaster *part, gsize *walls, GError **error)
{
    guint32 *links = skel_mask_map_new(part->open, sizeof *links, error);
    if (!links)
        return NULL;
    const SkelVec *pixels = &part->order->pixels;
    for (gsize i = 0; i < pixels->count; i++) {
        gssize here = skel_mask_offset(part->open, skel_vec_at(pixels, SkelPixel, i));
        links[here] = (guint32)here + 1;
    }
    *walls = pixels->count - join_neighbours(part, links);
    return links;
}

guint32 *skel_part_label_walls(const SkelPartRaster *part, GError **error)
{
    gsize walls = 0;
    return label(part, &walls, error);
}

gboolean skel_part_join_walls(const SkelPartRaster *part, guint32 *links, SkelXY a, SkelXY b)
{
    return join(links, links[skel_mask_offset(part->open, (SkelPixel){(guint16)a.x, (guint16)a.y})],
                links[skel_mask_offset(part->open, (SkelPixel){(guint16)b.x, (guint16)b.y})]);
}

gboolean skel_part_tie_walls(SkelPartRaster *part, const SkelProgress *progress, GError **error)
{
    gsize walls = 0;
    guint32 *links = label(part, &walls, error);
    if (!links)
        return FALSE;
    gboolean ok = walls <= 1 || draw_ties(part, links, progress, error);
    skel_mask_map_free(part->open, links, sizeof *links);
    return ok;
}
