plugin_sources += files(
  'dialog.c',
)
