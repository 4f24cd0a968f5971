/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where a piece without a load may have ribs: between its inner joints and nodes along its wall. */
#include "base/sort.h"
#include "stiffen/truss/truss.h"

/* Nodes are about NODE_RIBS rib widths apart along the wall, and at most MOST_NODES, for speed. */
#define NODE_RIBS 2.3
#define MOST_NODES 600
/* A chord leaves the wall at 30 degrees or more. A bar of the lattice that grazes it at under 15
 * starts without a rib, or it would be in the way of all that could hold that wall. */
#define LEAST_SINE 0.5
#define GRAZING_SINE 0.25
/* A chord is at most this many pitches long, and this many times its depth, for speed. */
#define MOST_PITCHES 2.5
#define MOST_DEPTHS 5
/* Pixels. A chord that gets no deeper than this beyond the wall lies in solid. */
#define STAIRS 0.7

/* Of a point of the piece's rings, among all of the shape's border. */
static gssize number_of(const SkelLattice *lattice, const SkelXY *point)
{
    return point - (const SkelXY *)lattice->part->border.points.data;
}

static guint32 nearest_point(const SkelLattice *lattice, SkelXY at)
{
    gdouble least = G_MAXDOUBLE;
    gssize nearest = 0;
    SKEL_EACH (const SkelRing, ring, &lattice->piece->border.rings)
        for (const SkelXY *point = ring->points; point < ring->points + ring->count; point++) {
            gdouble squared = xy_dot(xy_sub(*point, at), xy_sub(*point, at));
            nearest = squared < least ? number_of(lattice, point) : nearest;
            least = MIN(least, squared);
        }
    return (guint32)nearest;
}

/* Each of the `count` joints in `keys` becomes a node, and others divide the wall between them. */
static void add_ring(const SkelLattice *lattice, SkelFrame *frame, const SkelRing *ring,
                     const guint64 *keys, gsize count, guint32 *numbers)
{
    gssize offset = number_of(lattice, ring->points);
    gdouble spacing = MAX(NODE_RIBS * frame->rib, lattice->piece->border.length / MOST_NODES);
    spacing = MIN(spacing / ring->spacing, (gdouble)ring->count / 4);
    guint32 first = (guint32)frame->nodes.count;
    for (gsize k = 0; k < MAX(count, 1); k++) {
        gssize from = count ? (gssize)skel_key_weight(keys[k]) - offset : 0;
        gssize to = count ? (gssize)skel_key_weight(keys[(k + 1) % count]) - offset : 0;
        to += k + 1 >= count ? ring->count : 0;
        gssize parts = MAX((gssize)((gdouble)(to - from) / spacing + 0.5), 1);
        for (gssize i = 0; i < parts; i++) {
            gssize point = skel_divide_evenly(from, to, i, parts);
            SkelXY at = skel_mid_wall(lattice->part, ring, point);
            guint32 node = (guint32)frame->nodes.count;
            if (count && i == 0) {
                numbers[skel_key_tie(keys[k]) - lattice->piece->first] = node;
                at = skel_truss_joint(lattice->truss, skel_key_tie(keys[k]))->at;
            }
            skel_vec_push(&frame->nodes, SkelFrameNode,
                          {at, skel_ring_inward(ring, point, spacing),
                           k + 1 >= count && i + 1 == parts ? first : node + 1,
                           lattice->scale * lattice->part->wall});
        }
    }
}

static gboolean add_nodes(const SkelLattice *lattice, SkelFrame *frame, guint32 *numbers,
                          GError **error)
{
    const SkelTruss *truss = lattice->truss;
    const SkelPiece *piece = lattice->piece;
    g_autofree guint64 *keys = skel_new(guint64, piece->end - piece->first, error);
    gsize count = 0;
    for (guint32 i = piece->first; keys && i < piece->end; i++)
        if (skel_truss_joint(truss, i)->on_wall)
            keys[count++] = skel_key(nearest_point(lattice, skel_truss_joint(truss, i)->at), i);
    if (!keys || !skel_sort_keys(keys, count, error))
        return FALSE;
    for (gsize r = 0, first = 0, end = 0; r < piece->border.rings.count; r++, first = end) {
        const SkelRing *ring = &skel_vec_at(&piece->border.rings, SkelRing, r);
        while (end < count &&
               (gssize)skel_key_weight(keys[end]) < number_of(lattice, ring->points) + ring->count)
            end++;
        add_ring(lattice, frame, ring, keys + first, end - first, numbers);
    }
    for (guint32 i = piece->first; i < piece->end; i++)
        if (!skel_truss_joint(truss, i)->on_wall) {
            numbers[i - piece->first] = (guint32)frame->nodes.count;
            skel_vec_push(&frame->nodes, SkelFrameNode, {.at = skel_truss_joint(truss, i)->at});
        }
    return skel_vec_check(&frame->nodes, error);
}

/* The sine of the least angle at which a chord leaves the wall. */
static gdouble steepness(const SkelFrame *frame, const SkelChord *chord)
{
    gdouble least = 1;
    for (gint end = 0; end < 2; end++) {
        const SkelFrameNode *node = skel_frame_node(frame, chord->ends[end]);
        if (node->wall > 0)
            least = MIN(least, (end ? -1 : 1) * xy_dot(node->inward, chord->way));
    }
    return least;
}

gboolean skel_lattice_frame(const SkelLattice *lattice, SkelFrame *frame, gsize *welds,
                            GError **error)
{
    const SkelPartRaster *part = lattice->part;
    guint32 first = lattice->piece->first;
    g_autofree guint32 *numbers = skel_new(guint32, lattice->piece->end - first, error);
    if (!numbers || !add_nodes(lattice, frame, numbers, error))
        return FALSE;
    for (gsize i = 0; i < lattice->count; i++) {
        const guint32 *ends = lattice->bars[i].ends;
        SkelChord bar =
            skel_frame_join(frame, numbers[ends[0] - first], numbers[ends[1] - first], TRUE);
        bar.is_in = steepness(frame, &bar) >= GRAZING_SINE;
        skel_vec_push(&frame->chords, SkelChord, bar);
    }
    g_auto(SkelVec) solid = SKEL_VEC(SkelChord);
    for (guint32 a = 0; a < frame->nodes.count && skel_frame_node(frame, a)->wall > 0; a++)
        for (guint32 b = a + 1; b < frame->nodes.count; b++) {
            const SkelFrameNode *from = skel_frame_node(frame, a);
            const SkelFrameNode *to = skel_frame_node(frame, b);
            SkelChord chord = skel_frame_join(frame, a, b, FALSE);
            if (chord.length > MOST_PITCHES * lattice->pitch ||
                steepness(frame, &chord) < LEAST_SINE)
                continue;
            gdouble deepest = skel_deepest(part->shape, from->at, to->at);
            if (chord.length > MOST_DEPTHS * deepest ||
                !skel_is_in_sight(part->shape, from->at, to->at, 0))
                continue;
            chord.is_in = deepest <= part->wall + STAIRS;
            skel_vec_append(chord.is_in ? &solid : &frame->chords, &chord, 1);
        }
    *welds = solid.count;
    skel_vec_append(&frame->chords, solid.data, solid.count);
    return skel_vecs_check(error, &solid, &frame->chords);
}
