core_sources += files(
  'branches.c',
  'corners.c',
  'crossings.c',
  'cubic.c',
  'fit.c',
  'length.c',
  'longest.c',
  'measure.c',
  'network.c',
  'trace.c',
  'web.c',
  'widths.c',
)
