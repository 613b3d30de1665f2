import_sources += files('ps-parts.c')
