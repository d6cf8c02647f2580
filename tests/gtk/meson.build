unit_tests = ['keys']
test_support = declare_dependency(sources: gtk_plain_sources)

# Lets the pytest files see the widgets; see window_driver.py.
probe = shared_module('probe', 'probe.c', dependencies: [gtk_deps, json])
