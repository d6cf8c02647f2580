unit_tests = ['form', 'typesetting', 'layout']

benchmark('documents', find_program('benchmark.py'), env: test_env, depends: lcmqa, timeout: 600)
