# SPDX-License-Identifier: GPL-3.0-or-later
foreach name : ['core', 'command', 'edits']
  source = 'fuzz-@0@.c'.format(name)
  replay = executable('replay-' + name, source, 'replay.c', dependencies: [support_dep, command_dep])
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
