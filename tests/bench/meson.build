alias_target(
  'benchmarks',
  app,
  cli,
  compiled_schemas,
  executable('bench-window', 'bench-window.c', dependencies: window_support_dep),
  executable('empty-window', 'empty-window.c', dependencies: adw_dep),
)
