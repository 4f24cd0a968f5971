# SPDX-License-Identifier: GPL-3.0-or-later
read_back_dep = declare_dependency(
  link_with: static_library('read-back', 'read-back.c', dependencies: support_dep),
  dependencies: support_dep,
)
foreach name : ['casts', 'fit', 'gaps', 'measure', 'objects', 'order', 'plotting', 'prune-paths',
                'redraw']
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: read_back_dep)
  test('centreline-' + name, program, suite: 'core', timeout: 300)
endforeach

test('centreline-locale', executable('test-locale', 'test-locale.c', dependencies: read_back_dep),
     args: meson.current_build_dir(), suite: 'cli', timeout: 120)
test('centreline-svg', find_program('test-svg.py'), args: cli, suite: 'cli', timeout: 120,
     env: python_environment)

test('centreline-letters', find_program('test-letters.py'), args: cli, suite: 'cli', timeout: 120,
  env: python_environment)

test('centreline-drawings', find_program('test-drawings.py'), args: cli, suite: 'cli', timeout: 120,
  env: python_environment)

executable('accuracy', 'accuracy.c', dependencies: read_back_dep)
