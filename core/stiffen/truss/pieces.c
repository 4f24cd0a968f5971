/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "stiffen/truss/truss.h"

#include "base/sort.h"

guint32 skel_pieces_find(const SkelPieces *pieces, gint x, gint y)
{
    return skel_regions_root(&pieces->regions, skel_regions_find_run(&pieces->regions, x, y));
}

gboolean skel_pieces_init(SkelPieces *pieces, const SkelShape *shape, const SkelBorder *border,
                          const SkelProgress *progress, GError **error)
{
    *pieces = (SkelPieces){.rings = SKEL_VEC(SkelRing), .pieces = SKEL_VEC(SkelPiece)};
    const SkelRing *rings = border->rings.data;
    gsize count = border->rings.count;
    g_autofree guint64 *keys = skel_new(guint64, count, error);
    if (!keys || !skel_regions_init(&pieces->regions, shape->mask, SKEL_PIECES, progress, error))
        return FALSE;
    for (guint32 i = 0; i < count; i++) {
        SkelPixel pixel = skel_ring_pixel(rings + i, 0, shape->mask);
        keys[i] = skel_key(skel_pieces_find(pieces, pixel.x, pixel.y), i);
    }
    skel_vec_append(&pieces->rings, rings, count);
    if (!skel_vec_check(&pieces->rings, error) || !skel_sort_keys(keys, count, error))
        return FALSE;
    for (gsize i = 0; i < count;) {
        SkelPiece piece = {{border->points, {.data = &skel_vec_at(&pieces->rings, SkelRing, i)}, 0},
                           .root = skel_key_weight(keys[i])};
        piece.area = pieces->regions.sizes[piece.root];
        piece.border.points.count = 0;
        for (; i < count && skel_key_weight(keys[i]) == piece.root; i++) {
            SkelRing ring = skel_vec_at(&pieces->rings, SkelRing, i) = rings[skel_key_tie(keys[i])];
            piece.border.rings.count++;
            piece.border.points.count += ring.count;
            piece.border.length += (gdouble)ring.count * ring.spacing;
        }
        if (!skel_symmetry_find(&piece.symmetry, shape, piece.area, &piece.border,
                                &SKEL_NO_CONDITIONS, error))
            return FALSE;
        skel_vec_push(&pieces->pieces, SkelPiece, piece);
    }
    return skel_vec_check(&pieces->pieces, error);
}
