base_lib = static_library(
  'base',
  'ps-air.c',
  'ps-color.c',
  'ps-error.c',
  'ps-file.c',
  'ps-finding.c',
  'ps-mode.c',
  'ps-number.c',
  'ps-observer.c',
  'ps-range.c',
  'ps-setup.c',
  'ps-table-fit.c',
  'ps-table-merge.c',
  'ps-table.c',
  'ps-text.c',
  include_directories: src_inc,
  dependencies: [gio_dep, m_dep],
)
base_dep = declare_dependency(
  link_with: base_lib,
  include_directories: src_inc,
  dependencies: [gio_dep, m_dep],
)
