cli_sources += files('db.c')
command_groups += ['db']
