core_tests += {
  'frame': files('test-frame.c'),
  'hard-shapes': files('test-hard-shapes.c'),
  'pages': files('test-pages.c'),
  'skeleton': files('test-skeleton.c'),
}
subdir('binarise')
