pure_sources += files('f-distribution.c', 'gauge.c', 'spc.c')
