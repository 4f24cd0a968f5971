# SPDX-License-Identifier: GPL-3.0-or-later
foreach name, rounds : {'core': 1500, 'command': 1500, 'edits': 1500, 'picture': 400, 'part': 150}
  source = ['fuzz-@0@.c'.format(name), 'shared.c']
  replay = executable(
    'replay-' + name, source, 'replay.c',
    c_args: '-DROUNDS=@0@'.format(rounds),
    dependencies: [support_dep, command_dep],
  )
  test('fuzz-' + name, replay, suite: 'core', timeout: 600)
  # tools/fuzz builds these.
  if '-fsanitize=fuzzer-no-link' in get_option('c_args')
    executable(
      'fuzz-' + name, source,
      dependencies: [support_dep, command_dep],
      link_args: '-fsanitize=fuzzer',
    )
  endif
endforeach
