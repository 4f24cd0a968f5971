cli = executable('skelscale', 'cli/main.c', dependencies: command_dep, install: true)
