core_sources += files(
  'adjacency.c',
  'clean.c',
  'despeckle.c',
  'diameter.c',
  'disc.c',
  'distance.c',
  'frame.c',
  'graph.c',
  'mask.c',
  'maximal-disc.c',
  'orient.c',
  'picture.c',
  'rebuild.c',
  'shape.c',
  'thin.c',
)
subdir('binarise')
