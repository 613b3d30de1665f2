analysis_sources += files(
  'ps-replace-connectors.c',
  'ps-replace-drive.c',
  'ps-replace-fit.c',
  'ps-replace-link.c',
  'ps-replace-pins.c',
  'ps-replace-sequence.c',
  'ps-replace-timing.c',
  'ps-replace.c',
)
