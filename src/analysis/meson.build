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
subdir('hosts')
subdir('replace')
subdir('review')
subdir('timing')
subdir('wiring')

hosts_resources = gnome.compile_resources(
  'ps-hosts-resources',
  hosts_resource_xml,
  source_dir: data_dir,
  c_name: 'ps_hosts',
)

analysis_lib = static_library('analysis', analysis_sources, hosts_resources, dependencies: [spec_dep, json_dep])
analysis_dep = declare_dependency(link_with: analysis_lib, dependencies: spec_dep)
