analysis_sources += files(
  'ps-pins.c',
  'ps-sequence.c',
)
