unit_tests = ['keys']
test_support = declare_dependency(sources: gtk_plain_sources)

# Lets the pytest files see the widgets; see window_driver.py.
probe = shared_module('probe', 'probe.c', dependencies: [gtk_deps, json])

benchmark('window', find_program('/usr/bin/python3'), suite: 'gtk', timeout: 7200,
          args: [files('benchmark.py'), lcmqa], depends: [lcmqa_gtk, probe],
          env: {'LCMQA_BUILD': meson.project_build_root(),
                'PYTHONPATH': meson.project_source_root() / 'tests' / 'store'})
