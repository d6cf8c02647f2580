unit_tests = ['statistics', 'quality-report']
test_support = declare_dependency(sources: files('made-runs.c'))

benchmark('quality', executable('time-quality', 'time-quality.c', build_by_default: false,
                                dependencies: [station, test_support]),
          args: lcmqa, env: test_env, suite: 'quality', timeout: 3600)
