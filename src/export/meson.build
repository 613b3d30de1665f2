export_lib = static_library(
  'export',
  'ps-edid-export.c',
  'ps-edid-identity.c',
  'ps-edid-modes.c',
  'ps-edid-panel.c',
  'ps-snippet.c',
  'ps-table-format.c',
  dependencies: analysis_dep,
)
export_dep = declare_dependency(link_with: export_lib, dependencies: analysis_dep)
