app_sources += files(
  'ps-export-dialog.c',
  'ps-shortcuts-dialog.c',
)
app_sources += gnome.compile_resources('ps-dialogs-resources', 'dialogs.gresource.xml', c_name: 'ps_dialogs')
