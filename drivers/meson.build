drivers_sources = files('display.c', 'hd44780.c', 'lc7981.c', 'nt7108.c', 'rw1063.c', 'st7066u.c',
                        't6963c.c')

drivers = declare_dependency(
  link_with: static_library('drivers', drivers_sources, dependencies: bus),
  include_directories: '.', dependencies: bus)
