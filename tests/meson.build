subdir('fuzz')

test_env = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_DEBUG': 'fatal-warnings,gc-friendly',
  'G_SLICE': 'always-malloc',
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'lsan.supp',
  # A sanitizer's report must not look like the answer "no".
  'ASAN_OPTIONS': 'exitcode=99',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1:exitcode=99',
  'PYTHONDONTWRITEBYTECODE': '1',
  'PANELSCOPE_BUILD': meson.project_build_root(),
})

support_lib = static_library('support', 'ps-test.c', dependencies: spec_dep)

foreach name : ['base', 'edid', 'spec', 'review', 'analysis', 'figures', 'properties']
  test(
    name,
    executable('test-' + name, 'test-' + name + '.c', link_with: support_lib, dependencies: [figures_dep, exercise_dep]),
    env: test_env,
    protocol: 'tap',
    timeout: 300,
  )
endforeach
