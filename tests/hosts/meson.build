test(
  'hosts',
  executable('test-hosts', 'test-hosts.c', link_with: support_lib, include_directories: '..', dependencies: library_dep),
  env: isolated_env,
  protocol: 'tap',
  timeout: 600,
)

test(
  'hosts-cli',
  python,
  args: files('test_hosts.py'),
  depends: cli,
  env: test_env,
  timeout: 600,
)

test(
  'window_hosts',
  with_display,
  args: [python.full_path(), files('test_window_hosts.py')],
  depends: [app, cli, compiled_schemas],
  env: test_env,
  is_parallel: false,
  timeout: 600,
)
