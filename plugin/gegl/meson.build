# SPDX-License-Identifier: GPL-3.0-or-later
gegl_dep = dependency(
  'gegl-0.4', version: '>=0.4.14', required: get_option('live'), include_type: 'system',
)
cairo_dep = dependency('cairo', required: get_option('live'), include_type: 'system')
has_live = gegl_dep.found() and cairo_dep.found()
summary('Live filters', has_live, bool_yn: true)
if not has_live
  subdir_done()
endif

live_parent = get_option('gegl_plugin_dir')
if live_parent == ''
  live_parent = dependency('gegl-0.4').get_variable('pluginsdir')
endif
live_dir = live_parent / 'skelscale'

live = shared_module(
  'skelscale-live',
  'cache.c', 'drawing.c', 'filters.c', 'module.c', 'operation.c', '../run/strokes.c',
  name_prefix: '',
  c_args: ['-DG_LOG_DOMAIN="skelscale"', '-D_GNU_SOURCE', '-DGEGL_ITERATOR2_API'],
  include_directories: '..',
  dependencies: [core_dep, gegl_dep, cairo_dep, cc.find_library('dl', required: false)],
  gnu_symbol_visibility: 'hidden',
  # The core's functions stay private, as a program may have another version of them.
  link_args: cc.get_supported_link_arguments('-Wl,--exclude-libs,ALL'),
  install: true,
  install_dir: live_dir,
  install_tag: 'live',
)
