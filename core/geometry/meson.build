# SPDX-License-Identifier: GPL-3.0-or-later
core_sources += files(
  'nearest.c',
  'path.c',
  'simplify.c',
  'triangulate.c',
)
