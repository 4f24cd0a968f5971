# SPDX-License-Identifier: GPL-3.0-or-later
command_dep = declare_dependency(
  link_with: static_library(
    'command',
    'command.c', 'exports.c', 'help.c', 'marks.c', 'png-read.c', 'png-write.c', 'resolution.c',
    dependencies: [core_dep, png_dep],
  ),
  dependencies: [core_dep, png_dep],
)
