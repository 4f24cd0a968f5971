core_tests += {
  'spaces': files('test-spaces.c'),
}
