unit_tests = ['records', 'opening', 'disk-faults']
test_support = declare_dependency(sources: files('support.c'))

benchmark('store', find_program('python3'), suite: 'store', timeout: 3600,
          args: [files('benchmark.py'), lcmqa,
                 executable('time-store', 'time-store.c', dependencies: schema,
                            build_by_default: false)])
