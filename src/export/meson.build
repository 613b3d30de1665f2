export_sources = files(
  'ps-edid-export.c',
  'ps-edid-further.c',
  'ps-edid-identity.c',
  'ps-edid-inherited.c',
  'ps-edid-modes.c',
  'ps-edid-opened.c',
  'ps-edid-panel.c',
  'ps-edid-readiness.c',
  'ps-import-summary.c',
  'ps-table-format.c',
)
subdir('targets')

export_lib = static_library('export', export_sources, dependencies: library_dep)
export_dep = declare_dependency(link_with: export_lib, dependencies: library_dep)
