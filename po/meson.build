# SPDX-License-Identifier: GPL-3.0-or-later
if not gimp_dep.found()
  subdir_done()
endif

# The catalogues belong to the plug-in's folder, under its install tag, which i18n.gettext() would
# not give them.
msgfmt = find_program('msgfmt')
foreach language : import('fs').read('LINGUAS').split()
  catalogue = configure_file(
    input: language + '.po',
    output: language + '.mo',
    command: [msgfmt, '--output-file', '@OUTPUT@', '@INPUT@'],
  )
  install_data(
    catalogue,
    rename: language / 'LC_MESSAGES' / 'skelscale.mo',
    install_dir: plugin_dir / 'locale',
    install_tag: 'plugin',
  )
endforeach
