/* A coarse elastic model of one piece: its walls are rings of beams, and a rib is a spring between
 * two of their nodes. Straight ribs that cross pass almost no force to each other, so crossings
 * need no nodes. The modulus and the height are 1.
 *
 * The model keeps the flexibility between all nodes, and their displacements under even outside
 * pressure and under many pinches. Adding or removing a rib changes both by a matrix of rank one
 * (Sherman and Morrison), so nothing is ever solved again. */
#ifndef SKEL_BEAMS_H
#define SKEL_BEAMS_H

#include "base/path.h"

typedef struct SkelBeams SkelBeams;

typedef struct {
    guint16 from, to; /* nodes */
} SkelChord;

/* Ring i has the nodes from ends[i - 1], or 0, up to ends[i]: at least three, with the piece on
 * their right. `nodes` must outlive the model. */
SkelBeams *skel_beams_new(const SkelXY *nodes, const guint32 *ends, gsize rings, gdouble wall,
                          gdouble rib, GError **error);
void skel_beams_free(SkelBeams *beams);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelBeams, skel_beams_free)

/* The share of the compliance that is saved by adding the chord or, if it is `present`, that is
 * added by removing it; averaged over the loads. */
gdouble skel_beams_rate(const SkelBeams *beams, SkelChord chord, gboolean present);

/* Adds the chord or, if it is `present`, removes it. */
void skel_beams_toggle(SkelBeams *beams, SkelChord chord, gboolean present);

#endif
