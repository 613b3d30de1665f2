edid_sources += files()
