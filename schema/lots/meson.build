schema_sources += files('table.c', 'table-csv.c', 'table-date.c', 'table-encoding.c',
                        'table-number.c', 'table-rows.c', 'table-xlsx.c', 'zipped-xml.c')
schema_deps += [cc.find_library('csv'), dependency('libarchive'), dependency('expat')]

schema_sources += files('lot.c', 'lot-load.c', 'lot-save.c')
migrations += files('002-lots.sql')
sql_files += files('lots.sql')
