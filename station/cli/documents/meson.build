cli_sources += files('report.c')
command_groups += ['report']
