core_sources += files(
  'count-nodes.c',
  'curve.c',
  'scale.c',
  'space.c',
)
