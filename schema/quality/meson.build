migrations += files('003-quality.sql')
sql_files += files('history.sql', 'returned-sheets.sql', 'stress-log.sql')
schema_sources += files('history.c', 'returned-sheet.c', 'stress.c', 'stress-log.c')
