unit_tests = ['transition', 'units']
