core_tests += {
  'layers': files('test-layers.c'),
}
