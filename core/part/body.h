/* A piece of the shape that gets a truss: nodes along its walls, and chords between them. */
#ifndef SKEL_BODY_H
#define SKEL_BODY_H

#include "part/beams.h"
#include "part/work.h"

typedef enum {
    SKEL_UNCHOSEN,
    SKEL_SPARSE, /* chosen for the light truss */
    SKEL_DENSE,  /* chosen after it */
} SkelTier;

typedef struct {
    SkelChord chord;
    SkelTier tier;
    gdouble cost;  /* pixels */
    gdouble worth; /* skel_beams_rate() for each of those pixels, when last asked */
} SkelCandidate;

typedef struct {
    guint32 piece;      /* as skel_work_tie() names it */
    gdouble area;       /* pixels */
    gdouble perimeter;  /* of the rings that are modelled */
    gdouble spacing;    /* of the nodes */
    gsize ribs;         /* the chosen chords... */
    gdouble spent;      /* ...and their cost */
    SkelVec nodes;      /* SkelXY, in the middle of the wall */
    SkelVec ends;       /* guint32: where each ring's nodes end */
    SkelVec candidates; /* SkelCandidate */
    guint8 *offered;    /* for each two nodes, whether their chord has been considered */
    SkelBeams *beams;
} SkelBody;

/* Fills an empty SKEL_VEC(SkelBody) with the pieces that are roomy and simple enough to model. */
gboolean skel_bodies_find(const SkelWork *work, const guint32 *pieces, SkelVec *bodies,
                          const SkelProgress *progress, GError **error);
void skel_bodies_clear(SkelVec *bodies);

static inline SkelRib skel_body_rib(const SkelBody *body, SkelChord chord)
{
    return (SkelRib){skel_vec_at(&body->nodes, SkelXY, chord.from),
                     skel_vec_at(&body->nodes, SkelXY, chord.to)};
}

/* Adds candidates through the points of a skeleton, a SKEL_VEC(SkelSpot); each level others. */
gboolean skel_bodies_offer(const SkelWork *work, const guint32 *pieces, SkelVec *bodies,
                           const SkelVec *skeleton, gsize level, GError **error);

/* NULL if the piece has none. */
SkelBody *skel_bodies_lookup(const SkelVec *bodies, guint32 piece);

#endif
