export_sources += files('ps-snippet.c')
