-- Saving and loading lots and suppliers' histories. :lot is a lot's id.

-- name: lot-find-criteria
SELECT seq FROM lot_criteria WHERE classes = :classes;

-- name: lot-add-criteria
INSERT INTO lot_criteria (id, classes) VALUES (:id, :classes);

-- name: lot-add
INSERT INTO lots (id, name, name_key, module, criteria, size, supplier, supplier_key, order_number,
                  date_code, rohs, received, resubmits, opened, seed, simulated, level, scheme,
                  standard, common_letter, runs_before)
VALUES (:id, :name, :name_key, :module, :criteria, :size, :supplier, :supplier_key, :order_number,
        :date_code, :rohs, :received, :resubmits, :opened, :seed, :simulated, :level, :scheme,
        :standard, :common_letter, coalesce((SELECT max(seq) FROM runs), 0));

-- name: lot-widen-cache
PRAGMA cache_size = -49152;

-- name: lot-find
SELECT l.id, l.name, l.module, l.size, l.supplier, l.order_number, l.date_code, l.rohs, l.received,
       l.resubmits, l.opened, l.seed, l.simulated, l.level, l.scheme, l.standard, l.common_letter,
       k.classes, c.decision, c.reason, c.who, c.closed,
       EXISTS (SELECT 1 FROM lot_plans WHERE lot = l.seq) AS plan_fixed,
       EXISTS (SELECT 1 FROM runs WHERE lot = l.name) AS has_runs
FROM lots l JOIN lot_criteria k ON k.seq = l.criteria LEFT JOIN lot_closures c ON c.lot = l.seq
WHERE l.name_key = :name_key;

-- name: lot-list
SELECT name FROM lots l
WHERE NOT (:only_open AND EXISTS (SELECT 1 FROM lot_closures WHERE lot = l.seq))
ORDER BY seq DESC LIMIT :limit;

-- name: lot-add-plan
INSERT INTO lot_plans (lot, aql, severity, reason, code_letter, n1, ac1, re1, n2, ac2, re2)
SELECT seq, :aql, :severity, :reason, :code_letter, :n1, :ac1, :re1, nullif(:n2, 0),
       iif(:n2, :ac2, NULL), iif(:n2, :re2, NULL)
FROM lots WHERE id = :lot;

-- name: lot-load-classes
SELECT p.aql, p.severity, p.reason, p.code_letter, p.n1, p.ac1, p.re1, p.n2, p.ac2, p.re2,
       r.sample_size, r.inspected, r.defectives, r.decision
FROM lots l JOIN lot_plans p ON p.lot = l.seq
LEFT JOIN lot_results r ON r.lot = l.seq AND r.aql = p.aql
WHERE l.id = :lot;

-- name: lot-add-closure
INSERT INTO lot_closures (id, lot, decision, reason, who, closed)
SELECT :id, seq, :decision, :reason, :who, :now FROM lots WHERE id = :lot;

-- name: lot-add-result
INSERT INTO lot_results (lot, aql, sample_size, inspected, defectives, decision)
SELECT seq, :aql, :sample_size, :inspected, :defectives, :decision FROM lots WHERE id = :lot;

-- name: lot-add-closing-runs
INSERT INTO lot_closing_runs (lot, run_id, voided)
SELECT l.seq, r.id, r.voided_by IS NOT NULL FROM lots l, v_runs r
WHERE l.id = :lot AND r.seq IN (SELECT run FROM v_lot_runs WHERE lot_id = :lot) ORDER BY r.seq;

-- name: lot-run-ids
SELECT id FROM runs WHERE seq IN (SELECT run FROM v_lot_runs WHERE lot_id = :lot) ORDER BY seq;

-- name: lot-closed-with-run
SELECT l.name FROM lot_closing_runs c JOIN lots l ON l.seq = c.lot WHERE c.run_id = :run LIMIT 1;

-- name: lot-module-text
SELECT t.text FROM v_judged_runs j JOIN runs r ON r.seq = j.seq
JOIN module_texts t ON t.seq = r.module_text WHERE j.lot = :name ORDER BY j.seq DESC LIMIT 1;

-- name: lot-load-closing-runs
SELECT run_id, voided FROM lots l JOIN lot_closing_runs c ON c.lot = l.seq WHERE l.id = :lot;

-- name: lot-serials
SELECT serial FROM v_runs WHERE lot = :name AND verdict != 'ERROR' AND voided_by IS NULL;

-- name: lot-serial-under-test
SELECT serial FROM local_open_runs WHERE lot = :name;

-- name: lot-add-disposition
INSERT INTO lot_dispositions (id, lot, kind, who, why, decided)
SELECT :id, seq, :kind, :who, :why, :now FROM lots WHERE id = :lot;

-- name: lot-load-dispositions
SELECT kind, who, why, decided FROM lots l JOIN lot_dispositions d ON d.lot = l.seq
WHERE l.id = :lot ORDER BY d.seq;

-- name: lot-add-event
INSERT INTO supplier_events (id, supplier_key, module, simulated, kind, lot, who, why, recorded)
VALUES (:id, :supplier_key, :module, :simulated, :kind, (SELECT seq FROM lots WHERE id = :lot),
        :who, :why, :now);

-- name: lot-load-events
SELECT e.kind, e.who, e.why, l.name, p.aql, p.severity, p.code_letter, p.n1, p.ac1, p.re1, p.n2,
       p.ac2, p.re2, r.sample_size, r.inspected, r.defectives, r.decision
FROM supplier_events e LEFT JOIN lots l ON l.seq = e.lot
LEFT JOIN lot_plans p ON p.lot = e.lot
LEFT JOIN lot_results r ON r.lot = e.lot AND r.aql = p.aql
WHERE e.supplier_key = :supplier_key AND e.module = :module AND e.simulated = :simulated
ORDER BY e.seq, p.aql;

-- name: lot-latest-of-source
SELECT name FROM lots
WHERE supplier_key = :supplier_key AND module = :module AND simulated = :simulated
ORDER BY seq DESC LIMIT 1;
