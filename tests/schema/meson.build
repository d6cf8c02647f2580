unit_tests = ['text', 'module-fuzz']
