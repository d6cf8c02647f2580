unit_tests = ['bus', 'readers']
test_support = display_readers
