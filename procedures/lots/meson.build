pure_sources += files('evidence.c', 'plan.c', 'plan-curve.c', 'standing.c', 'standing-draw.c',
                      'standing-json.c', 'standing-load.c', 'switching.c')
pure_sources += files('blemish-density.c', 'blemish-kinds.c', 'blemish-rules.c', 'blemish-table.c')
