app_sources += files(
  'ps-doubt-bar.c',
  'ps-edid-editor.c',
  'ps-editor-datasheet.c',
  'ps-editor-file.c',
  'ps-editor-parts.c',
  'ps-editor-preview.c',
  'ps-editor.c',
  'ps-event-menu.c',
  'ps-group-form.c',
  'ps-item-handle.c',
  'ps-list-form.c',
  'ps-value-row.c',
)
app_sources += gnome.compile_resources('ps-editor-resources', 'editor.gresource.xml', c_name: 'ps_editor')
