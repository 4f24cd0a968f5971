/* Drawing every line again at one width. */
#ifndef SKEL_EVEN_H
#define SKEL_EVEN_H

#include "shape/shape.h"

/* Replaces the shape and the picture, which may be NULL. After a failure both are as they were. */
gboolean skel_even(SkelShape **shape, SkelPicture **picture, gdouble width,
                   const SkelProgress *progress, GError **error);

#endif
