# SPDX-License-Identifier: GPL-3.0-or-later
foreach name : ['input', 'output', 'streams', 'usage']
  test(
    'cli-' + name, find_program('python3'),
    args: files('test_@0@.py'.format(name)),
    env: python_environment,
    depends: cli,
    suite: 'cli',
    timeout: 300,
  )
endforeach
