core_sources += files(
  'nearest.c',
  'path.c',
  'triangulate.c',
)
