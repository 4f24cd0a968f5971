core_sources += files(
  'reshape.c',
)
