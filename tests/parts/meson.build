test(
  'parts',
  executable(
    'test-parts',
    'test-parts.c',
    include_directories: '..',
    link_with: support_lib,
    dependencies: figures_dep,
  ),
  env: test_env,
  protocol: 'tap',
  timeout: 600,
)
