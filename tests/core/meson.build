foreach name : ['greedy', 'properties', 'skeleton']
  test(
    name, executable('test-' + name, 'test-@0@.c'.format(name), dependencies: support_dep),
    suite: 'core',
    protocol: 'tap',
    timeout: 900,
  )
endforeach
