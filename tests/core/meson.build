core_tests = {
  'arranging': [],
  'greedy': [],
  'hard-shapes': [],
  'large-discs': [],
  'layers': [],
  'properties': [],
  'skeleton': [],
  'spaces': [],
}
# Failing each allocation in turn needs a linker that can wrap a symbol; Apple's cannot.
if host_machine.system() != 'darwin'
  core_tests += {'running': ['-Wl,--wrap=g_try_malloc0_n', '-Wl,--wrap=g_try_realloc_n']}
endif

foreach name, link_args : core_tests
  program = executable(
    'test-' + name, 'test-@0@.c'.format(name),
    dependencies: support_dep,
    link_args: link_args,
  )
  test(name, program, suite: 'core', protocol: 'tap', timeout: 900)
endforeach
