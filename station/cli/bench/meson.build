cli_sources += files('fixture.c')
command_groups += ['fixture']
