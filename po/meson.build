translations = i18n.gettext(meson.project_name(), preset: 'glib', args: ['--no-location', '--add-comments=Translators', '--copyright-holder=The Panelscope developers'])
