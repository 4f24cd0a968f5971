# SPDX-License-Identifier: GPL-3.0-or-later
core_sources += files(
  'contour.c',
  'despeckle.c',
  'diameter.c',
  'disc.c',
  'distance.c',
  'filter.c',
  'flip-transpose.c',
  'flood-fill.c',
  'gaussian.c',
  'labelling.c',
  'mask-notes.c',
  'mask.c',
  'morphology.c',
  'pencil.c',
  'picture.c',
)
