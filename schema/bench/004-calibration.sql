-- What each board has been taught. The latest row of a board, kind, quantity and module is in force.
CREATE TABLE calibrations (
    seq               INTEGER PRIMARY KEY,
    id                TEXT NOT NULL UNIQUE,
    board             TEXT NOT NULL, -- its USB serial number; '' if it has none
    simulated         INTEGER NOT NULL CHECK (simulated IN (0, 1)),
    kind              TEXT NOT NULL CHECK (kind IN ('zero', 'meter', 'sample')),
    quantity          TEXT, -- of a zero or a meter
    module            TEXT, -- of a sample
    gain              REAL, -- meter: true = gain × reading + bias
    bias              REAL, -- zero: the reading with an empty socket
    luminance_per_lux REAL,
    x                 REAL,
    y                 REAL,
    reference         TEXT, -- the meter or the sample that was used
    operator          TEXT,
    performed         TEXT NOT NULL,
    due               TEXT NOT NULL -- the last UTC day on which it is good
) STRICT;
