# SPDX-License-Identifier: GPL-3.0-or-later
core_tests += {
  'layers': files('test-layers.c'),
}

if host_machine.system() == 'linux'
  program = executable('test-files', 'test-files.c', dependencies: core_dep, link_args: '-Wl,--wrap=g_file_test')
  test('files', program, suite: 'core', protocol: 'tap')
endif

if host_machine.system() == 'windows'
  core_tests += {'windows-rules': files('test-windows-rules.c')}
endif
