analysis_sources += files(
  'ps-default-mode.c',
  'ps-limits-check.c',
  'ps-limits-fit.c',
  'ps-limits-judge.c',
  'ps-limits.c',
  'ps-provenance.c',
  'ps-saved-modes.c',
  'ps-solver.c',
  'ps-timings.c',
  'ps-verdict.c',
)
