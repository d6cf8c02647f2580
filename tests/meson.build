# C tests use GLib's test framework and are listed here, folder by folder. Tests that drive the
# programs from outside are pytest files in the same folders (see conftest.py).
test_env = {'LCMQA_BUILD': meson.project_build_root(), 'G_DEBUG': 'fatal-warnings',
            'XDG_CONFIG_HOME': meson.current_build_dir() / 'no-site-files'}

foreach folder : ['schema', 'store', 'virtual', 'fixtures', 'drivers', 'procedures', 'lots',
                  'documents', 'quality', 'gtk']
  # A folder sets `unit_tests`: for each NAME, test-NAME.c is built with its `test_support`.
  unit_tests = []
  test_support = []
  subdir(folder)
  foreach name : unit_tests
    test(name, executable('test-@0@-@1@'.format(folder, name), folder / 'test-@0@.c'.format(name),
                          dependencies: [station, test_support], build_by_default: false),
         suite: folder, protocol: 'tap', env: test_env, timeout: 900)
  endforeach
endforeach
