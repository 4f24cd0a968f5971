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

# Building needs no C++ compiler; tools/test installs one.
if add_languages('cpp', native: false, required: false)
  user = executable(
    'user-cpp', 'user.cpp',
    link_with: core.get_shared_lib(),
    include_directories: '../../core',
    dependencies: glib_dep,
    cpp_args: ['-Wpedantic', '-DSKELSCALE_VERSION="@0@"'.format(meson.project_version())],
    override_options: ['cpp_std=c++11'],
  )
  test('header-in-c++', user, suite: 'install')
endif
