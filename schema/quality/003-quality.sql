-- Reliability stresses and the feedback sheets that customers return. Rows are only ever added.

CREATE TABLE exposures (
    seq INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    module TEXT NOT NULL,
    serial TEXT NOT NULL COLLATE NOCASE,
    simulated INTEGER NOT NULL CHECK (simulated IN (0, 1)),
    stress TEXT NOT NULL,
    title TEXT NOT NULL,
    conditions TEXT NOT NULL,
    hours REAL NOT NULL,
    recovery_hours REAL NOT NULL,
    baseline_run_id TEXT NOT NULL REFERENCES runs (id),
    entered TEXT NOT NULL,
    entered_by TEXT,
    note TEXT,
    logged TEXT NOT NULL
) STRICT;
CREATE INDEX exposures_by_serial ON exposures (serial);

CREATE TABLE exposure_ends (
    seq INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    exposure_id TEXT NOT NULL UNIQUE REFERENCES exposures (id),
    removed TEXT NOT NULL,
    ready TEXT NOT NULL, -- the end of the recovery
    removed_by TEXT,
    note TEXT,
    logged TEXT NOT NULL
) STRICT;

CREATE TABLE exposure_cancellations (
    seq INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    exposure_id TEXT NOT NULL UNIQUE REFERENCES exposures (id),
    who TEXT NOT NULL,
    why TEXT NOT NULL,
    logged TEXT NOT NULL
) STRICT;

CREATE TABLE returned_sheets (
    seq INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    module TEXT NOT NULL,
    customer TEXT NOT NULL,
    serials TEXT,
    signed TEXT NOT NULL,
    summary TEXT,
    entered_by TEXT,
    logged TEXT NOT NULL
) STRICT;

CREATE TABLE returned_rows (
    seq INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    sheet_id TEXT NOT NULL REFERENCES returned_sheets (id),
    form_row TEXT NOT NULL,
    label TEXT NOT NULL,
    outcome TEXT NOT NULL CHECK (outcome IN ('PASS', 'FAIL', 'INCOMPLETE')),
    remark TEXT,
    UNIQUE (sheet_id, form_row)
) STRICT;

-- What was done about an NG row. The one that closes it is the last.
CREATE TABLE returned_row_actions (
    seq INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    row_id TEXT NOT NULL REFERENCES returned_rows (id),
    closes INTEGER NOT NULL CHECK (closes IN (0, 1)),
    who TEXT NOT NULL,
    what TEXT NOT NULL,
    logged TEXT NOT NULL
) STRICT;
CREATE INDEX returned_row_actions_by_row ON returned_row_actions (row_id);
CREATE UNIQUE INDEX returned_rows_close_once ON returned_row_actions (row_id) WHERE closes;

-- The retest is the unit's first judged run once it has recovered. A PASS is one only if it is a
-- production test at least, or repeats every step of the baseline.
CREATE VIEW v_exposures AS
SELECT x.*, r.id AS retest_run_id, r.verdict AS retest_verdict
FROM (SELECT e.seq, e.id, e.module, e.serial, e.simulated, e.stress, e.title, e.conditions, e.hours,
             e.recovery_hours, e.baseline_run_id, b.seq AS baseline_seq, e.entered, e.entered_by,
             e.note AS entry_note, o.removed, o.removed_by, o.note AS removal_note, o.ready
      FROM exposures e JOIN runs b ON b.id = e.baseline_run_id
      LEFT JOIN exposure_ends o ON o.exposure_id = e.id
      WHERE e.id NOT IN (SELECT exposure_id FROM exposure_cancellations)) x
LEFT JOIN runs r ON r.seq = (
    SELECT min(j.seq) FROM v_judged_runs j
    WHERE j.serial = x.serial AND j.module = x.module AND j.simulated = x.simulated
          AND j.seq > x.baseline_seq AND j.started >= x.ready
          AND (j.verdict = 'FAIL' OR j.procedure IN ('production', 'incoming', 'sample')
               OR NOT EXISTS (SELECT name FROM steps WHERE run = x.baseline_seq
                              EXCEPT SELECT name FROM steps WHERE run = j.seq)));

CREATE VIEW v_returned_rows AS
SELECT s.id AS sheet_id, s.module, s.customer, s.serials, s.signed, r.form_row, r.label, r.outcome,
       r.remark, a.logged AS closed, a.who AS closed_by, a.what AS closing_action
FROM returned_sheets s JOIN returned_rows r ON r.sheet_id = s.id
LEFT JOIN returned_row_actions a ON a.row_id = r.id AND a.closes = 1;

-- A lot's runs, and its units' failures in runs that named no lot since it was opened. Not those
-- after a stress, nor those of a serial number that another lot had last.
CREATE VIEW v_lot_runs AS
SELECT l.id AS lot_id, r.seq AS run
FROM lots l JOIN runs r ON r.lot = l.name AND r.module = l.module AND r.simulated = l.simulated
UNION ALL
SELECT DISTINCT l.id, f.seq
FROM lots l CROSS JOIN runs r ON r.lot = l.name
CROSS JOIN runs f INDEXED BY runs_by_serial ON f.serial = r.serial
WHERE f.lot IS NULL AND f.verdict = 'FAIL' AND f.seq > l.runs_before AND f.module = l.module
      AND f.simulated = l.simulated
      AND NOT EXISTS (SELECT 1 FROM v_exposures e
                      WHERE e.serial = f.serial AND e.module = f.module
                            AND e.simulated = f.simulated AND e.baseline_seq < f.seq
                            AND e.baseline_seq > l.runs_before)
      AND l.name = coalesce((SELECT o.lot FROM runs o INDEXED BY runs_by_serial
                             WHERE o.serial = f.serial AND o.module = f.module AND o.lot IS NOT NULL
                                   AND o.simulated = f.simulated
                                   AND o.seq BETWEEN l.runs_before + 1 AND f.seq
                             ORDER BY o.seq DESC LIMIT 1), l.name);
