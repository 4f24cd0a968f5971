plugin_sources += files(
  'batch-dialog.c',
  'batch.c',
  'figures.c',
  'plan.c',
)
