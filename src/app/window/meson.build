app_sources += files(
  'ps-window-datasheet.c',
  'ps-window-find.c',
  'ps-window-fold.c',
  'ps-window-open.c',
  'ps-window-pages.c',
  'ps-window-panel-actions.c',
  'ps-window-start.c',
  'ps-window-state.c',
  'ps-window-view-actions.c',
  'ps-window.c',
  'ps-workspace.c',
)
app_sources += gnome.compile_resources('ps-window-resources', 'window.gresource.xml', c_name: 'ps_window')
