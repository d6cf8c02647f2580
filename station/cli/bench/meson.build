cli_sources += files('calibrate-command.c', 'fixture.c')
command_groups += ['fixture', 'calibrate']
