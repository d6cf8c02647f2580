unit_tests = ['records', 'opening', 'disk-faults']
test_support = declare_dependency(sources: files('support.c'))
