# SPDX-License-Identifier: GPL-3.0-or-later
core_tests += {
  'machine': files('test-machine.c'),
  'sort': files('test-sort.c'),
}
