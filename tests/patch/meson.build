test(
  'patch-properties',
  executable('test-patch', 'test-patch.c', include_directories: '..', link_with: support_lib, dependencies: export_dep),
  env: test_env,
  protocol: 'tap',
  timeout: 600,
)

test('patch', python, args: files('test_patch.py'), depends: cli, env: test_env, timeout: 1200)
