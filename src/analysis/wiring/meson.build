analysis_sources += files(
  'ps-lvds.c',
  'ps-pins.c',
  'ps-schedule.c',
  'ps-sequence.c',
)
