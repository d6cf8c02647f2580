station_sources += files('adapter-table.c', 'calibrate.c', 'calibrate-meters.c',
                         'calibrate-sample.c', 'rig.c', 'rig-calibration.c', 'selftest.c')
