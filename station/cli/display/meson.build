display_readers = declare_dependency(sources: files('image.c', 'recording.c'),
                                     include_directories: '.', dependencies: dependency('libpng'))
