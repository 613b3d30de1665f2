app_sources += files(
  'ps-folders-dialog.c',
  'ps-library-rows.c',
  'ps-library-window.c',
  'ps-replacements-dialog.c',
  'ps-sidebar.c',
)
app_sources += gnome.compile_resources('ps-library-resources', 'library.gresource.xml', c_name: 'ps_library')
