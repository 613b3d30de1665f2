alias_target(
  'benchmarks',
  app,
  cli,
  compiled_schemas,
  executable('load-ours', 'bench-load.c', dependencies: [library_dep, json_dep]),
  executable('load-json-glib', 'bench-load.c', c_args: '-DPEER', dependencies: [library_dep, json_dep]),
  executable('bench-window', 'bench-window.c', dependencies: window_support_dep),
  executable('empty-window', 'empty-window.c', dependencies: adw_dep),
)
