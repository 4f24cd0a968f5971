core_sources += files(
  'cholesky.c',
  'dissection.c',
)
