# The only program that links Poppler.
pdf_helper = executable(
  'panelscope-pdf',
  'main.c',
  'ps-pdf-glyphs.c',
  'ps-pdf-rules.c',
  # Its loops over pixels are too slow without.
  override_options: ['optimization=2'],
  c_args: '-DPS_SANITIZED=@0@'.format(get_option('b_sanitize').contains('address').to_int()),
  include_directories: src_inc,
  dependencies: [poppler_dep, cairo_dep, m_dep],
  install: true,
  install_dir: get_option('libexecdir'),
)
