support = static_library(
  'support', 'support/oracle.c', 'support/shapes.c',
  dependencies: core_dep,
)
support_dep = declare_dependency(
  link_with: support,
  include_directories: 'support',
  dependencies: core_dep,
)

subdir('core')
subdir('lines')
subdir('part')
subdir('fuzz')
subdir('cli')
subdir('gimp')
subdir('install')
