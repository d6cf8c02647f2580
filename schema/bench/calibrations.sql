-- name: calibration-add
INSERT INTO calibrations (id, board, simulated, kind, quantity, module, gain, bias,
                          luminance_per_lux, x, y, reference, operator, performed, due)
VALUES (:id, :board, :simulated, :kind, :quantity, :module, :gain, :bias,
        :luminance_per_lux, :x, :y, :reference, :operator, :performed, :due);

-- name: calibrations-in-force
SELECT * FROM calibrations
WHERE seq IN (SELECT max(seq) FROM calibrations WHERE simulated = :simulated
              GROUP BY board, kind, quantity, module)
ORDER BY seq;
