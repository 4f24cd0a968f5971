# SPDX-License-Identifier: GPL-3.0-or-later
command_dep = declare_dependency(
  link_with: static_library(
    'command',
    'colour-space.c', 'command.c', 'exif.c', 'exports.c', 'help.c', 'marks.c', 'picture-file.c',
    'picture-reader.c', 'png-read.c', 'png-write.c', 'resolution.c',
    c_args: lcms_dep.found() ? ['-DHAVE_LCMS'] : [],
    dependencies: [core_dep, png_dep, lcms_dep],
  ),
  dependencies: [core_dep, png_dep, lcms_dep],
)
