# SPDX-License-Identifier: GPL-3.0-or-later
install_man('skelscale.1')
install_data(
  'org.gimp.GIMP.Plugin.Skelscale.metainfo.xml',
  install_dir: get_option('datadir') / 'metainfo',
)
