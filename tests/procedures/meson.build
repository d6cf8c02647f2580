unit_tests = ['transition', 'units']

benchmark('test', find_program('benchmark.py'), env: test_env, depends: lcmqa, timeout: 1800)
