# SPDX-License-Identifier: GPL-3.0-or-later
core_tests += {
  'contour': files('test-contour.c'),
  'flood-fill': files('test-flood-fill.c'),
}
