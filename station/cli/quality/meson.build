cli_sources += files('common.c', 'export.c', 'feedback.c', 'gauge.c', 'reliability.c', 'report.c',
                     'spc.c')
command_groups += ['quality_report', 'gauge', 'spc', 'reliability', 'feedback', 'export']
