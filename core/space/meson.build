core_sources += files(
  'count-nodes.c',
  'curve.c',
  'inputs.c',
  'scale.c',
  'space.c',
)
