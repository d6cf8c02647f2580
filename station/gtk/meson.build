gtk_deps += [dependency('gtk+-3.0', version: '>= 3.24'), dependency('gtk+-unix-print-3.0')]

# These need no display, and have unit tests.
gtk_plain_sources = files('keys.c', 'shift.c')

gtk_sources += gtk_plain_sources + files(
  # The window, and what its screens share.
  'app.c', 'dialogs.c', 'fixture-status.c', 'glass.c', 'job-setup.c', 'keyboard.c', 'main.c',
  'photos.c', 'plot.c', 'preferences.c', 'publish.c', 'run-view.c', 'task.c', 'ui.c',
  # Questions.
  'blemish-map.c', 'blemish-view.c', 'prompt-view.c', 'window-inspector.c',
  # The screens.
  'test-job.c', 'test-screen.c', 'verdict-view.c',
  'lot-form.c', 'lot-screen.c', 'lot-text.c', 'lot-view.c',
  'history-screen.c', 'run-detail.c',
  'quality-screen.c', 'quality-view.c',
  'bench-screen.c', 'manual-control.c',
)
gtk_sources += gnome.compile_resources('window-resources', 'resources.xml')
subdir('po')
