# SPDX-License-Identifier: GPL-3.0-or-later
scenes = files('scenes.c')
core_tests += {
  'scans': files('test-scans.c') + scenes,
  'sources': files('test-sources.c') + scenes,
}
