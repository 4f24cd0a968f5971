if not gimp_dep.found()
  subdir_done()
endif

# The system's own comes first: it is the one that sees the packaged Pillow.
gimp_python = find_program('/usr/bin/python3', 'python3', required: false)
gimp_environment = {
  'PYTHONDONTWRITEBYTECODE': '1',
  'PYTHONPATH': meson.current_source_dir(),
  'SKELSCALE_CLI': cli.full_path(),
  'SKELSCALE_HOST': gimp_host,
  'SKELSCALE_LOCALE': meson.project_build_root() / 'po',
  'SKELSCALE_PLUGIN': plugin.full_path(),
}
foreach name : ['sources', 'results', 'failures', 'batch', 'dialog']
  test(
    name, gimp_python.found() ? gimp_python : find_program('false'),
    args: files('test_@0@.py'.format(name)),
    env: gimp_environment,
    depends: [cli, plugin],
    suite: 'gimp',
    timeout: 1200,
  )
endforeach
