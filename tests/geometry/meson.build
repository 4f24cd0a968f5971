# SPDX-License-Identifier: GPL-3.0-or-later
core_tests += {
  'simplify': files('test-simplify.c'),
}
