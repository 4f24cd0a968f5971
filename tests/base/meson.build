# SPDX-License-Identifier: GPL-3.0-or-later
core_tests += {
  'sort': files('test-sort.c'),
}
