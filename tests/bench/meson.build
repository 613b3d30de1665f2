benchmarks = [
  executable('bench-load', 'bench-load.c', dependencies: [spec_dep, json_dep]),
  executable('bench-window', 'bench-window.c', dependencies: window_support_dep),
  executable('empty-window', 'empty-window.c', dependencies: adw_dep),
]
alias_target('benchmarks', app, cli, compiled_schemas, benchmarks[0], benchmarks[1], benchmarks[2])
