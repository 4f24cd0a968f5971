reading = static_library('reading', 'reading.c', dependencies: support_dep)
foreach name : ['fit', 'measure', 'trace']
  program = executable('test-' + name, 'test-@0@.c'.format(name),
                       link_with: reading, dependencies: support_dep)
  test('lines-' + name, program, suite: 'core', timeout: 300)
endforeach
