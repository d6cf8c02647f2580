-- Runs, with all that a report needs, and photos. docs/database.md describes the views.

-- One row: what the central database calls this file. A copy or a backup keeps the name.
CREATE TABLE databases (
    seq INTEGER PRIMARY KEY,
    id  TEXT NOT NULL UNIQUE
) STRICT;
INSERT INTO databases (id) VALUES (lower(hex(randomblob(16))));

-- Module files as they stood, each text once.
CREATE TABLE module_texts (
    seq    INTEGER PRIMARY KEY,
    id     TEXT NOT NULL UNIQUE,
    sha256 TEXT NOT NULL UNIQUE,
    text   TEXT NOT NULL
) STRICT;

CREATE TABLE runs (
    seq           INTEGER PRIMARY KEY, -- the order of storing, whatever the clock said
    id            TEXT NOT NULL UNIQUE,
    module        TEXT NOT NULL,
    module_text   INTEGER REFERENCES module_texts (seq),
    serial        TEXT NOT NULL COLLATE NOCASE,
    procedure     TEXT NOT NULL,
    lot           TEXT COLLATE NOCASE,
    operator      TEXT,
    station       TEXT,
    fixture       TEXT,
    calibration   TEXT,
    software      TEXT,
    started       TEXT NOT NULL,
    finished      TEXT,
    simulated     INTEGER NOT NULL CHECK (simulated IN (0, 1)),
    verdict       TEXT NOT NULL CHECK (verdict IN ('PASS', 'FAIL', 'INCOMPLETE', 'ERROR')),
    message       TEXT,
    bench_seconds REAL,
    usb_transfers INTEGER NOT NULL DEFAULT 0,
    violations    TEXT NOT NULL DEFAULT '[]', -- these three are JSON arrays of strings
    left_out      TEXT NOT NULL DEFAULT '[]',
    items         TEXT NOT NULL DEFAULT '[]'
) STRICT;
CREATE INDEX runs_by_serial ON runs (serial);
CREATE INDEX runs_by_lot ON runs (lot) WHERE lot IS NOT NULL;

CREATE TABLE steps (
    seq       INTEGER PRIMARY KEY,
    run       INTEGER NOT NULL REFERENCES runs (seq),
    position  INTEGER NOT NULL, -- from 0
    name      TEXT NOT NULL,
    title     TEXT,
    outcome   TEXT NOT NULL,
    judged_by TEXT,
    detail    TEXT,
    seconds   REAL
) STRICT;
CREATE UNIQUE INDEX steps_by_run ON steps (run, position);

CREATE TABLE measurements (
    seq             INTEGER PRIMARY KEY,
    run             INTEGER NOT NULL REFERENCES runs (seq),
    step            INTEGER NOT NULL, -- the step's position
    name            TEXT NOT NULL,
    value           REAL,             -- NULL if missing or saturated
    unit            TEXT,
    min             REAL,
    typ             REAL,
    max             REAL,
    limit_source    TEXT NOT NULL,
    limit_reference TEXT,
    outcome         TEXT NOT NULL
) STRICT;
CREATE INDEX measurements_by_run ON measurements (run);

CREATE TABLE curves (
    seq    INTEGER PRIMARY KEY,
    run    INTEGER NOT NULL REFERENCES runs (seq),
    step   INTEGER NOT NULL,
    name   TEXT NOT NULL,
    x_unit TEXT,
    y_unit TEXT,
    points TEXT NOT NULL -- JSON, [[x, y], ...], to six significant digits
) STRICT;
CREATE INDEX curves_by_run ON curves (run);

CREATE TABLE defects (
    seq    INTEGER PRIMARY KEY,
    run    INTEGER NOT NULL REFERENCES runs (seq),
    step   TEXT, -- the step's name
    item   TEXT NOT NULL,
    aql    REAL,
    detail TEXT
) STRICT;
CREATE INDEX defects_by_run ON defects (run);

-- A person's answers to rows of the feedback sheet.
CREATE TABLE row_answers (
    seq       INTEGER PRIMARY KEY,
    run       INTEGER NOT NULL REFERENCES runs (seq),
    sheet_row TEXT NOT NULL,
    outcome   TEXT NOT NULL,
    remark    TEXT
) STRICT;
CREATE INDEX row_answers_by_run ON row_answers (run);

CREATE TABLE blemishes (
    seq           INTEGER PRIMARY KEY,
    run           INTEGER NOT NULL REFERENCES runs (seq),
    kind          TEXT NOT NULL,
    length_um     INTEGER,
    width_um      INTEGER,
    x_um          INTEGER,
    y_um          INTEGER,
    depth_um      INTEGER,
    thickness_um  INTEGER,
    seal_width_um INTEGER,
    side_um       INTEGER,
    pad_length_um INTEGER,
    margin_um     INTEGER
) STRICT;
CREATE INDEX blemishes_by_run ON blemishes (run);

-- A checksum of each run's rows. SQLite's own check cannot see a changed letter or digit.
CREATE TABLE run_seals (
    seq    INTEGER PRIMARY KEY,
    run    INTEGER NOT NULL UNIQUE REFERENCES runs (seq),
    digest BLOB NOT NULL
) STRICT;

