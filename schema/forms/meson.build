schema_sources += files('form.c', 'judge.c')
