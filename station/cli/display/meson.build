display_readers = declare_dependency(sources: files('image.c', 'recording.c'),
                                     include_directories: '.', dependencies: dependency('libpng'))

cli_sources += files('commands.c', 'viewing.c')
cli_deps += display_readers
command_groups += ['display']
