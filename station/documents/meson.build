station_sources += files('documents.c', 'gather.c', 'output.c', 'photos.c')
