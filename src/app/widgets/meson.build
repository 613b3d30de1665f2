app_sources += files(
  'ps-compat.c',
  'ps-dialog.c',
  'ps-figure-menu.c',
  'ps-figure-view.c',
  'ps-hex-view.c',
  'ps-layout.c',
  'ps-mode-chooser.c',
  'ps-readout.c',
  'ps-tab-stop.c',
  'ps-table-columns.c',
  'ps-table-line.c',
  'ps-table-menu.c',
  'ps-table-view.c',
  'ps-ui.c',
)
app_sources += gnome.compile_resources('ps-widgets-resources', 'widgets.gresource.xml', c_name: 'ps_widgets')
