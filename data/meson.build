data_dir = meson.current_source_dir()
panels_resource_xml = files('panels.gresource.xml')
