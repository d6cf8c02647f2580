"""The lot report, and the feedback sheet of a lot."""
import pytest
from PIL import Image

from pdf_pages import Pdf, rows_marked

MODULE = "WH1602B2"


@pytest.fixture
def lot(lcmqa):
    """Of three units, so that the sample is the whole lot."""
    lcmqa.json("lot", "open", "L1", "--module", MODULE, "--size", 3, "--supplier", "華凌光電",
               "--simulated")
    return lcmqa


def inspect(lcmqa, serial, *args, status=0):
    return lcmqa.test(MODULE, "--lot", "L1", "--procedure", "incoming", *args, serial=serial,
                      status=status)


def report(lcmqa):
    lcmqa.run("report", "lot", "L1", "-o", "lot.pdf")
    return Pdf(lcmqa.folder / "lot.pdf")


def test_open_lot_is_provisional(lot):
    assert "No unit has been counted" in report(lot).text
    for serial in "ABC":
        inspect(lot, serial)
    pdf = report(lot)
    assert all("PROVISIONAL" in page for page in pdf.pages) and " OPEN " in pdf.pages[0]


def test_accepted_lot_shows_its_voided_run(lot):
    failed = inspect(lot, "U-1", "--inject", "idd=1.6", status=1)
    lot.run("void", failed["id"], "--by", "Mei", "--reason", "probe slipped")
    for number in (1, 2, 3):
        inspect(lot, f"U-{number}")
    lot.run("lot", "close", "L1")
    pdf = report(lot)
    assert "ACCEPT" in pdf.pages[0] and "No defect was found" in pdf.pages[0]
    assert "FAIL Mei probe slipped" in pdf.pages[0]
    for part in ["U-1", "U-2", "U-3", "MIL-STD-105E", "Operating characteristic: major",
                 "producer's risk", "Approved by"]:
        assert part in pdf.text
    assert "PROVISIONAL" not in pdf.text and "Notice" not in pdf.text
    assert all("SIMULATED" in page and "華凌光電" in page for page in pdf.pages)


def test_rejected_lot_is_the_notice(lot):
    inspect(lot, "U-1", "--inject", "stray-light", status=4)
    inspect(lot, "U-2", "--inject", "idd=1.6", status=1)
    inspect(lot, "U-2")
    lot.run("lot", "close", "L1", status=1)
    pdf = report(lot)
    assert "Notice of Rejection" in pdf.pages[0] and "To 華凌光電: we reject lot L1" in pdf.pages[0]
    for part in ["Item 1.5 (AQL 0.65)", "Runs: FAIL, then PASS", "not counted", "Supplier's reply"]:
        assert part in pdf.text

    lot.run("report", "sheet", "--lot", "L1", "-o", "sheet.pdf")
    sheet = Pdf(lot.folder / "sheet.pdf")
    assert rows_marked(sheet.ticks(), "NG") == ["5.2"] and "REJECT" in sheet.pages[0]


def test_unknown_or_untested_lot(lot):
    assert "L2" in lot.run("report", "lot", "L2", "-o", "lot.pdf", status=2).stderr
    assert "no unit" in lot.run("report", "sheet", "--lot", "L1", "-o", "lot.pdf", status=2).stderr
    assert not (lot.folder / "lot.pdf").exists()


def test_every_counted_run_brings_its_photos(lot):
    Image.new("RGB", (40, 30), "red").save(lot.folder / "a.png")
    runs = {
        "in the lot": inspect(lot, "A"),
        "failed with no lot": lot.test(MODULE, "--inject", "idd=1.6", serial="A", status=1),
        "stranger": lot.test(MODULE, "--inject", "idd=1.6", serial="Z", status=1),
    }
    for caption, run in runs.items():
        lot.run("photo", "add", "a.png", "--run", run["id"], "--caption", caption)
    lot.run("report", "sheet", "--lot", "L1", "-o", "sheet.pdf")
    for pdf in report(lot), Pdf(lot.folder / "sheet.pdf"):
        counts = [pdf.text.count(f"{run['serial']}: {caption}") for caption, run in runs.items()]
        assert counts == [1, 1, 0]
