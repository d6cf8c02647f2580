procedures_sources += files('blemishes.c', 'checklist.c')
checks += ['checklist', 'blemishes']
