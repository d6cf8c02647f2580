station_sources += files('lot-actions.c', 'lot-gate.c', 'lot-import.c', 'lot-open.c')
