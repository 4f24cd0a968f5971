# SPDX-License-Identifier: GPL-3.0-or-later
cli_sources = files('cli/main.c')
cli_arguments = []
foreach format, library : {'jpeg': jpeg_dep, 'tiff': tiff_dep}
  if library.found()
    cli_sources += files('cli/@0@-read.c'.format(format))
    cli_arguments += '-DHAVE_' + format.to_upper()
  endif
endforeach
cli = executable(
  'skelscale', cli_sources,
  c_args: cli_arguments,
  dependencies: [command_dep, jpeg_dep, tiff_dep],
  install: true,
)
