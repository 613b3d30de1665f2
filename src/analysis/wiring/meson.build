analysis_sources += files(
  'ps-delays.c',
  'ps-lvds.c',
  'ps-pins.c',
  'ps-schedule.c',
  'ps-sequence.c',
)
