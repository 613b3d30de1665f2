test(
  'forms',
  executable(
    'test-forms',
    'test-forms.c',
    include_directories: '..',
    link_with: support_lib,
    dependencies: figures_dep,
  ),
  env: test_env,
  protocol: 'tap',
  timeout: 600,
)

test(
  'forms-cli',
  python,
  args: files('test_forms_cli.py'),
  depends: [cli],
  env: test_env,
  timeout: 600,
)

test(
  'window_forms',
  with_display,
  args: [python.full_path(), files('test_window_forms.py')],
  depends: [app, cli, compiled_schemas],
  env: test_env,
  is_parallel: false,
  timeout: 600,
)
