-- Settings, and the queries that look at the database itself.

-- With recursive_triggers, REPLACE counts as a DELETE.
-- name: store-settings
PRAGMA synchronous = FULL;
PRAGMA foreign_keys = ON;
PRAGMA recursive_triggers = ON;
PRAGMA cell_size_check = ON;
PRAGMA journal_size_limit = 67108864;

-- name: uses-log
SELECT journal_mode = 'wal' FROM pragma_journal_mode;

-- name: stop-using-log
SELECT count(*) FROM sqlite_schema;
PRAGMA journal_mode = DELETE;

-- name: database-bytes
SELECT page_count * page_size FROM pragma_page_count, pragma_page_size;

-- name: missing-triggers
SELECT format('CREATE TRIGGER "%w_no_%s" BEFORE %s ON "%w" BEGIN '
              || 'SELECT RAISE(ABORT, ''lcmqa records are append-only''); END;',
              t.name, lower(action), action, t.name) AS statement,
       format('table %s has lost the trigger that refuses %s', t.name, action) AS problem
FROM sqlite_schema t, (SELECT 'UPDATE' AS action UNION SELECT 'DELETE')
WHERE t.type = 'table' AND t.name NOT GLOB 'sqlite_*' AND t.name NOT GLOB 'local_*'
  AND t.name || '_no_' || lower(action) NOT IN (SELECT name FROM sqlite_schema);

-- name: table-probes
SELECT format('SELECT min(seq) FROM "%w"; SELECT max(seq) FROM "%w"', t.name, t.name) AS statement
FROM sqlite_schema t JOIN pragma_table_info(t.name) c
WHERE t.type = 'table' AND c.name = 'seq' AND c.pk;

-- name: check-pages
SELECT replace(quick_check, char(10), ' ') AS problem FROM pragma_quick_check
WHERE quick_check <> 'ok';

-- name: check-pages-and-indexes
SELECT replace(integrity_check, char(10), ' ') AS problem FROM pragma_integrity_check
WHERE integrity_check <> 'ok';

-- name: check-foreign-keys
SELECT format('row %d of %s belongs to a row of %s that is missing', rowid, "table", parent)
       AS problem
FROM pragma_foreign_key_check;

-- name: check-seals
SELECT seq, format('run %s (serial %s) is not as it was stored', id, serial) AS problem
FROM runs ORDER BY seq;

-- name: check-contents
SELECT sha256, text AS content,
       format('module text %d is not as it was stored', seq) AS problem
FROM module_texts
UNION ALL
SELECT sha256, content, format('photo %s (%s) is not as it was stored', id, file_name)
FROM attachments;

-- name: last-run
SELECT coalesce(max(seq), 0) FROM runs;
