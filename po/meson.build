# SPDX-License-Identifier: GPL-3.0-or-later
# The catalogues belong to the folders of the plug-in and the live filters, under their install
# tags, which i18n.gettext() would not give them.
homes = gimp_dep.found() ? {'plugin': plugin_dir} : {}
homes += has_live ? {'live': live_dir} : {}
foreach tag, home : homes
  foreach language : import('fs').read('LINGUAS').split()
    catalogue = configure_file(
      input: language + '.po',
      output: '@0@-@1@.mo'.format(tag, language),
      command: [find_program('msgfmt'), '--output-file', '@OUTPUT@', '@INPUT@'],
    )
    install_data(
      catalogue,
      rename: language / 'LC_MESSAGES' / 'skelscale.mo',
      install_dir: home / 'locale',
      install_tag: tag,
    )
  endforeach
endforeach
