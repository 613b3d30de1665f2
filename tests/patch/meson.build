test(
  'patch-properties',
  executable('test-patch', 'test-patch.c', include_directories: '..', link_with: support_lib, dependencies: export_dep),
  env: test_env,
  protocol: 'tap',
  timeout: 600,
)

test('patch', python, args: files('test_patch.py'), depends: cli, env: test_env, timeout: 1200)

test(
  'window_patch',
  with_display,
  args: [python.full_path(), files('test_window_patch.py')],
  depends: [app, cli, compiled_schemas],
  env: test_env,
  is_parallel: false,
  timeout: 600,
)
