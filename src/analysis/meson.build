analysis_sources = files(
  'ps-climate.c',
  'ps-derived.c',
  'ps-essentials.c',
  'ps-facts.c',
  'ps-find.c',
  'ps-locate.c',
  'ps-match.c',
  'ps-rating.c',
  'ps-sheet-best.c',
  'ps-sheet.c',
)
subdir('replace')
subdir('review')
subdir('timing')
subdir('wiring')

analysis_lib = static_library('analysis', analysis_sources, dependencies: spec_dep)
analysis_dep = declare_dependency(link_with: analysis_lib, dependencies: spec_dep)
