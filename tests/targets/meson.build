test(
  'targets',
  python,
  args: files('test_targets.py'),
  depends: cli,
  env: test_env,
  timeout: 1200,
)

test(
  'window_bring_up',
  with_display,
  args: [python.full_path(), files('test_window_bring_up.py')],
  depends: [app, cli, compiled_schemas],
  env: test_env,
  is_parallel: false,
  timeout: 600,
)
