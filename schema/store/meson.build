fs = import('fs')

migrations += files('001-runs.sql')
sql_files += files('attachments.sql', 'maintenance.sql', 'runs.sql')
schema_sources += files('attachment.c', 'backup.c', 'health.c', 'load-run.c', 'migrate.c',
                        'open.c', 'recovery.c', 'save-run.c', 'seal.c', 'sql.c', 'sql-files.c')

sql_files += files('central.sql', 'sync.sql')
schema_sources += files('central-schema.c', 'postgres.c', 'sync.c')
# Only its header: postgres.c loads the library when it is needed.
schema_deps += dependency('libpq').partial_dependency(compile_args: true, includes: true)

entries = ''
foreach folder, list : {'migrations': migrations, 'queries': sql_files}
  foreach file : list
    entries += '<file alias="@0@/@1@">@1@</file>'.format(folder, fs.name(file))
  endforeach
endforeach
schema_sources += gnome.compile_resources(
  'sql-resources',
  configure_file(input: 'sql.gresource.xml.in', output: 'sql.gresource.xml',
                 configuration: {'ENTRIES': entries}),
  source_dir: ['.', '../bench', '../lots', '../quality'], c_name: 'sql')
