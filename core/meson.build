core_sources = files(
  'base.c',
  'bundles.c',
  'census.c',
  'compress.c',
  'counts.c',
  'cover.c',
  'curve.c',
  'diameter.c',
  'disc.c',
  'distance.c',
  'export.c',
  'files.c',
  'frame.c',
  'graph.c',
  'grow.c',
  'idle-larger.c',
  'idle-runs.c',
  'links.c',
  'losses.c',
  'machine.c',
  'mask.c',
  'maximal.c',
  'option-table.c',
  'options.c',
  'own-order.c',
  'paint.c',
  'path.c',
  'plain.c',
  'prune.c',
  'queue.c',
  'rebuild.c',
  'result.c',
  'runs.c',
  'scale.c',
  'shape.c',
  'sort.c',
  'source.c',
  'space.c',
  'specks.c',
  'svg.c',
  'tally.c',
  'thin.c',
  'turn.c',
)
subdir('lines')
subdir('part')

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
