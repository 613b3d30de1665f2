test(
  'extensions',
  python,
  args: files('test_extensions.py'),
  depends: cli,
  env: test_env,
  timeout: 600,
)
