"""The feedback sheet says what the runs found, and no more."""
import re
import subprocess

import pytest

from conftest import MODULES
from pdf_pages import Pdf, rows_marked

MODULE = "WH1602B2"


def sheet(lcmqa, *args):
    lcmqa.run("report", "sheet", "-o", "sheet.pdf", *args)
    return Pdf(lcmqa.folder / "sheet.pdf")


@pytest.mark.parametrize("module", MODULES)
def test_good_unit(lcmqa, module):
    run = lcmqa.test(module, "--sheet", "sheet.pdf")
    pdf = Pdf(lcmqa.folder / "sheet.pdf")
    ticks = pdf.ticks()
    assert not rows_marked(ticks, "NG")
    assert {"4.4", "4.5", "5.1", "5.2", "5.4", "5.7", "5.8"} <= set(ticks)
    assert not {"1.1", "1.6", "2.1", "3.3", "4.3", "5.3", "5.9"} & set(ticks)
    assert "B/L Solder Method" in pdf.pages[0] and "Input Voltage" in pdf.pages[1]
    assert "Sales signature" in pdf.pages[1] and "Customer Signature" in pdf.pages[1]
    for number, page in enumerate(pdf.pages, 1):
        assert "SIMULATED: these results" in page and run["module"] in page
        assert f"Page {number} of {len(pdf.pages)}" in page


def test_failed_reading_stands_beside_its_limit(lcmqa):
    run = lcmqa.test(MODULE, "--inject", "idd=1.6", status=1)
    idd = next(reading["value"] for step in run["steps"] for reading in step["measurements"]
               if reading["name"] == "idd")
    pdf = sheet(lcmqa, "--serial", "S1")
    assert rows_marked(pdf.ticks(), "NG") == ["5.2"]
    assert f"{idd:.4g} mA; limit 1 to 1.5 mA (datasheet)" in pdf.pages[1]
    assert "limit at least 2 (policy)" in pdf.pages[1]
    assert all("FAIL" in page and "PASS" not in page for page in pdf.pages[:2])


@pytest.mark.parametrize("fault, row", [("vdd-short", "5.1"), ("data-open=3", "5.7"),
                                        ("led-open", "4.4"), ("t_rise=420", "5.10"),
                                        ("dot-dead=3,3", "5.8")])
def test_fault_marks_its_row(lcmqa, fault, row):
    lcmqa.test(MODULE, "--inject", fault, status=1)
    assert row in rows_marked(sheet(lcmqa, "--serial", "S1").ticks(), "NG")


def test_error_run_ticks_nothing(lcmqa):
    lcmqa.test(MODULE, "--inject", "stray-light", status=4)
    pdf = sheet(lcmqa, "--serial", "S1")
    assert pdf.ticks() == {}
    assert "PASS" not in pdf.text and all("ERROR" in page for page in pdf.pages)


def test_voided_run_ticks_nothing(lcmqa):
    run = lcmqa.test(MODULE)
    lcmqa.run("void", run["id"], "--by", "Mei", "--reason", "wrong tray")
    pdf = sheet(lcmqa, "--serial", "S1")
    assert pdf.ticks() == {}
    assert "wrong tray" in pdf.pages[0]
    assert "PASS" not in pdf.text and all("VOID" in page for page in pdf.pages)


def test_incomplete_run_leaves_the_eye_rows_blank(lcmqa):
    lcmqa.test(MODULE, "--inspector", "none", status=3)
    pdf = sheet(lcmqa, "--serial", "S1")
    ticks = pdf.ticks()
    assert ticks["5.2"] == "Pass" and "5.8" not in ticks
    assert "PASS" not in pdf.pages[0] + pdf.pages[1]
    assert all("INCOMPLETE" in page for page in pdf.pages)


def test_retest_does_not_hide_the_failure(lcmqa):
    failed = lcmqa.test(MODULE, "--inject", "idd=1.6", status=1)
    lcmqa.test(MODULE)
    lcmqa.test(MODULE, "--inject", "sensor-missing", status=4)
    pdf = sheet(lcmqa, "--serial", "S1")
    assert "PASS" in pdf.pages[0] and "1 other failed run" in pdf.pages[0]
    assert failed["id"] in pdf.text
    assert "FAIL" in sheet(lcmqa, "--run", failed["id"]).pages[0]


def test_several_samples(lcmqa):
    lcmqa.test(MODULE, serial="A")
    lcmqa.test(MODULE, "--inject", "idd=1.6", "--seed", 2, serial="B", status=1)
    lcmqa.test(MODULE, "--procedure", "electrical", "--seed", 3, serial="C")
    pdf = sheet(lcmqa, *"--serial A --serial B --serial C --serial A".split())
    ticks = pdf.ticks()
    assert rows_marked(ticks, "NG") == ["5.2"] and ticks["4.4"] == "Pass" and "5.8" not in ticks
    assert "Of 3 samples, 2 passed and 1 failed" in pdf.pages[0]
    assert "NG on 1 of 3 samples: B" in pdf.pages[1]
    assert "Passed on 2 of 3 samples" in pdf.pages[1]


