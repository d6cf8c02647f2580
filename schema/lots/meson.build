schema_sources += files('table.c', 'table-csv.c', 'table-date.c', 'table-encoding.c',
                        'table-number.c', 'table-xlsx.c', 'zipped-xml.c')
schema_deps += [cc.find_library('csv'), dependency('libarchive'), dependency('expat')]
