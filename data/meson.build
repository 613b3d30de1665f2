data_dir = meson.current_source_dir()
panels_resource_xml = files('panels.gresource.xml')
hosts_resource_xml = files('hosts.gresource.xml')
datadir = get_option('datadir')

desktop_file = i18n.merge_file(
  input: app_id + '.desktop.in',
  output: app_id + '.desktop',
  type: 'desktop',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'applications',
)
metainfo_file = i18n.merge_file(
  input: app_id + '.metainfo.xml.in',
  output: app_id + '.metainfo.xml',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'metainfo',
)

compiled_schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
schema_build_dir = meson.current_build_dir()
install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')

install_data(app_id + '.mime.xml', rename: app_id + '.xml', install_dir: datadir / 'mime/packages')
install_subdir('icons/scalable/apps', install_dir: datadir / 'icons/hicolor/scalable')
install_subdir('icons/symbolic/apps', install_dir: datadir / 'icons/hicolor/symbolic')
install_data('panel.schema.json', install_dir: datadir / 'panelscope')
install_data('panelscope-cli.bash', rename: 'panelscope-cli', install_dir: datadir / 'bash-completion/completions')
install_man('panelscope.1', 'panelscope-cli.1')

# The caches are a convenience, so a system without their tools still installs.
gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
