# SPDX-License-Identifier: GPL-3.0-or-later
core_tests += {
  'cholesky': files('test-cholesky.c'),
}
