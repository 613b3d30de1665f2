record_sources = files('ps-bundled.c', 'ps-keys.c', 'ps-record.c')
library_sources = record_sources + files(
  'ps-columns.c',
  'ps-content.c',
  'ps-entry.c',
  'ps-index.c',
  'ps-library.c',
  'ps-lookup.c',
  'ps-opened.c',
  'ps-query.c',
  'ps-ranking.c',
  'ps-reading.c',
  'ps-results.c',
  'ps-scan.c',
  'ps-store-files.c',
  'ps-store-folders.c',
  'ps-store-modes.c',
  'ps-store.c',
  'ps-watcher.c',
)

# An index is stale once the code that reads files has changed, so it is signed with that code.
reader_code = library_sources + files('ps-reading.h', 'ps-record.h')
foreach layer : [base_lib, edid_lib, spec_lib, analysis_lib]
  reader_code += layer.extract_all_objects(recursive: false)
endforeach
reader_id = custom_target(
  input: reader_code,
  output: 'ps-reader-id.h',
  command: [find_program('reader-id.sh'), '@INPUT@'],
  capture: true,
)

panels_resource = gnome.compile_resources(
  'ps-panels-resources',
  panels_resource_xml,
  source_dir: data_dir / 'panels',
  c_name: 'ps_panels',
)
bundled_specs = custom_target(
  output: 'ps-bundled-specs.c',
  command: executable('index-bundled', 'index-bundled.c', record_sources, panels_resource, dependencies: analysis_dep),
  env: {'ASAN_OPTIONS': 'detect_leaks=0'},
  capture: true,
)

library_lib = static_library(
  'library',
  library_sources,
  reader_id,
  panels_resource,
  bundled_specs,
  dependencies: import_dep,
)
library_dep = declare_dependency(link_with: library_lib, dependencies: import_dep)
