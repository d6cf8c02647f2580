station_sources += files('output.c')
