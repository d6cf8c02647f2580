# `command_groups` names each `const Command NAME_commands[]`, in the order of `lcmqa --help`.
cli_sources = files('main.c', 'cli.c', 'modules-command.c', 'run-print.c', 'runs-command.c',
                    'terminal-answer.c', 'terminal-inspector.c', 'terminal-picture.c',
                    'test-command.c')
cli_deps = []
cli_includes = include_directories('.')
command_groups = ['test', 'runs', 'modules']
subdir('display')
subdir('bench')
subdir('lots')
subdir('documents')
subdir('quality')
subdir('records')

group_list = ''
foreach name : command_groups
  group_list += ' X(@0@)'.format(name)
endforeach
cli_sources += configure_file(output: 'command-list.h',
                              configuration: {'EACH_COMMAND_GROUP(X)': group_list})
