-- Reading the bench's schema, from which the central tables and the statements of a sync are made.

-- Children before their parents. A reference to a parent's `seq` becomes NAME_id, the parent's id.
-- name: sync-tables
WITH columns AS (
    SELECT t.rowid AS age, t.name AS owner, c.name, k."table" AS parent,
           c.name || iif(k."table" IS NULL, '', '_id') AS central_name,
           CASE WHEN k."table" IS NOT NULL THEN 'text'
                WHEN c.type = 'INTEGER' THEN 'bigint'
                WHEN c.type = 'REAL' THEN 'double precision'
                WHEN c.type = 'BLOB' THEN 'bytea'
                ELSE 'text' END AS central_type
    FROM sqlite_schema t JOIN pragma_table_info(t.name) c
    LEFT JOIN pragma_foreign_key_list(t.name) k
        ON k."from" = c.name AND coalesce(k."to", 'seq') = 'seq'
    WHERE t.type = 'table' AND t.name NOT GLOB 'sqlite_*' AND t.name NOT GLOB 'local_*'
      AND t.name <> 'run_seals'
    ORDER BY t.rowid, c.cid
    LIMIT -1 -- keeps this order for group_concat()
)
SELECT owner AS name,
       group_concat(format('"%w"', central_name), ', ') AS central_columns,
       group_concat(format('ADD COLUMN IF NOT EXISTS "%w" %s', central_name, central_type),
                    ',' || char(10) || '    ') AS additions,
       format('SELECT %s FROM "%w" t WHERE t.seq > :after AND t.seq <= :last ORDER BY t.seq',
              group_concat(iif(parent IS NULL, format('t."%w"', name),
                               format('(SELECT id FROM "%w" WHERE seq = t."%w")', parent, name)),
                           ', '),
              owner) AS select_rows,
       format('SELECT max(seq) FROM "%w"', owner) AS select_last
FROM columns GROUP BY age ORDER BY age DESC;

-- name: database-id
SELECT id FROM databases ORDER BY seq LIMIT 1;
