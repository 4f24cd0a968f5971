# SPDX-License-Identifier: GPL-3.0-or-later
if gimp_dep.found()
  test(
    'install', find_program('test-install'),
    env: {'SKELSCALE_GIMP': gimp_host},
    suite: 'install',
    priority: 1,
    timeout: 1800,
  )
endif

# Here against the shared library in the build tree; test-install builds it against an installed one.
user = executable(
  'user', 'user.c',
  link_with: core.get_shared_lib(),
  include_directories: '../../core',
  dependencies: glib_dep,
)
test('shared-library', user, suite: 'install')
