project(
  'panelscope',
  'c',
  version: '1.0.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

app_id = 'io.github.panelscope.Panelscope'
gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')

m_dep = cc.find_library('m', required: false)
gio_dep = dependency('gio-2.0', version: '>= 2.74')
json_dep = dependency('json-glib-1.0', version: '>= 1.6')
cairo_dep = dependency('cairo', version: '>= 1.16')
pango_dep = dependency('pangocairo')
poppler_dep = dependency('poppler-glib', version: '>= 22.12')
gtk_dep = dependency('gtk4', version: '>= 4.8')
adw_dep = dependency('libadwaita-1', version: '>= 1.2')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Panelscope"',
  cc.get_supported_arguments(
    '-Wformat-security',
    '-Wmissing-prototypes',
    '-Wno-missing-field-initializers',
    '-Wno-unused-parameter',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wvla',
    '-Wwrite-strings',
  ),
  language: 'c',
)

subdir('data')
subdir('src')
subdir('po')
if get_option('tests')
  subdir('tests')
endif

alias_target('programs', app, cli, pdf_helper, compiled_schemas, translations[0])
