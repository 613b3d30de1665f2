datasheets_lib = static_library(
  'datasheets',
  'ps-attach.c',
  'ps-check.c',
  'ps-checklist.c',
  'ps-datum.c',
  'ps-diff-merge.c',
  'ps-diff.c',
  'ps-import-job.c',
  'ps-page-text.c',
  'ps-pdf-tasks.c',
  'ps-shelf.c',
  dependencies: [library_dep, import_dep],
)
datasheets_dep = declare_dependency(link_with: datasheets_lib, dependencies: [library_dep, import_dep])
