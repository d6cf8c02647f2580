pure_sources += files('characteristics.c', 'drift.c', 'f-distribution.c', 'gauge.c', 'population.c',
                      'quality-report.c', 'spc.c')
