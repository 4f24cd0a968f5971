foreach name : ['brace', 'contour', 'load', 'plate', 'solid']
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: reading_dep,
                       include_directories: '../lines')
  test('part-' + name, program, suite: 'core', timeout: 600)
endforeach

test('part-files', find_program('test-files.py'), args: cli, suite: 'cli', timeout: 600,
     env: python_environment)
test('part-stiffness', find_program('test-stiffness.py'), args: cli, suite: 'cli', timeout: 600,
     env: python_environment)
