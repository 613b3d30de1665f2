library_lib = static_library(
  'library',
  'ps-index.c',
  'ps-library.c',
  'ps-query.c',
  'ps-store.c',
  gnome.compile_resources(
    'ps-panels-resources',
    panels_resource_xml,
    source_dir: data_dir,
    c_name: 'ps_panels',
  ),
  dependencies: import_dep,
)
library_dep = declare_dependency(link_with: library_lib, dependencies: import_dep)
