core_tests += {
  'edits': files('test-edits.c'),
  'reshape': files('test-reshape.c', 'figure.c'),
  'puppet': files('test-puppet.c', 'figure.c'),
  'cut-out': files('test-cut-out.c', 'figure.c'),
  'fields': files('test-fields.c'),
}
