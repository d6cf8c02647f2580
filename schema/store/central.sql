-- PostgreSQL: the central database. {table}, {columns} and the like are filled from the bench's
-- schema, never from a record.

-- name: central-begin
-- Sets up or upgrades lcmqa's central database. It can be run again.
DO $$ BEGIN PERFORM pg_advisory_xact_lock(hashtext('lcmqa')); END $$;
CREATE SCHEMA IF NOT EXISTS lcmqa;
CREATE TABLE IF NOT EXISTS lcmqa.schema_versions (version integer PRIMARY KEY);

-- name: central-table
CREATE TABLE IF NOT EXISTS lcmqa."{table}" (row_key uuid PRIMARY KEY, database_id uuid NOT NULL);
ALTER TABLE lcmqa."{table}"
    {additions};

-- name: central-end
CREATE INDEX IF NOT EXISTS runs_by_id ON lcmqa.runs (id);
CREATE INDEX IF NOT EXISTS runs_by_serial ON lcmqa.runs (serial);
CREATE INDEX IF NOT EXISTS steps_by_run ON lcmqa.steps (run_id);
CREATE INDEX IF NOT EXISTS defects_by_run ON lcmqa.defects (run_id);
CREATE INDEX IF NOT EXISTS run_voids_by_run ON lcmqa.run_voids (run_id);

-- A backup made during a test holds that run as cut off. The finished record hides it.
CREATE OR REPLACE VIEW lcmqa.v_runs AS
SELECT r.id, r.module, r.serial, r.procedure, r.lot, r.operator, r.station, r.fixture,
       r.started::timestamptz AS started, r.finished::timestamptz AS finished,
       r.simulated <> 0 AS simulated, r.verdict, r.message, r.bench_seconds,
       v.who AS voided_by, v.why AS void_reason, r.database_id, r.seq
FROM lcmqa.runs r
LEFT JOIN LATERAL (SELECT who, why FROM lcmqa.run_voids WHERE run_id = r.id
                   ORDER BY voided LIMIT 1) v ON TRUE
WHERE r.finished IS NOT NULL
   OR NOT EXISTS (SELECT FROM lcmqa.runs o
                  WHERE o.id = r.id AND (o.finished IS NOT NULL OR o.row_key < r.row_key));

-- `attempt` follows the clock between benches, and the order of storing within one.
CREATE OR REPLACE VIEW lcmqa.v_serial_history AS
SELECT serial, module, simulated,
       row_number() OVER (PARTITION BY lower(serial), module, simulated
                          ORDER BY not_before, database_id, seq) AS attempt,
       started, station, operator, procedure, lot, verdict, voided_by,
       (SELECT string_agg(concat_ws(' ', d.item, d.detail), '; ' ORDER BY d.seq)
        FROM lcmqa.defects d WHERE d.run_id = r.id) AS defects,
       id AS run_id
FROM (SELECT *, max(started) OVER (PARTITION BY lower(serial), module, simulated, database_id
                                   ORDER BY seq) AS not_before
      FROM lcmqa.v_runs) r;

-- A PASS clears a failure only if it repeated the failed steps.
CREATE OR REPLACE VIEW lcmqa.v_units AS
SELECT module, serial, simulated, runs, first_station, first_tested, first_verdict, last_tested,
       last_verdict,
       CASE WHEN runs > 1 AND EXISTS (
           SELECT FROM unnest(ids, verdicts) WITH ORDINALITY AS r (id, verdict, place)
           JOIN lcmqa.steps s ON s.run_id = r.id
           GROUP BY s.name
           HAVING max(place) FILTER (WHERE s.outcome = 'FAIL')
                  > coalesce(max(place) FILTER (WHERE s.outcome = 'PASS' AND verdict = 'PASS'), 0))
       THEN 'FAIL' ELSE last_verdict END AS final_verdict
FROM (SELECT module, min(serial) AS serial, simulated, count(*) AS runs,
             (array_agg(station ORDER BY attempt))[1] AS first_station,
             (array_agg(started ORDER BY attempt))[1] AS first_tested,
             (array_agg(verdict ORDER BY attempt))[1] AS first_verdict,
             (array_agg(started ORDER BY attempt DESC))[1] AS last_tested,
             (array_agg(verdict ORDER BY attempt DESC))[1] AS last_verdict,
             array_agg(run_id ORDER BY attempt) AS ids,
             array_agg(verdict ORDER BY attempt) AS verdicts
      FROM lcmqa.v_serial_history WHERE verdict IN ('PASS', 'FAIL') AND voided_by IS NULL
      GROUP BY module, lower(serial), simulated) u;

CREATE OR REPLACE VIEW lcmqa.v_yield AS
SELECT module, simulated, (first_tested AT TIME ZONE 'UTC')::date AS day, count(*) AS units,
       count(*) FILTER (WHERE first_verdict = 'PASS') AS passed_first,
       count(*) FILTER (WHERE final_verdict = 'PASS') AS passed_last,
       avg((first_verdict = 'PASS')::integer)::float8 AS first_pass_yield,
       avg((final_verdict = 'PASS')::integer)::float8 AS final_yield
FROM lcmqa.v_units GROUP BY 1, 2, 3;

-- lcmqa_bench adds records and sees only their keys. lcmqa_reader reads. An owner who may not
-- create roles gets the tables without them.
DO $$
DECLARE
    item text;
BEGIN
    FOREACH item IN ARRAY ARRAY['lcmqa_bench', 'lcmqa_reader'] LOOP
        IF to_regrole(item) IS NULL THEN
            EXECUTE format('CREATE ROLE %I NOLOGIN', item);
        END IF;
    END LOOP;
    GRANT USAGE ON SCHEMA lcmqa TO lcmqa_bench, lcmqa_reader;
    GRANT SELECT ON ALL TABLES IN SCHEMA lcmqa TO lcmqa_reader;
    GRANT SELECT ON lcmqa.schema_versions TO lcmqa_bench;
    FOR item IN SELECT table_name FROM information_schema.columns
                WHERE table_schema = 'lcmqa' AND column_name = 'row_key' LOOP
        EXECUTE format('GRANT INSERT, SELECT (row_key) ON lcmqa.%I TO lcmqa_bench', item);
    END LOOP;
EXCEPTION WHEN insufficient_privilege THEN
    RAISE WARNING 'the roles were not set up: %', SQLERRM;
END $$;

INSERT INTO lcmqa.schema_versions VALUES ({version}) ON CONFLICT DO NOTHING;

-- name: central-exists
SELECT count(to_regclass('lcmqa.schema_versions'));

-- name: central-version
SELECT coalesce(max(version), 0) FROM lcmqa.schema_versions;

-- name: central-has-row
SELECT count(row_key) FROM lcmqa."{table}" WHERE row_key = '{key}';

-- name: central-copy
COPY lcmqa."{table}" (row_key, database_id, {columns}) FROM STDIN;

-- name: central-copy-new
CREATE TEMPORARY TABLE arriving (row_key uuid, database_id uuid) ON COMMIT DROP;
ALTER TABLE arriving {additions};
COPY arriving (row_key, database_id, {columns}) FROM STDIN;
INSERT INTO lcmqa."{table}" (row_key, database_id, {columns})
SELECT * FROM arriving ORDER BY seq ON CONFLICT DO NOTHING;
