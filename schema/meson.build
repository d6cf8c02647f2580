schema_sources = files('blemish.c', 'criteria.c', 'data-path.c', 'error.c', 'frame.c',
                       'json-write.c', 'module.c', 'module-file.c', 'module-find.c',
                       'module-validate.c', 'output-file.c', 'part-number.c', 'procedure.c',
                       'prompt.c', 'quantity.c', 'run.c', 'run-json.c', 'text.c', 'yaml-file.c')
schema_deps = [gio, json, libm, dependency('yaml-0.1'), dependency('sqlite3')]

schema_sources += configure_file(output: 'config.h', configuration: {
  'LCMQA_VERSION': '"@0@"'.format(meson.project_version()),
  'LCMQA_DATA_DIR': '"@0@"'.format(get_option('prefix') / get_option('datadir') / 'lcmqa'),
  'LCMQA_SITE_DIR': '"@0@"'.format(get_option('prefix') / get_option('sysconfdir') / 'lcmqa'),
  'LCMQA_LOCALE_DIR': '"@0@"'.format(get_option('prefix') / get_option('localedir')),
})

# A program that runs from the build folder finds the shipped files through this link.
run_command('ln', '-sfn', meson.current_source_dir() / 'data',
            meson.project_build_root() / 'lcmqa-data', check: true)
install_subdir('data', install_dir: get_option('datadir') / 'lcmqa', strip_directory: true)

# store/ compiles these in.
migrations = []
sql_files = []
subdir('bench')
subdir('forms')
subdir('lots')
subdir('quality')
subdir('store')

schema = declare_dependency(
  link_with: static_library('schema', schema_sources, dependencies: schema_deps),
  include_directories: '.', dependencies: schema_deps)
