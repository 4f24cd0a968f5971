plugin_sources += files(
  'dialog.c',
  'dials.c',
  'edit-list.c',
  'editor.c',
  'overlay.c',
  'rigging.c',
  'stage.c',
)
