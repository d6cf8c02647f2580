reports_sources = []
reports_deps = [procedures_pure]
subdir('documents')
subdir('quality')

reports = declare_dependency(
  link_with: static_library('reports', reports_sources, dependencies: reports_deps),
  include_directories: '.', dependencies: reports_deps)
