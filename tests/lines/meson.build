reading_dep = declare_dependency(
  link_with: static_library('reading', 'reading.c', dependencies: support_dep),
  dependencies: support_dep,
)
foreach name : ['fit', 'gaps', 'measure', 'order', 'plotting', 'redraw', 'trace']
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: reading_dep)
  test('lines-' + name, program, suite: 'core', timeout: 300)
endforeach

test('lines-locale', executable('test-locale', 'test-locale.c', dependencies: reading_dep),
     args: meson.current_build_dir(), suite: 'cli', timeout: 120)
test('lines-svg', find_program('test-svg.py'), args: cli, suite: 'cli', timeout: 120,
     env: python_environment)

executable('accuracy', 'accuracy.c', dependencies: reading_dep)
