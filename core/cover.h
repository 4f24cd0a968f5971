/* What the skeleton's discs cover while points are taken away. */
#ifndef SKEL_COVER_H
#define SKEL_COVER_H

#include "links.h"
#include "shape.h"

typedef struct SkelCover SkelCover;

/* Starts with every point of the shape's skeleton, which `links` is of. Discs that are
 * `idle` count as covering nothing. */
SkelCover *skel_cover_new(const SkelShape *shape, const SkelLinks *links, const guint8 *idle,
                          const SkelProgress *progress, GError **error);
void skel_cover_free(SkelCover *cover);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelCover, skel_cover_free)

/* Shape pixels that no remaining disc covers. */
guint32 skel_cover_get_lost(const SkelCover *cover);

/* Takes a point away, on trial until the next call of skel_cover_settle(). */
void skel_cover_remove(SkelCover *cover, guint32 point);

/* Makes the removals on trial final, or takes them back. */
void skel_cover_settle(SkelCover *cover, gboolean final);

/* Fails if memory has run out; the counts mean nothing from then on. */
gboolean skel_cover_check(const SkelCover *cover, GError **error);

#endif