CREATE TABLE run_voids (
    seq    INTEGER PRIMARY KEY,
    id     TEXT NOT NULL UNIQUE,
    run    INTEGER NOT NULL UNIQUE REFERENCES runs (seq),
    who    TEXT NOT NULL,
    why    TEXT NOT NULL,
    voided TEXT NOT NULL
) STRICT;

CREATE TABLE attachments (
    seq        INTEGER PRIMARY KEY,
    id         TEXT NOT NULL UNIQUE,
    run_id     TEXT, -- no foreign key: a photo may be taken before its run is saved
    lot        TEXT,
    serial     TEXT COLLATE NOCASE,
    file_name  TEXT NOT NULL,
    media_type TEXT NOT NULL,
    caption    TEXT,
    added_by   TEXT,
    added      TEXT NOT NULL,
    sha256     TEXT NOT NULL,
    content    BLOB NOT NULL
) STRICT;
CREATE INDEX attachments_by_run ON attachments (run_id);

-- Runs that have begun and are not saved yet. A table named local_* holds no records: its rows may
-- be deleted, and are not synced.
CREATE TABLE local_open_runs (
    seq         INTEGER PRIMARY KEY,
    id          TEXT NOT NULL UNIQUE,
    module      TEXT NOT NULL,
    module_text INTEGER REFERENCES module_texts (seq),
    serial      TEXT NOT NULL,
    procedure   TEXT NOT NULL,
    lot         TEXT,
    operator    TEXT,
    station     TEXT,
    fixture     TEXT,
    calibration TEXT,
    software    TEXT,
    started     TEXT NOT NULL,
    simulated   INTEGER NOT NULL
) STRICT;

CREATE VIEW v_runs AS
SELECT r.seq, r.id, r.module, r.serial, r.procedure, r.lot, r.operator, r.station, r.fixture,
       r.started, r.finished, r.simulated, r.verdict, r.message, r.bench_seconds,
       v.who AS voided_by, v.why AS void_reason
FROM runs r LEFT JOIN run_voids v ON v.run = r.seq;

-- The runs that count towards a yield or a lot.
CREATE VIEW v_judged_runs AS
SELECT seq, id, module, serial, procedure, lot, operator, station, started, simulated, verdict
FROM v_runs WHERE verdict IN ('PASS', 'FAIL') AND voided_by IS NULL;

CREATE VIEW v_steps AS
SELECT r.id AS run_id, r.module, r.serial, r.lot, r.started, r.simulated, r.verdict, r.voided_by,
       s.position, s.name AS step, s.outcome, s.judged_by, s.detail, s.seconds
FROM v_runs r JOIN steps s ON s.run = r.seq;

CREATE VIEW v_measurements AS
SELECT r.id AS run_id, r.module, r.serial, r.lot, r.started, r.simulated, r.verdict, r.voided_by,
       s.name AS step, m.name, m.value, m.unit, m.min, m.max, m.limit_source, m.outcome
FROM v_runs r JOIN measurements m ON m.run = r.seq
JOIN steps s ON s.run = m.run AND s.position = m.step;

CREATE VIEW v_defects AS
SELECT r.id AS run_id, r.module, r.serial, r.lot, r.started, r.simulated, r.verdict, r.voided_by,
       d.step, d.item, d.aql, d.detail
FROM v_runs r JOIN defects d ON d.run = r.seq;

-- A PASS clears a failure only if it repeated the failed steps.
CREATE VIEW v_units AS
SELECT u.module, u.serial, u.simulated, u.runs, f.started AS first_tested,
       f.verdict AS first_verdict, l.started AS last_tested, l.verdict AS last_verdict,
       iif(u.runs > 1 AND EXISTS (
           SELECT 1 FROM v_judged_runs bad JOIN steps s ON s.run = bad.seq AND s.outcome = 'FAIL'
           WHERE (bad.serial, bad.module, bad.simulated) = (u.serial, u.module, u.simulated)
             AND NOT EXISTS (
                 SELECT 1 FROM v_judged_runs good JOIN steps t ON t.run = good.seq
                 WHERE (good.serial, good.module, good.simulated)
                       = (u.serial, u.module, u.simulated)
                   AND good.seq > bad.seq AND good.verdict = 'PASS'
                   AND t.name = s.name AND t.outcome = 'PASS')),
           'FAIL', l.verdict) AS final_verdict
FROM (SELECT module, serial, simulated, count(*) AS runs, min(seq) AS first_seq,
             max(seq) AS last_seq
      FROM v_judged_runs GROUP BY module, serial, simulated) u
JOIN runs f ON f.seq = u.first_seq JOIN runs l ON l.seq = u.last_seq;

CREATE VIEW v_yield AS
SELECT module, simulated, substr(first_tested, 1, 10) AS day, count(*) AS units,
       sum(first_verdict = 'PASS') AS passed_first, sum(final_verdict = 'PASS') AS passed_last,
       avg(first_verdict = 'PASS') AS first_pass_yield, avg(final_verdict = 'PASS') AS final_yield
FROM v_units GROUP BY module, simulated, day;
