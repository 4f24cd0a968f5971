# SPDX-License-Identifier: GPL-3.0-or-later
core_tests += {
  'greedy': files('test-greedy.c'),
  'large-discs': files('test-large-discs.c'),
  'picks': files('test-picks.c'),
  'properties': files('test-properties.c'),
  'spaces': files('test-spaces.c'),
}
