cli_sources += files('judge-command.c', 'lot-command.c', 'lots-options.c', 'lots-print.c',
                     'plan-command.c', 'supplier-command.c')
command_groups += ['plan', 'lot', 'supplier', 'judge']
