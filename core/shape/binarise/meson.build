core_sources += files(
  'threshold.c',
)
