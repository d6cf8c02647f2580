station_sources += files('rig.c', 'rig-calibration.c', 'selftest.c')
