subdir('fuzz')

test_env = {
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_DEBUG': 'fatal-warnings,gc-friendly',
  'G_SLICE': 'always-malloc',
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'lsan.supp',
  # A sanitizer's report must not look like the answer "no".
  'ASAN_OPTIONS': 'exitcode=99',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1:exitcode=99',
  # GIO leaks its record of some modules that a system may have, and the tests need none.
  'GIO_MODULE_DIR': meson.current_build_dir() / 'no-modules',
  'PYTHONDONTWRITEBYTECODE': '1',
  'PYTHONPATH': meson.current_source_dir(),
  'PANELSCOPE_BUILD': meson.project_build_root(),
}
# A suppression that names a function of GLib needs exact stacks, which are slow.
isolated_env = test_env + {'ASAN_OPTIONS': 'exitcode=99:fast_unwind_on_malloc=0:malloc_context_size=10'}

support_lib = static_library('support', 'ps-test.c', dependencies: library_dep)

foreach name : ['base', 'edid', 'spec', 'review', 'replace', 'timing', 'wiring', 'analysis', 'library', 'figures', 'properties']
  test(
    name,
    executable('test-' + name, 'test-' + name + '.c', link_with: support_lib, dependencies: [figures_dep, exercise_dep]),
    env: name in ['spec', 'library'] ? isolated_env : test_env,
    protocol: 'tap',
    timeout: 600,
  )
endforeach

# Debian's own Python is the one that sees the modules of its packages.
python = find_program('/usr/bin/python3', 'python3', required: false, disabler: true)

with_display = find_program('../build-aux/with-display')
subdir('datasheet')

foreach name : ['cli', 'export', 'inspect', 'timing', 'panels', 'bundled', 'import_command', 'corpus', 'project']
  test(
    name == 'timing' ? 'timing-cli' : name,
    python,
    args: files('test_' + name + '.py'),
    depends: [app, cli, compiled_schemas, desktop_file, metainfo_file, translations[0], make_datasheet],
    env: test_env,
    timeout: 1200,
  )
endforeach

window_support_dep = declare_dependency(
  link_with: static_library('window-support', 'ps-test-window.c', dependencies: app_dep),
  include_directories: '.',
  dependencies: app_dep,
)

foreach name : ['widgets', 'library-widgets']
  test(
    name,
    with_display,
    args: executable('test-' + name, 'test-' + name + '.c', link_with: support_lib, dependencies: window_support_dep),
    depends: compiled_schemas,
    # Mesa leaks when GTK probes it, and these tests draw in software.
    env: test_env + {'GDK_DEBUG': 'gl-disable'},
    timeout: 600,
  )
endforeach

# Each has a display and a session bus of its own.
foreach name : ['window', 'window_pages', 'window_library', 'window_editor']
  test(
    name,
    with_display,
    args: [python.full_path(), files('test_' + name + '.py')],
    depends: [app, cli, compiled_schemas],
    env: test_env,
    is_parallel: false,
    timeout: 1800,
  )
endforeach

test(
  'window_wayland',
  with_display,
  args: ['--wayland', python.full_path(), files('test_window_wayland.py')],
  depends: [app, cli, compiled_schemas],
  env: test_env,
  is_parallel: false,
  timeout: 600,
)

subdir('import')
subdir('bench')
subdir('parts')
subdir('forms')
subdir('hosts')
subdir('targets')
subdir('extensions')
subdir('patch')
