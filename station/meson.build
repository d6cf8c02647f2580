# What the two programs share.
station_sources = files('test-unit.c')
station_deps = [procedures, reports, virtual]
subdir('bench')
subdir('lots')
subdir('documents')
subdir('quality')

station = declare_dependency(
  link_with: static_library('station', station_sources, dependencies: station_deps),
  include_directories: '.', dependencies: station_deps)

subdir('cli')

gtk_sources = []
gtk_deps = []
gtk_includes = include_directories('gtk')
subdir('gtk')
