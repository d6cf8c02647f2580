-- Saving, loading and recovering runs.
--
-- A run's seal covers the columns of load-run-head and of the load-run-* queries after it, in
-- their order. So a new column goes last, and is NULL in old rows.

-- name: add-module-text
INSERT INTO module_texts (id, sha256, text) VALUES (:id, :sha256, :text);

-- name: find-module-text
SELECT seq FROM module_texts WHERE sha256 = :sha256;

-- name: load-module-text
SELECT text, sha256 FROM module_texts WHERE seq = :seq;

-- name: add-open-run
INSERT INTO local_open_runs (id, module, module_text, serial, procedure, lot, operator, station,
                             fixture, calibration, software, started, simulated)
VALUES (:id, :module, :module_text, :serial, :procedure, :lot, :operator, :station,
        :fixture, :calibration, :software, :started, :simulated);

-- name: list-open-runs
SELECT id FROM local_open_runs ORDER BY seq;

-- name: remove-open-run
DELETE FROM local_open_runs WHERE id = :id;

-- name: keep-open-run
INSERT INTO runs (id, module, module_text, serial, procedure, lot, operator, station, fixture,
                  calibration, software, started, simulated, verdict, message, bench_seconds)
SELECT id, module, module_text, serial, procedure, lot, operator, station, fixture,
       calibration, software, started, simulated, 'INCOMPLETE',
       'the run was cut off: its station stopped before it stored a verdict', 0
FROM local_open_runs WHERE id = :id;

-- name: add-run
INSERT INTO runs (id, module, module_text, serial, procedure, lot, operator, station, fixture,
                  calibration, software, started, finished, simulated, verdict, message,
                  bench_seconds, usb_transfers, violations, left_out, items)
VALUES (:id, :module, :module_text, :serial, :procedure, :lot, :operator, :station, :fixture,
        :calibration, :software, :started, :finished, :simulated, :verdict, :message,
        :bench_seconds, :usb_transfers, :violations, :left_out, :items);

-- name: add-run-step
INSERT INTO steps (run, position, name, title, outcome, judged_by, detail, seconds)
VALUES (:run, :position, :name, :title, :outcome, :judged_by, :detail, :seconds);

-- name: add-run-measurement
INSERT INTO measurements (run, step, name, value, unit, min, typ, max, limit_source,
                          limit_reference, outcome)
VALUES (:run, :step, :name, :value, :unit, :min, :typ, :max, :limit_source,
        :limit_reference, :outcome);

-- name: add-run-curve
INSERT INTO curves (run, step, name, x_unit, y_unit, points)
VALUES (:run, :step, :name, :x_unit, :y_unit, :points);

-- name: add-run-defect
INSERT INTO defects (run, step, item, aql, detail) VALUES (:run, :step, :item, :aql, :detail);

-- name: add-run-row
INSERT INTO row_answers (run, sheet_row, outcome, remark)
VALUES (:run, :sheet_row, :outcome, :remark);

-- name: add-run-blemish
INSERT INTO blemishes (run, kind, length_um, width_um, x_um, y_um, depth_um, thickness_um,
                       seal_width_um, side_um, pad_length_um, margin_um)
VALUES (:run, :kind, nullif(:length_um, :unknown), nullif(:width_um, :unknown),
        nullif(:x_um, :unknown), nullif(:y_um, :unknown), nullif(:depth_um, :unknown),
        nullif(:thickness_um, :unknown), nullif(:seal_width_um, :unknown),
        nullif(:side_um, :unknown), nullif(:pad_length_um, :unknown), nullif(:margin_um, :unknown));

-- name: add-run-seal
INSERT INTO run_seals (run, digest) VALUES (:run, :digest);

-- name: load-run-seal
SELECT digest FROM run_seals WHERE run = :run;

-- name: add-run-void
INSERT INTO run_voids (id, run, who, why, voided)
SELECT :id, seq, :who, :why, :voided FROM runs WHERE id = :run_id;

-- name: find-runs
SELECT r.*, v.who AS voided_by, v.why AS void_reason
FROM runs r LEFT JOIN run_voids v ON v.run = r.seq WHERE TRUE;

-- name: load-run-head
SELECT id, module, module_text, serial, procedure, lot, operator, station, fixture, calibration,
       software, started, finished, simulated, verdict, message, bench_seconds, usb_transfers,
       violations, left_out, items
FROM runs WHERE seq = :run;

-- name: load-run-steps
SELECT position, name, title, outcome, judged_by, detail, seconds
FROM steps WHERE run = :run ORDER BY position;

-- name: load-run-measurements
SELECT step, name, value, unit, min, typ, max, limit_source, limit_reference, outcome
FROM measurements WHERE run = :run ORDER BY seq;

-- name: load-run-curves
SELECT step, name, x_unit, y_unit, points FROM curves WHERE run = :run ORDER BY seq;

-- name: load-run-defects
SELECT step, item, aql, detail FROM defects WHERE run = :run ORDER BY seq;

-- name: load-run-rows
SELECT sheet_row, outcome, remark FROM row_answers WHERE run = :run ORDER BY seq;

-- name: load-run-blemishes
SELECT kind, length_um, width_um, x_um, y_um, depth_um, thickness_um, seal_width_um, side_um,
       pad_length_um, margin_um
FROM blemishes WHERE run = :run ORDER BY seq;

-- name: list-json-strings
SELECT value FROM json_each(:list);
