reports_sources += files('csv-writer.c', 'export-csv.c', 'export-openhtf.c', 'figures.c',
                         'quality-charts.c', 'quality-json.c', 'quality-pdf.c', 'reliability-pdf.c')
