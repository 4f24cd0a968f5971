/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Posing by pins: the grid's cells, as the limb edits have left them, are the rest shape of an
 * as-rigid-as-possible deformation, which then carries every pixel. */
#ifndef SKEL_PINS_H
#define SKEL_PINS_H

#include "reshape/deform/arap.h"
#include "reshape/deform/mesh.h"
#include "reshape/rig/pin-grid.h"

/* Sets up `arap` for the pins among the edits, each `share` of the way to its target. It is left
 * without nodes if every pin is in its place already. */
gboolean skel_pins_set_up(SkelArap *arap, const SkelPinGrid *grid, const SkelMesh *mesh,
                          const GArray *edits, gdouble share, GError **error);

/* Moves the mesh by the solution. */
gboolean skel_pins_apply(const SkelArap *arap, const SkelPinGrid *grid, SkelMesh *mesh,
                         const SkelProgress *progress, GError **error);

#endif
