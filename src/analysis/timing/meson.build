analysis_sources += files(
  'ps-limits-judge.c',
  'ps-limits.c',
  'ps-solver.c',
)
