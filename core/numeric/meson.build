# SPDX-License-Identifier: GPL-3.0-or-later
core_sources += files(
  'cholesky.c',
  'dissection.c',
)
