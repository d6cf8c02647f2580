station_sources += files('feedback.c', 'gauge-input.c', 'quality.c', 'reliability.c')
