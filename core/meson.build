# SPDX-License-Identifier: GPL-3.0-or-later
# Each folder may use only those before it; tools/lint reads their order here.
core_sources = []
subdir('base')
subdir('geometry')
subdir('numeric')
subdir('raster')
subdir('skeleton')
subdir('binarise')
subdir('scale-space')
subdir('centreline')
subdir('stiffen')
subdir('reshape')
subdir('output')
core_sources += files('verbs.c')

core_dependencies = [glib_dep, gio_dep, math_dep, intl_dep]
core = both_libraries(
  'skelscale', core_sources,
  dependencies: core_dependencies,
  include_directories: '.',
  c_args: host_machine.system() == 'windows' ? ['-DSKEL_BUILDING_SHARED'] : [],
  gnu_symbol_visibility: 'hidden',
  version: meson.project_version(),
  install: true,
)
install_headers('skelscale.h')
import('pkgconfig').generate(
  core,
  description: 'Skeletons of binary shapes and their scale-spaces',
  requires: glib_dep,
)

# Programs link the core statically, so that each can be copied alone.
core_dep = declare_dependency(
  link_with: core.get_static_lib(),
  include_directories: '.',
  dependencies: core_dependencies,
)

subdir('command')
