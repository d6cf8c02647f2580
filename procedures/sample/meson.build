procedures_sources += files('dimensions.c', 'sheet-rows.c')
checks += ['dimensions', 'sheet_rows']
