analysis_sources += files(
  '../replace/ps-replace-connectors.c',
  '../review/ps-review-link.c',
  '../review/ps-review-sequence.c',
  'ps-lvds.c',
  'ps-pins.c',
  'ps-schedule.c',
  'ps-sequence.c',
)
