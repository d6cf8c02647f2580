-- Lots, their plans and decisions, and each supplier's history. docs/inspector.md describes the views.

-- The inspection items of each class as they stood, each list once.
CREATE TABLE lot_criteria (
    seq     INTEGER PRIMARY KEY,
    id      TEXT NOT NULL UNIQUE, -- the SHA-256 of the text
    classes TEXT NOT NULL         -- a line for each: its AQL, then its items
) STRICT;

CREATE TABLE lots (
    seq           INTEGER PRIMARY KEY,
    id            TEXT NOT NULL UNIQUE,
    name          TEXT NOT NULL,
    name_key      TEXT NOT NULL,
    module        TEXT NOT NULL,
    criteria      INTEGER NOT NULL REFERENCES lot_criteria (seq),
    size          INTEGER NOT NULL CHECK (size > 0),
    supplier      TEXT NOT NULL,
    supplier_key  TEXT NOT NULL,
    order_number  TEXT,
    date_code     TEXT,
    rohs          TEXT,
    received      TEXT NOT NULL,
    resubmits     TEXT,
    opened        TEXT NOT NULL,
    seed          INTEGER NOT NULL,
    simulated     INTEGER NOT NULL CHECK (simulated IN (0, 1)),
    level         TEXT NOT NULL,
    scheme        TEXT NOT NULL,
    standard      TEXT NOT NULL,
    common_letter INTEGER NOT NULL,
    runs_before   INTEGER NOT NULL -- the last run that was stored when it was opened
) STRICT;
CREATE UNIQUE INDEX lots_by_name ON lots (name_key);

-- Written when inspection begins. A single plan has no n2.
CREATE TABLE lot_plans (
    seq         INTEGER PRIMARY KEY,
    lot         INTEGER NOT NULL REFERENCES lots (seq),
    aql         REAL NOT NULL,
    severity    TEXT NOT NULL,
    reason      TEXT NOT NULL,
    code_letter TEXT NOT NULL,
    n1          INTEGER NOT NULL,
    ac1         INTEGER NOT NULL,
    re1         INTEGER NOT NULL,
    n2          INTEGER,
    ac2         INTEGER,
    re2         INTEGER
) STRICT;
CREATE UNIQUE INDEX lot_plans_by_lot ON lot_plans (lot, aql);

CREATE TABLE lot_closures (
    seq      INTEGER PRIMARY KEY,
    id       TEXT NOT NULL UNIQUE,
    lot      INTEGER NOT NULL UNIQUE REFERENCES lots (seq),
    decision TEXT NOT NULL CHECK (decision IN ('ACCEPT', 'REJECT')),
    reason   TEXT NOT NULL,
    who      TEXT,
    closed   TEXT NOT NULL
) STRICT;

-- Each class at closing. One can be OPEN where another had already rejected the lot.
CREATE TABLE lot_results (
    seq         INTEGER PRIMARY KEY,
    lot         INTEGER NOT NULL REFERENCES lots (seq),
    aql         REAL NOT NULL,
    sample_size INTEGER NOT NULL,
    inspected   INTEGER NOT NULL,
    defectives  INTEGER NOT NULL,
    decision    TEXT NOT NULL
) STRICT;
CREATE UNIQUE INDEX lot_results_by_lot ON lot_results (lot, aql);

-- The runs that a lot had at closing, so that nothing later changes it.
CREATE TABLE lot_closing_runs (
    seq    INTEGER PRIMARY KEY,
    lot    INTEGER NOT NULL REFERENCES lots (seq),
    run_id TEXT NOT NULL,
    voided INTEGER NOT NULL
) STRICT;
CREATE INDEX lot_closing_runs_by_lot ON lot_closing_runs (lot);

CREATE TABLE lot_dispositions (
    seq     INTEGER PRIMARY KEY,
    id      TEXT NOT NULL UNIQUE,
    lot     INTEGER NOT NULL REFERENCES lots (seq),
    kind    TEXT NOT NULL CHECK (kind IN ('return', 'sort', 'concession')),
    who     TEXT NOT NULL,
    why     TEXT NOT NULL,
    decided TEXT NOT NULL
) STRICT;
CREATE INDEX lot_dispositions_by_lot ON lot_dispositions (lot);

-- What switching follows, in order: first submissions as they are closed, and people's decisions.
CREATE TABLE supplier_events (
    seq          INTEGER PRIMARY KEY,
    id           TEXT NOT NULL UNIQUE,
    supplier_key TEXT NOT NULL,
    module       TEXT NOT NULL,
    simulated    INTEGER NOT NULL,
    kind         TEXT NOT NULL CHECK (kind IN ('lot', 'approve', 'withdraw', 'resume')),
    lot          INTEGER REFERENCES lots (seq),
    who          TEXT,
    why          TEXT,
    recorded     TEXT NOT NULL
) STRICT;
CREATE INDEX supplier_events_by_source ON supplier_events (supplier_key, module, simulated);

CREATE VIEW v_lots AS
SELECT l.id, l.name AS lot, l.module, l.size, l.supplier, l.order_number, l.date_code, l.rohs,
       l.received, l.resubmits, l.simulated, coalesce(c.decision, 'OPEN') AS decision, c.reason,
       c.who AS closed_by, c.closed, d.kind AS disposition, d.who AS disposed_by,
       d.why AS disposition_reason
FROM lots l LEFT JOIN lot_closures c ON c.lot = l.seq
LEFT JOIN lot_dispositions d
       ON d.seq = (SELECT max(x.seq) FROM lot_dispositions x WHERE x.lot = l.seq);

CREATE VIEW v_lot_classes AS
SELECT l.name AS lot, l.module, l.supplier, l.simulated, p.aql, p.severity, p.n1, p.ac1, p.re1,
       p.n2, p.ac2, p.re2, r.inspected, r.defectives, coalesce(r.decision, 'OPEN') AS decision
FROM lots l JOIN lot_plans p ON p.lot = l.seq
LEFT JOIN lot_results r ON r.lot = l.seq AND r.aql = p.aql;
