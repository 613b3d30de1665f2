foreach name, sources : {'import': ['test-import.c', 'ps-test-pdf.c'], 'import-values': ['test-values.c']}
  test(
    name,
    executable(
      'test-' + name,
      sources,
      include_directories: '..',
      link_with: support_lib,
      dependencies: [library_dep, cairo_dep],
    ),
    depends: pdf_helper,
    env: test_env,
    protocol: 'tap',
    timeout: 600,
  )
endforeach

test(
  'import-sheets',
  python,
  args: files('../test_import_sheets.py'),
  depends: cli,
  env: test_env,
  timeout: 1800,
)
