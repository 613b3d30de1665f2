library_sources = files(
  'ps-columns.c',
  'ps-content.c',
  'ps-entry.c',
  'ps-index.c',
  'ps-keys.c',
  'ps-library.c',
  'ps-lookup.c',
  'ps-opened.c',
  'ps-query.c',
  'ps-ranking.c',
  'ps-reading.c',
  'ps-record.c',
  'ps-results.c',
  'ps-scan.c',
  'ps-store-files.c',
  'ps-store-folders.c',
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

library_lib = static_library(
  'library',
  library_sources,
  reader_id,
  gnome.compile_resources(
    'ps-panels-resources',
    panels_resource_xml,
    source_dir: data_dir,
    c_name: 'ps_panels',
  ),
  dependencies: import_dep,
)
library_dep = declare_dependency(link_with: library_lib, dependencies: import_dep)
