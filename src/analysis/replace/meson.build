analysis_sources += files(
  'ps-replace-pins.c',
  'ps-replace-sequence.c',
  'ps-replace-timing.c',
  'ps-replace.c',
)
