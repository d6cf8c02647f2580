unit_tests = ['transition', 'units']
test_support = declare_dependency(sources: files('../store/support.c'))

benchmark('test', find_program('benchmark.py'), env: test_env, depends: lcmqa, timeout: 1800)
