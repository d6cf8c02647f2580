-- The log of reliability stresses.

-- name: exposure-add
INSERT INTO exposures (id, module, serial, simulated, stress, title, conditions, hours,
                       recovery_hours, baseline_run_id, entered, entered_by, note, logged)
VALUES (:id, :module, :serial, :simulated, :stress, :title, :conditions, :hours,
        :recovery_hours, :baseline_run_id, :entered, :entered_by, :note, :logged);

-- name: exposure-end
INSERT INTO exposure_ends (id, exposure_id, removed, ready, removed_by, note, logged)
VALUES (:id, :exposure_id, :removed, :ready, :removed_by, :note, :logged);

-- name: exposure-cancel
INSERT INTO exposure_cancellations (id, exposure_id, who, why, logged)
VALUES (:id, :exposure_id, :who, :why, :logged);

-- name: exposure-find
SELECT * FROM v_exposures
WHERE (:module IS NULL OR module = :module) AND (:stress IS NULL OR stress = :stress)
      AND (:simulated IS NULL OR simulated = :simulated);
