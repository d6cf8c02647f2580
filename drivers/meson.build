drivers_sources = []

drivers = declare_dependency(
  link_with: static_library('drivers', drivers_sources, dependencies: bus),
  include_directories: '.', dependencies: bus)
