config = configuration_data()
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
config.set_quoted('PS_APP_ID', app_id)
config.set_quoted('PS_VERSION', meson.project_version())
config.set_quoted('PS_LOCALEDIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('PS_SCHEMADIR', get_option('prefix') / get_option('datadir') / 'glib-2.0/schemas')
config.set_quoted('PS_BUILD_SCHEMADIR', schema_build_dir)
configure_file(output: 'config.h', configuration: config)

src_inc = include_directories('.')

# Each folder uses only those before it.
subdir('pdf')
subdir('base')
subdir('edid')
subdir('spec')
subdir('analysis')
subdir('import')
subdir('library')
subdir('library/datasheets')
subdir('export')
subdir('figures')

# A static library may call what it does not have. Linking each one whole, with only the layers
# below it, makes a call upward fail the build of both programs.
layer_checks = []
foreach name : ['base', 'edid', 'spec', 'analysis', 'import', 'library', 'datasheets', 'export', 'figures']
  layer_checks += executable(
    'layer-' + name,
    'layer-check.c',
    link_whole: get_variable(name + '_lib'),
    dependencies: get_variable(name + '_dep'),
    build_by_default: false,
  )
endforeach

subdir('cli')
subdir('app')
