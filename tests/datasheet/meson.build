test_datasheet_dep = declare_dependency(
  link_with: static_library('test-datasheet', 'ps-test-datasheet.c', dependencies: [gio_dep, pango_dep]),
  include_directories: ['.', '..'],
  dependencies: [gio_dep, pango_dep],
)
make_datasheet = executable('make-datasheet', 'make-datasheet.c', dependencies: test_datasheet_dep)

test(
  'datasheets',
  executable('test-datasheets', 'test-datasheets.c', link_with: support_lib, dependencies: [test_datasheet_dep, datasheets_dep, export_dep]),
  depends: pdf_helper,
  env: isolated_env,
  protocol: 'tap',
  timeout: 600,
)

test(
  'window_datasheet',
  with_display,
  args: [python.full_path(), files('../test_window_datasheet.py')],
  depends: [app, cli, compiled_schemas, make_datasheet],
  env: test_env,
  is_parallel: false,
  timeout: 1800,
)
