unit_tests = ['plans', 'standing', 'switching', 'table', 'table-fuzz', 'blemishes']
test_support = declare_dependency(sources: files('support.c'),
                                  dependencies: dependency('libarchive'))

benchmark('lots', find_program('benchmark.py'), args: lcmqa, suite: 'lots', timeout: 900)
