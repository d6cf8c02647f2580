schema_sources += files('calibration.c', 'fixture.c')
migrations += files('004-calibration.sql')
sql_files += files('calibrations.sql')
