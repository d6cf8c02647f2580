# The pure parts never touch a bench, so reports may use them.
pure_sources = []
pure_deps = [schema]
subdir('lots')
subdir('quality')
procedures_pure = declare_dependency(
  link_with: static_library('procedures-pure', pure_sources, dependencies: pure_deps,
                            include_directories: ['lots', 'quality'],
                            implicit_include_directories: false),
  include_directories: ['lots', 'quality'], dependencies: pure_deps)

# `checks` names each `const Check check_NAME` that a procedure file may ask for.
procedures_sources = files('sequencer.c', 'step.c')
checks = []
subdir('checks')
subdir('function')
subdir('inspection')
subdir('sample')

check_list = ''
foreach name : checks
  check_list += ' X(@0@)'.format(name)
endforeach
procedures_sources += configure_file(output: 'check-list.h',
                                     configuration: {'EACH_CHECK(X)': check_list})

procedures_deps = [procedures_pure, bench, drivers]
procedures = declare_dependency(
  link_with: static_library('procedures', procedures_sources, dependencies: procedures_deps),
  include_directories: '.', dependencies: procedures_deps)
