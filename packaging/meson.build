# Everything goes under the prefix.
datadir = get_option('datadir')
from_help = [find_program('python3'), files('from-help.py')]

programs = {'lcmqa': lcmqa}
if is_variable('lcmqa_gtk')
  programs += {'lcmqa-gtk': lcmqa_gtk}
  install_data('lcmqa.desktop', install_dir: datadir / 'applications')
  install_data('lcmqa.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
endif
foreach name, program : programs
  custom_target(input: name + '.1.in', output: name + '.1',
                command: [from_help, program, '@INPUT@', '@OUTPUT@'],
                install: true, install_dir: get_option('mandir') / 'man1')
endforeach
custom_target('completion', input: 'completion.bash', output: 'lcmqa.bash',
              command: [from_help, lcmqa, '@INPUT@', '@OUTPUT@'],
              install: true, install_dir: datadir / 'bash-completion/completions')

install_data('60-lcmqa.rules', install_dir: 'lib/udev/rules.d')
install_data('lcmqa-sync@.timer', install_dir: 'lib/systemd/system')
configure_file(input: 'lcmqa-sync@.service.in', output: 'lcmqa-sync@.service',
               configuration: {'BINDIR': get_option('prefix') / get_option('bindir')},
               install_dir: 'lib/systemd/system')

# A site's own files. Nothing is ever installed into these, so no upgrade touches them.
foreach kind : ['modules', 'procedures', 'fixtures', 'criteria']
  install_emptydir(get_option('sysconfdir') / 'lcmqa' / kind)
endforeach

install_subdir('../docs', install_dir: datadir / 'doc/lcmqa')
if fs.exists('../README.md')
  install_data('../README.md', install_dir: datadir / 'doc/lcmqa')
endif
