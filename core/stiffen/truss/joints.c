/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where the joints of a truss go if no load is known: at the corners, evenly along the walls
 * between them, and then at the centres of the largest empty discs, as in farthest-point sampling
 * (Eldar, Lindenbaum, Porat and Zeevi, 1997, "The farthest point strategy for progressive image
 * sampling"). The pitch is their distance along the wall. The constants were tuned for stiffness
 * under pressure and pinches, by tests/stiffen/stiffness.py. */
#include "base/heap.h"
#include "base/sort.h"
#include "stiffen/truss/truss.h"

/* See skel_joint_spacing(). Deep material is strained less, so its joints are further apart. */
#define INNER_PITCHES 0.8
#define SPACING_PER_DEPTH 0.45
/* At a corner the outline turns by 35 degrees (1 - cos = LEAST_BEND) within CORNER_REACH pitches
 * each way. It gets a joint unless another is within CORNER_ROOM pitches. */
#define CORNER_REACH 0.25
#define LEAST_BEND 0.18
#define CORNER_ROOM 0.45
/* Grid points to a pitch at which the centres of discs are tried. */
#define CANDIDATES_PER_PITCH 4
/* A joint within SNAP_SHARE * its disc's radius of a mirror goes onto it, not beside its image. */
#define SNAP_SHARE 0.45
/* A round place of radius r >= HUB_PITCHES * pitch gets a joint, the hub of its spokes. It is round
 * if the shape is nowhere deeper than ROUND_SHARE * r on the rim of its disc. */
#define HUB_PITCHES 0.6
#define ROUND_SHARE 0.65
/* Radii are compared in fixed point, at this resolution. */
#define KEYS_PER_PIXEL 64

gdouble skel_joint_spacing(gdouble pitch, gdouble depth)
{
    return INNER_PITCHES * pitch + SPACING_PER_DEPTH * depth;
}

static void fix_if_free(const SkelRing *ring, guint8 *fixed, gssize i, gssize room)
{
    for (gssize k = -room; k <= room; k++)
        if (fixed[skel_ring_wrap(ring, i + k)])
            return;
    fixed[i] = TRUE;
}

SkelXY skel_mid_wall(const SkelPartRaster *part, const SkelRing *ring, gssize i)
{
    return xy_add_scaled(skel_ring_point(ring, i), skel_ring_inward(ring, i, part->wall),
                         part->wall / 2);
}

/* Spreads joints evenly from each fixed point to the next. */
static gboolean place_on_ring(SkelTruss *truss, const SkelPartRaster *part, const SkelRing *ring,
                              const SkelSymmetry *symmetry, gdouble pitch, GError **error)
{
    g_autofree guint8 *fixed = skel_new(guint8, ring->count, error);
    if (!fixed)
        return FALSE;
    /* The points on a mirror are fixed, and then the corners, the sharpest first. */
    gssize reach = (gssize)(CORNER_REACH * pitch / ring->spacing) + 1;
    g_auto(SkelVec) keys = SKEL_VEC(guint64);
    for (gssize i = 0; i < ring->count; i++) {
        for (guint m = 0; m < symmetry->mirrors; m++)
            if ((skel_symmetry_side(symmetry, m, ring->points[i]) < 0) !=
                (skel_symmetry_side(symmetry, m, skel_ring_point(ring, i + 1)) < 0))
                fix_if_free(ring, fixed, i, 1);
        gdouble bend = skel_ring_bend(ring, i, reach);
        if (bend > LEAST_BEND)
            skel_vec_push(&keys, guint64, skel_key((guint32)((3 - bend) * G_MAXINT16), (guint32)i));
    }
    if (!skel_vec_check(&keys, error) || !skel_sort_keys(keys.data, keys.count, error))
        return FALSE;
    SKEL_EACH (const guint64, key, &keys)
        fix_if_free(ring, fixed, skel_key_tie(*key), (gssize)(CORNER_ROOM * pitch / ring->spacing));
    gssize start = 0;
    while (start < ring->count - 1 && !fixed[start])
        start++;
    for (gssize from = start, to = from; from < start + ring->count; from = to) {
        do
            to++;
        while (to < start + ring->count && !fixed[skel_ring_wrap(ring, to)]);
        gssize parts = MAX(lround((gdouble)(to - from) * ring->spacing / pitch), 1);
        for (gssize i = 0; i < parts; i++)
            skel_vec_push(&truss->joints, SkelJoint,
                          {skel_mid_wall(part, ring, skel_divide_evenly(from, to, i, parts)), TRUE,
                           part->wall / 2 + 1});
    }
    return TRUE;
}

/* The places where an inner joint may go. */
typedef struct {
    SkelXY origin;
    gdouble step;
    gint columns, rows;
    gfloat *radii; /* of the largest disc there that holds no joint */
} Candidates;

static guint64 key_of(const Candidates *candidates, guint32 place)
{
    return skel_key(G_MAXUINT32 - (guint32)(candidates->radii[place] * KEYS_PER_PIXEL), place);
}

static SkelXY place_of(const Candidates *candidates, gsize place)
{
    gsize row = place / candidates->columns;
    return xy_add_scaled(candidates->origin,
                         (SkelXY){(gdouble)(place % candidates->columns), (gdouble)row},
                         candidates->step);
}

/* Shrinks the discs that hold a new joint. None has a radius above `reach`. */
static void shrink_discs(Candidates *candidates, SkelXY joint, gdouble reach)
{
    SkelXY at = xy_scale(xy_sub(joint, candidates->origin), 1 / candidates->step);
    gint by = (gint)(reach / candidates->step) + 1;
    for (gint y = MAX((gint)at.y - by, 0); y <= MIN((gint)at.y + by, candidates->rows - 1); y++)
        for (gint x = MAX((gint)at.x - by, 0); x <= MIN((gint)at.x + by, candidates->columns - 1);
             x++) {
            gfloat *radius = candidates->radii + (gsize)y * candidates->columns + x;
            *radius = MIN(*radius, (gfloat)(candidates->step * xy_distance(at, (SkelXY){x, y})));
        }
}

/* Looks in the directions of the points of a 5 by 5 grid, which need no sines. */
static gboolean is_round(const SkelShape *shape, SkelXY at, gdouble depth)
{
    for (gint i = 0; i < 25; i++) {
        gint row = i / 5;
        SkelXY way = xy_unit((SkelXY){i % 5 - 2, row - 2});
        if (!xy_is_zero(way) &&
            skel_depth(shape, xy_add_scaled(at, way, depth)) > ROUND_SHARE * depth)
            return FALSE;
    }
    return TRUE;
}

static gboolean has_room(const SkelShape *shape, gdouble pitch, SkelXY at, gdouble radius)
{
    gdouble depth = skel_depth(shape, at);
    return radius >= skel_joint_spacing(pitch, depth) ||
           (depth >= HUB_PITCHES * pitch && radius > depth && is_round(shape, at, depth));
}

static gboolean place_inside(SkelTruss *truss, const SkelShape *shape, const SkelPieces *pieces,
                             const SkelPiece *piece, gdouble pitch, GError **error)
{
    const SkelSymmetry *symmetry = &piece->symmetry;
    gdouble step = pitch / CANDIDATES_PER_PITCH;
    const SkelRing *outer = piece->border.rings.data;
    SkelXY low = symmetry->centre;
    SkelXY high = low;
    for (const SkelXY *at = outer->points; at < outer->points + outer->count; at++) {
        low = (SkelXY){MIN(low.x, at->x), MIN(low.y, at->y)};
        high = (SkelXY){MAX(high.x, at->x), MAX(high.y, at->y)};
    }
    low = xy_add(low, (SkelXY){fmod(symmetry->centre.x - low.x, step),
                               fmod(symmetry->centre.y - low.y, step)});
    Candidates candidates = {low, step, (gint)((high.x - low.x) / step) + 1,
                             (gint)((high.y - low.y) / step) + 1, NULL};
    gsize places = (gsize)candidates.columns * candidates.rows;
    g_autofree gfloat *radii = candidates.radii = skel_new(gfloat, places, error);
    g_auto(SkelVec) heap = SKEL_VEC(guint64);
    for (guint32 i = 0; radii && i < places; i++) {
        /* The nearest joint on the wall is up to half a pitch to one side. */
        SkelXY at = place_of(&candidates, i);
        gdouble depth = skel_depth(shape, at);
        radii[i] = (gfloat)xy_length((SkelXY){depth, pitch / 2});
        if (has_room(shape, pitch, at, radii[i]) &&
            skel_symmetry_in_wedge(symmetry, at, step / 2) &&
            skel_pieces_find(pieces, (gint)at.x, (gint)at.y) == piece->root)
            skel_keys_push(&heap, key_of(&candidates, i));
    }
    while (heap.count) {
        guint64 key = skel_keys_pop(&heap);
        guint32 place = skel_key_tie(key);
        SkelXY at = place_of(&candidates, place);
        gdouble radius = radii[place];
        if (!has_room(shape, pitch, at, radius))
            continue;
        if (key != key_of(&candidates, place)) {
            skel_keys_push(&heap, key_of(&candidates, place));
            continue;
        }
        at = skel_symmetry_snap(symmetry, at, SNAP_SHARE * radius);
        skel_vec_push(&truss->joints, SkelJoint, {at, FALSE, 1});
        for (guint i = 0; i < skel_symmetry_count_images(symmetry); i++)
            shrink_discs(&candidates, skel_symmetry_image(symmetry, i, at), radius);
    }
    return radii && skel_vec_check(&heap, error);
}

gboolean skel_truss_place_joints(SkelTruss *truss, const SkelPartRaster *part,
                                 const SkelPieces *pieces, gdouble pitch, GError **error)
{
    SKEL_EACH (SkelPiece, piece, &pieces->pieces) {
        g_auto(SkelTruss) own = SKEL_EMPTY_TRUSS;
        const SkelRing *rings = piece->border.rings.data;
        for (gsize r = 0; r < piece->border.rings.count; r++)
            if (!place_on_ring(&own, part, rings + r, &piece->symmetry, pitch, error))
                return FALSE;
        if (!place_inside(&own, part->shape, pieces, piece, pitch, error) ||
            !skel_truss_mirror(&own, &piece->symmetry, error))
            return FALSE;
        piece->first = (guint32)truss->joints.count;
        skel_vec_append(&truss->joints, own.joints.data, own.joints.count);
        piece->end = (guint32)truss->joints.count;
    }
    return skel_truss_check(truss, error);
}
