core_tests += {
  'sort': files('test-sort.c'),
}