def test_one_module_to_a_sheet(lcmqa):
    lcmqa.test(MODULE)
    lcmqa.test("WH1602B1")
    refused = lcmqa.run("report", "sheet", "--serial", "S1", "-o", "sheet.pdf", status=2)
    assert "--module" in refused.stderr
    assert "WH1602B2-TMI" in sheet(lcmqa, "--serial", "S1", "--module", "wh1602b2").pages[0]


def test_sample_procedure_fills_the_form(lcmqa):
    lcmqa.test("RG240128B", "--procedure", "sample")
    ticks = sheet(lcmqa, "--serial", "S1").ticks()
    assert len(rows_marked(ticks, "Pass")) >= 39 and not rows_marked(ticks, "NG")


@pytest.mark.parametrize("fault, mark", [([], "Pass"), (["--inject", "dead"], "NG")])
def test_esd_result_fills_its_row(lcmqa, fault, mark):
    lcmqa.test(MODULE, "--procedure", "sample")
    lcmqa.run("reliability", "in", "S1", "--stress", "esd")
    lcmqa.run("reliability", "out", "S1")
    lcmqa.test(MODULE, *fault, status=None)
    ticks = sheet(lcmqa, "--serial", "S1").ticks()
    assert ticks["5.9"] == mark
    assert (len(ticks) == 40) == (mark == "Pass")


def test_annex(lcmqa):
    lcmqa.test(MODULE, "--procedure", "incoming")
    annex = " ".join(sheet(lcmqa, "--serial", "S1").pages[2:])
    for part in ["Readings", "Contrast against drive", "Response: rise", "Calibration",
                 "Not tested", "logic"]:
        assert part.lower() in annex.lower()
    assert len(sheet(lcmqa, "--serial", "S1", "--no-annex").pages) == 2


def test_same_records_give_the_same_bytes(lcmqa):
    lcmqa.test(MODULE, serial="華凌-1")
    first = sheet(lcmqa, "--serial", "華凌-1").path.read_bytes()
    lcmqa.env.update(LC_ALL="de_DE.UTF-8", FC_LANG="ja", TZ="Asia/Taipei")
    assert sheet(lcmqa, "--serial", "華凌-1").path.read_bytes() == first


def test_qr_code_names_the_run(lcmqa):
    run = lcmqa.test(MODULE)
    sheet(lcmqa, "--serial", "S1").picture(1).save(lcmqa.folder / "page.png")
    read = subprocess.run(["zbarimg", "--quiet", "--raw", "--nodbus", lcmqa.folder / "page.png"],
                          capture_output=True, text=True, check=True)
    assert read.stdout == f"lcmqa:run:{run['id']}\n"


def test_a_retest_that_skips_the_failed_step_leaves_the_row_ng(lcmqa):
    lcmqa.test(MODULE, "--procedure", "sample", "--inject", "pcb_width=900", status=1)
    lcmqa.test(MODULE, "--procedure", "electrical")
    pdf = sheet(lcmqa, "--serial", "S1")
    assert rows_marked(pdf.ticks(), "NG") == ["2.1"]
    assert "The sample failed" in pdf.pages[0] and "900 mm" in pdf.pages[2]


def open_lot(lcmqa):
    lcmqa.run("lot", "open", "L", "--module", MODULE, "--size", 2, "--supplier", "A", "--simulated")


def test_a_lots_sheet_shows_every_failure_of_a_unit(lcmqa):
    open_lot(lcmqa)
    for fault in ("idd=60", "led-flicker"):
        lcmqa.test(MODULE, "--lot", "L", "--inject", fault, status=1)
    lcmqa.test(MODULE, "--lot", "L", serial="S2")
    pdf = sheet(lcmqa, "--lot", "L")
    assert rows_marked(pdf.ticks(), "NG") == ["4.7", "5.2"]
    assert re.search(r"Rise time[^\n]*not judged", pdf.pages[2])


def test_a_lots_sheet_passes_no_unit_that_the_lot_does_not_count(lcmqa):
    open_lot(lcmqa)
    lcmqa.test(MODULE, "--lot", "L", "--procedure", "electrical")
    page = sheet(lcmqa, "--lot", "L").pages[0]
    assert "INCOMPLETE" in page and "PASS" not in page and "does not count" in page


def test_a_row_names_only_the_checks_that_every_sample_had(lcmqa):
    lcmqa.test(MODULE)
    lcmqa.test(MODULE, "--procedure", "electrical", serial="S2")
    page = sheet(lcmqa, "--serial", "S1", "--serial", "S2").pages[1]
    assert "Data bus" in page and "Blind" not in page
