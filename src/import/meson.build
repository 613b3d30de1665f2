import_sources = files(
  'ps-amount.c',
  'ps-columns.c',
  'ps-doc-aligned.c',
  'ps-doc-cut.c',
  'ps-doc-line.c',
  'ps-doc-page.c',
  'ps-doc-rows-lines.c',
  'ps-doc-rows.c',
  'ps-doc-ruled.c',
  'ps-doc-section.c',
  'ps-doc-table.c',
  'ps-doc-text.c',
  'ps-document.c',
  'ps-identity.c',
  'ps-import-check.c',
  'ps-import.c',
  'ps-pdf.c',
  'ps-row-query.c',
  'ps-row-readings.c',
  'ps-sense-modes.c',
  'ps-sense-pins.c',
  'ps-sense-power.c',
  'ps-sense-size.c',
  'ps-sense-timing.c',
  'ps-sense.c',
  'ps-vocabulary.c',
)
subdir('parts')

import_lib = static_library(
  'import',
  import_sources,
  gnome.compile_resources(
    'ps-vocabulary-resources',
    'vocabulary/vocabulary.gresource.xml',
    source_dir: 'vocabulary',
    c_name: 'ps_vocabulary',
  ),
  c_args: [
    '-DPS_BUILD_ROOT="@0@"'.format(meson.project_build_root()),
    '-DPS_LIBEXECDIR="@0@"'.format(get_option('prefix') / get_option('libexecdir')),
  ],
  dependencies: analysis_dep,
)
import_dep = declare_dependency(link_with: import_lib, dependencies: analysis_dep)
