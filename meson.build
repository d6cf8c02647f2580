project('lcmqa', 'c', version: '0.1.0', license: 'MIT', meson_version: '>= 1.0',
        default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'])

cc = meson.get_compiler('c')
add_project_arguments('-D_GNU_SOURCE', '-DG_LOG_DOMAIN="lcmqa"', '-DGETTEXT_PACKAGE="lcmqa"',
                      '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wformat=2',
                      '-Wwrite-strings', '-Wvla', '-Wundef', '-Wno-unused-parameter',
                      '-Wno-missing-field-initializers', language: 'c')

gnome = import('gnome')
gio = dependency('gio-2.0', version: '>= 2.74')
json = dependency('json-glib-1.0')
libm = cc.find_library('m')

# A room sees only the headers of the rooms that it declares. Its folders add to its lists.
subdir('schema')
subdir('fixtures')
subdir('drivers')
subdir('procedures')
subdir('reports')
subdir('station')

lcmqa = executable('lcmqa', cli_sources, dependencies: [station, cli_deps], install: true,
                   include_directories: cli_includes, implicit_include_directories: false)
if gtk_sources.length() > 0
  lcmqa_gtk = executable('lcmqa-gtk', gtk_sources, dependencies: [station, gtk_deps],
                         include_directories: gtk_includes, install: true,
                         implicit_include_directories: false)
endif

subdir('packaging')
subdir('tests')
