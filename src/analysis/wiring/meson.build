analysis_sources += files(
  'ps-lvds.c',
  'ps-pins.c',
  'ps-sequence.c',
)
