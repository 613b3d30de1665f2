analysis_sources += files(
  'ps-replace-pins.c',
  'ps-replace.c',
)
