app_sources += files(
  'ps-bring-up-page.c',
  'ps-color-page.c',
  'ps-edid-page.c',
  'ps-environment-page.c',
  'ps-find-bar.c',
  'ps-host-chooser.c',
  'ps-overview-page.c',
  'ps-page.c',
  'ps-panes.c',
  'ps-pinout-page.c',
  'ps-power-page.c',
  'ps-save-mode-button.c',
  'ps-timing-page.c',
  'ps-tuner.c',
)
app_sources += gnome.compile_resources('ps-pages-resources', 'pages.gresource.xml', c_name: 'ps_pages')
