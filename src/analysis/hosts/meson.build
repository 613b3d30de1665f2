analysis_sources += files(
  'ps-hookup.c',
  'ps-host-judge.c',
  'ps-host-read.c',
  'ps-host-search.c',
  'ps-host-solver.c',
  'ps-host.c',
  'ps-hosts.c',
  'ps-link-budget.c',
)
