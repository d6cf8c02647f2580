-- Feedback sheets that customers return.

-- name: returned-sheet-add
INSERT INTO returned_sheets (id, module, customer, serials, signed, summary, entered_by, logged)
VALUES (:id, :module, :customer, :serials, :signed, :summary, :entered_by, :logged);

-- name: returned-row-add
INSERT INTO returned_rows (id, sheet_id, form_row, label, outcome, remark)
VALUES (:id, :sheet_id, :form_row, :label, :outcome, :remark);

-- name: returned-action-add
INSERT INTO returned_row_actions (id, row_id, closes, who, what, logged)
VALUES (:id, :row_id, :closes, :who, :what, :logged);

-- name: returned-sheet-list
SELECT * FROM returned_sheets ORDER BY seq;

-- name: returned-row-list
SELECT * FROM returned_rows WHERE sheet_id = :sheet_id ORDER BY seq;

-- name: returned-action-list
SELECT * FROM returned_row_actions WHERE row_id = :row_id ORDER BY seq;
