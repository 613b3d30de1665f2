app_resources = gnome.compile_resources(
  'ps-app-resources',
  'app.gresource.xml',
  source_dir: data_dir,
  c_name: 'ps_app',
)

app_sources = [app_resources] + files(
  'ps-application.c',
)
subdir('widgets')
subdir('dialogs')
subdir('datasheet')
subdir('editor')
subdir('library')
subdir('pages')
subdir('window')

app_lib = static_library('app', app_sources, dependencies: [figures_dep, datasheets_dep, gtk_dep, adw_dep])
# Linked whole, so that each folder's resources register themselves.
app_dep = declare_dependency(link_whole: app_lib, dependencies: [figures_dep, datasheets_dep, gtk_dep, adw_dep])

app = executable('panelscope', 'main.c', dependencies: app_dep, link_depends: [layer_checks, pdf_helper], install: true)
