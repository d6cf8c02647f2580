-- name: add-attachment
INSERT INTO attachments (id, run_id, lot, serial, file_name, media_type, caption, added_by, added,
                         sha256, content)
SELECT :id, :run_id, :lot, :serial, :file_name, :media_type, :caption, :added_by, :added,
       :sha256, :content
WHERE NOT EXISTS (SELECT 1 FROM attachments
                  WHERE run_id IS :run_id AND lot IS :lot AND serial IS :serial
                    AND sha256 = :sha256);

-- name: find-attachments
SELECT a.id, a.run_id, coalesce(a.lot, r.lot) AS lot, coalesce(a.serial, r.serial) AS serial,
       a.file_name, a.media_type, a.caption, a.added_by, a.added, length(a.content) AS size
FROM attachments a LEFT JOIN runs r ON r.id = a.run_id
WHERE (:run_id IS NULL OR a.run_id = :run_id)
  AND (:lot IS NULL OR coalesce(a.lot, r.lot) = :lot)
  AND (:serial IS NULL OR coalesce(a.serial, r.serial) = :serial COLLATE NOCASE)
ORDER BY a.seq;

-- name: load-attachment
SELECT content FROM attachments WHERE id = :id;
