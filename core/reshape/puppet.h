/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The inside of a puppet. */
#ifndef SKEL_PUPPET_H
#define SKEL_PUPPET_H

#include "reshape/deform/mesh.h"

struct SkelPuppet {
    gint references;
    SkelShape *unedited; /* on which joints are named */
    gdouble even_width;  /* or 0 */
    SkelBones bones;
    SkelRig rig;
};

/* The width of the last "even", or 0. */
gdouble skel_edits_get_even_width(const GArray *edits);

/* Like skel_puppet_new(), but without anchors unless `scalable`. */
SkelPuppet *skel_puppet_make(SkelShape *shape, SkelPicture *picture, const GArray *edits, gint side,
                             gboolean scalable, const SkelProgress *progress, GError **error);

/* Fills `moves`, which is zeroed or fresh, and `mesh`. */
gboolean skel_puppet_deform(const SkelPuppet *puppet, const GArray *edits,
                            SkelDeformation *deformation, SkelMesh *mesh,
                            const SkelProgress *progress, GError **error);

#endif
