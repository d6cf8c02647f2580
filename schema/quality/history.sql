-- What the quality report and the exports read. history.c takes columns by their position.

-- name: history-runs
SELECT r.seq, r.module, r.serial, r.lot, r.started, r.verdict,
       r.seq IN (SELECT run FROM run_voids),
       EXISTS (SELECT 1 FROM v_exposures e
               WHERE e.serial = r.serial AND e.module = r.module AND e.simulated = r.simulated
                     AND e.baseline_seq < r.seq)
FROM runs r
WHERE r.simulated = :simulated AND (:module IS NULL OR r.module = :module)
      AND (:procedure IS NULL OR r.procedure = :procedure)
      AND (:until IS NULL OR substr(r.started, 1, 10) <= :until)
ORDER BY r.seq;

-- name: history-readings
SELECT name, value, outcome, min, max FROM measurements WHERE run = :run AND value IS NOT NULL;

-- name: history-items
SELECT DISTINCT item FROM defects WHERE run = :run;

-- name: history-run-id
SELECT id FROM runs WHERE seq = :run;

-- name: history-steps-not-cleared
SELECT 1 FROM steps f
WHERE f.run = :failed AND f.outcome = 'FAIL' AND NOT EXISTS (
    SELECT 1 FROM steps p WHERE p.run = :passed AND p.name = f.name AND p.outcome = 'PASS');

-- name: history-measurement-names
SELECT m.name, coalesce(m.unit, '') AS unit
FROM runs r JOIN measurements m ON m.run = r.seq
WHERE (:module IS NULL OR r.module = :module) AND (:simulated IS NULL OR r.simulated = :simulated);

-- name: history-lots
SELECT lot AS name, module, supplier, received, decision FROM v_lots WHERE simulated = :simulated;
