procedures_sources += files('chip-selects.c', 'confirm.c', 'data-bus.c', 'data-lines.c',
                            'diagnosis.c', 'font.c', 'patterns.c', 'ram.c', 'readback.c',
                            'status.c')
checks += ['status', 'chip_selects', 'data_bus', 'ram']
