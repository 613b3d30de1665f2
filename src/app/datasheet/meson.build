app_sources += files(
  'ps-check-card.c',
  'ps-check-row.c',
  'ps-checklist-view.c',
  'ps-datasheet-pane.c',
  'ps-diff-dialog.c',
  'ps-import-dialog.c',
  'ps-pages-draw.c',
  'ps-pages-find.c',
  'ps-pages-input.c',
  'ps-pages-load.c',
  'ps-pages-view.c',
)
app_sources += gnome.compile_resources('ps-datasheet-resources', 'datasheet.gresource.xml', c_name: 'ps_datasheet')
