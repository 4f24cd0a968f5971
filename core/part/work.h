/* A braced part while it grows. Material is only ever added, and every step that is closed leaves
 * no cavity too small to print. */
#ifndef SKEL_WORK_H
#define SKEL_WORK_H

#include "base/path.h"
#include "space/space.h"

typedef struct {
    const SkelShape *shape;
    SkelOrder *order;
    SkelMask *open; /* the cavities: the shape without the material */
    gdouble wall;
    gdouble rib;    /* whole pixels */
    gint gap;       /* a printable cavity holds a square of this side */
    gsize fine;     /* a step is closed once it has this many pixels... */
    gsize coarse;   /* ...and should not have more than this */
    gsize walls;    /* so many of the first spots are the wall */
    gsize settled;  /* spots whose neighbouring cavities are known to be printable */
    SkelVec probed; /* SkelSpot */
    SkelVec held;   /* SkelSpot */
} SkelWork;

/* A straight rib. Both ends lie in material. The centre of spot (0, 0) is (0.5, 0.5). */
typedef struct {
    SkelXY from, to;
} SkelRib;

/* Wall pixels have at most this squared radius. A thinner wall would hang by its corners. */
static inline gdouble skel_wall_limit(gdouble wall)
{
    return MAX(wall * wall, 2);
}

/* A one-to-one jumble of the integers, the same on every machine. */
static inline guint32 skel_scramble(guint32 value)
{
    value = (value ^ value >> 15) * 2654435761U;
    value = (value ^ value >> 13) * 2246822519U;
    return value ^ value >> 16;
}

/* Starts with the wall in `order`, and no step closed. Clear the work even if this fails. */
gboolean skel_work_init(SkelWork *work, const SkelShape *shape, gdouble wall, gdouble rib,
                        SkelOrder *order, const SkelProgress *progress, GError **error);
void skel_work_clear(SkelWork *work);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelWork, skel_work_clear)

/* Any point may be asked for. */
static inline gboolean skel_work_is_open(const SkelWork *work, gint x, gint y)
{
    const SkelMask *open = work->open;
    return (guint)x < (guint)open->rect.width && (guint)y < (guint)open->rect.height &&
           open->pixels[y * open->stride + x];
}

/* Makes the pixel material if it is open. */
static inline void skel_work_fill(SkelWork *work, gint x, gint y)
{
    if (!skel_work_is_open(work, x, y))
        return;
    work->open->pixels[y * work->open->stride + x] = 0;
    skel_vec_push(&work->order->spots, SkelSpot, {x, y});
}

/* Fills the cavities that new material has made too small. If they are too much for one step, they
 * get steps of their own before it. Returns the number of spots before the new material. */
gsize skel_work_settle(SkelWork *work);

/* Takes back all but the first `count` spots. None of them may be in a closed step. */
void skel_work_undo(SkelWork *work, gsize count);

/* The number of spots in the step that is not closed yet. */
gsize skel_work_pending(const SkelWork *work);

/* Settles, and closes the step if it has at least `least` pixels. */
void skel_work_close(SkelWork *work, gsize least);

/* The cavities at 1 / `factor` of their size, for looking at large ones quickly. A pixel is set
 * where its whole block is open. */
SkelMask *skel_work_reduce(const SkelWork *work, gint factor, GError **error);

/* The middle of the block for a pixel of that mask. */
static inline SkelSpot skel_spot_enlarge(SkelSpot spot, gint factor)
{
    return (SkelSpot){spot.x * factor + factor / 2, spot.y * factor + factor / 2};
}

/* skel_report() that also fails if memory has run out. */
gboolean skel_work_report(const SkelWork *work, const SkelProgress *progress, gdouble fraction,
                          GError **error);

/* ---- Ribs (rib.c) ---- */

/* Adds the rib to the step that is not closed yet. */
void skel_rib_draw(SkelWork *work, SkelRib rib);

/* Adds the rib in steps, a cavity at a time. */
void skel_rib_lay(SkelWork *work, SkelRib rib);

/* The rib, longer by `length` at each end. */
SkelRib skel_rib_extend(SkelRib rib, gdouble length);

/* ---- The stages, in turn ---- */

/* Ties the walls of holes to the outer wall. Returns a plane in which the wall's pixels are equal
 * exactly where they belong to one piece of the shape. */
guint32 *skel_work_tie(SkelWork *work, const SkelProgress *progress, GError **error);

/* Lays ribs from wall to wall, for as long as they stiffen the part well. */
gboolean skel_work_truss(SkelWork *work, const guint32 *pieces, const SkelProgress *progress,
                         GError **error);

/* Props the long spans of wall that are left. */
gboolean skel_work_prop(SkelWork *work, const SkelProgress *progress, GError **error);

/* Splits the widest cavity, until none has room for a rib. */
gboolean skel_work_split(SkelWork *work, const SkelProgress *progress, GError **error);

#endif
