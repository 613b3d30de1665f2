edid_sources = files(
  'input/ps-datasheet-columns.c',
  'input/ps-datasheet-rows.c',
  'input/ps-edid-datasheet.c',
  'input/ps-edid-input.c',
  'input/ps-edid-records.c',
  'input/ps-edid-scan.c',
  'input/ps-edid-terminal.c',
  'input/ps-hex-line.c',
  'ps-edid-check.c',
  'ps-edid-compare.c',
  'ps-edid-describe.c',
  'ps-edid-edit.c',
  'ps-edid-encode.c',
  'ps-edid-format.c',
  'ps-edid-layout.c',
  'ps-edid-makers.c',
  'ps-edid-names.c',
  'ps-edid-repair.c',
  'ps-edid-rules.c',
  'ps-edid-timing.c',
  'ps-edid.c',
)
subdir('patch')

edid_lib = static_library('edid', edid_sources, dependencies: base_dep)
edid_dep = declare_dependency(link_with: edid_lib, dependencies: base_dep)
