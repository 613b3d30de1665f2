app_sources += files(
  'ps-folders-dialog.c',
  'ps-library-window.c',
  'ps-list-stop.c',
  'ps-replacements-dialog.c',
  'ps-sidebar-row.c',
  'ps-sidebar.c',
)
app_sources += gnome.compile_resources('ps-library-resources', 'library.gresource.xml', c_name: 'ps_library')
