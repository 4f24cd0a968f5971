/* A shrinking set of pixels that tells quickly how many of them lie in a disc. */
#ifndef SKEL_TALLY_H
#define SKEL_TALLY_H

#include "shape.h"

typedef struct SkelTally SkelTally;

/* Starts with the pixels that the skeleton's discs cover, laid: leaving out the rest of the shape
 * keeps it sparse. */
SkelTally *skel_tally_new_coverable(const SkelShape *shape, const SkelProgress *progress,
                                    GError **error);
void skel_tally_free(SkelTally *tally);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelTally, skel_tally_free)

/* Lowers `*bound`, which is at least the number of pixels in the disc. Returns TRUE if it is now
 * that number, and FALSE if a rough look has lowered it so far that this may do. The disc may
 * be a bundle's. */
gboolean skel_tally_count(SkelTally *tally, SkelDisc disc, guint32 *bound);

/* Whether any pixel is in the disc, which may be a bundle's. */
gboolean skel_tally_meets(SkelTally *tally, SkelDisc disc);

/* Returns the number of pixels that go. */
guint32 skel_tally_erase(SkelTally *tally, SkelDisc disc);

#endif
