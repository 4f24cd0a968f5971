# SPDX-License-Identifier: GPL-3.0-or-later
plugin_sources += files(
  'animation.c',
  'apply-result.c',
  'file-names.c',
  'job.c',
  'layers.c',
  'meter.c',
  'origin.c',
  'palette.c',
  'pixels.c',
  'request.c',
  'source.c',
  'strokes.c',
  'subject.c',
)
