station_sources += files('findings.c', 'lot-actions.c', 'lot-gate.c', 'lot-import.c', 'lot-open.c')
