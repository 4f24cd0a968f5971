cli_parts = static_library(
  'cli', 'cli/command.c', 'cli/png-read.c', 'cli/png-write.c',
  dependencies: [core_dep, png_dep],
)
cli_dep = declare_dependency(
  link_with: cli_parts,
  include_directories: 'cli',
  dependencies: [core_dep, png_dep],
)
cli = executable('skelscale', 'cli/main.c', dependencies: cli_dep, install: true)
