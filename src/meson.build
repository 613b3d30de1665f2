config = configuration_data()
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('PS_APP_ID', app_id)
config.set_quoted('PS_VERSION', meson.project_version())
config.set_quoted('PS_LOCALEDIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('PS_SCHEMADIR', get_option('prefix') / get_option('datadir') / 'glib-2.0/schemas')
configure_file(output: 'config.h', configuration: config)

src_inc = include_directories('.')

# Each folder links only those before it.
subdir('base')
subdir('edid')
subdir('spec')
subdir('analysis')
subdir('export')
subdir('figures')
subdir('cli')
