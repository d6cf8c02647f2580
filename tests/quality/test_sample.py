"""The `sample` procedure: dimensions, and the rows of the sheet that a person answers."""
import re
import subprocess

import pytest

MODULES = ["WG24064B", "RG240128B", "WH1602B2", "WG19264D", "WH1602B1"]
GOOD = ["66", "16,0", "+0056.20", "11.5 mm", "80.5", "35.5", "9"]  # the sizes of a WH1602B2


def sheet_text(lcmqa):
    lcmqa.run("report", "sheet", "--serial", "S1", "--no-annex", "-o", "sheet.pdf")
    text = subprocess.check_output(["pdftotext", "-layout", lcmqa.folder / "sheet.pdf", "-"],
                                   text=True)
    return " ".join(text.split())


def by_hand(lcmqa, steps, lines, status):
    (lcmqa.folder / "hand.yaml").write_text(
        f"format: lcmqa-procedure 1\ntitle: By hand\nsteps: [{steps}]\n")
    return lcmqa.test("WH1602B2", "--procedure", "hand.yaml", "--inspector", "terminal",
                      stdin="".join(line + "\n" for line in lines), status=status)


@pytest.mark.parametrize("module", MODULES)
def test_every_row_is_filled_but_esd(lcmqa, module):
    lcmqa.test(module, "--procedure", "sample")
    assert "39 of the 40 rows" in sheet_text(lcmqa)


def test_the_esd_result_fills_the_last_row(lcmqa):
    lcmqa.test("WH1602B2", "--procedure", "electrical")
    lcmqa.run("reliability", "in", "S1", "--stress", "esd")
    lcmqa.run("reliability", "out", "S1")
    lcmqa.test("WH1602B2", "--procedure", "sample")
    text = sheet_text(lcmqa)
    assert "passed the retest" in text and not re.search(r"3\d of the 40 rows", text)


def test_caliper_readings_up_to_the_limits_pass(lcmqa):
    step, = by_hand(lcmqa, "dimensions", GOOD, 0)["steps"]
    assert [each["value"] for each in step["measurements"]] == [66, 16, 56.2, 11.5, 80.5, 35.5, 9]
    assert step["judged_by"] == "operator"


def test_a_size_outside_the_drawing_fails(lcmqa):
    run = by_hand(lcmqa, "dimensions", GOOD[:4] + ["80.51; a burr"] + GOOD[5:], 1)
    assert [(defect["item"], defect["aql"]) for defect in run["defects"]] == [("12.11", 0.65)]
    assert "a burr" in sheet_text(lcmqa)


@pytest.mark.parametrize("height", ["0", "-9", "s"])
def test_no_answer_makes_up_for_a_missing_size(lcmqa, height):
    run = by_hand(lcmqa, "dimensions, sheet-rows", GOOD[:-1] + [height] + ["y"] * 40, 3)
    assert "2.9" not in [row["row"] for row in run["rows"]]


def test_each_answer_keeps_its_remark(lcmqa):
    run = by_hand(lcmqa, "dimensions, sheet-rows",
                  GOOD + ["y; 藍色", "NG; best from above"] + ["y"] * 40, 1)
    assert [(row["row"], row["outcome"], row["remark"]) for row in run["rows"][:2]] == [
        ("1.1", "PASS", "藍色"), ("1.2", "FAIL", "best from above")]
    assert [defect["item"] for defect in run["defects"]] == ["1.6"]
    text = sheet_text(lcmqa)
    assert "best from above" in text and "By answer; not measured" in text
