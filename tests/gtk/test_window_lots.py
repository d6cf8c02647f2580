"""A lot goes from its opening to its report in the real window."""
import sqlite3
import subprocess

from PIL import Image

from window_driver import UNATTENDED, VIRTUAL

pytest_plugins = ["window_fixtures"]


def pdf_text(path):
    return subprocess.run(["pdftotext", path, "-"], capture_output=True, text=True,
                          check=True).stdout


def open_lot(lcmqa, name, size):
    lcmqa.run("lot", "open", name, "--module", "WH1602B2", "--size", size, "--supplier", "Acme",
              "--simulated")


def test_a_lot_from_opening_to_report(start, lcmqa):
    window = start(*UNATTENDED)
    window.wait("banner")
    window.press("F2")
    window.click("lot-new")
    window.fill("form-lot", "L<1>")
    window.fill("form-supplier", "Acme & Sons")
    window.fill("form-size", "two")
    window.click("form-open")
    window.wait("notice", "digits")
    window.fill("form-size", "2")
    window.click("form-open")
    window.wait("lot-title", "L<1>")
    assert "Acme & Sons" in window.text("lot-facts")
    assert not window.wait("lot-close")["enabled"]

    window.click("lot-inspect")
    window.wait("lot-progress", "0 of 2")
    window.scan("N01")
    assert window.verdict("N01") == "PASS"
    window.press("F6")  # the second unit has no label
    window.wait("lot-progress", "ACCEPT")

    window.press("F2")
    window.click("lot-close")
    window.answer_dialog("GtkDialog", "Mei Lin")
    window.wait("lot-facts", "closed")
    status = lcmqa.json("lot", "status", "L<1>")
    assert (status["decision"], status["inspected"]) == ("ACCEPT", 2)
    assert {run["procedure"] for run in lcmqa.json("runs", "--lot", "L<1>")} == {"incoming"}

    window.click("lot-save")
    window.choose_file("report.pdf")
    window.wait("notice", "Saved")
    report = pdf_text(lcmqa.folder / "report.pdf")
    assert all(word in report for word in ("ACCEPT", "N01", "Mei Lin"))
    window.press("F1")
    assert not window.all("test-lot")


def test_a_clicked_blemish_rejects_the_lot(start, lcmqa):
    open_lot(lcmqa, "L2", 2)
    Image.new("RGB", (64, 48), "teal").save(lcmqa.folder / "spot.png")
    window = start(*VIRTUAL)
    window.press("F2")
    window.click("lot-inspect")
    window.wait("test-lot")
    window.scan("M01")
    window.pass_questions(until="blemish-kinds")
    window.click("GtkButton", "Spot or dirt")
    window.click("blemish-map")
    window.scan("0.90")  # from a caliper
    window.until(lambda: window.text("blemish-length") == "0.90")
    window.scan("4711")  # from a scanner
    window.wait("prompt-hint", "ignored")
    assert window.text("blemish-width") == ""
    window.type("0,8")
    window.press("Return")
    window.wait("blemish-list", "0.9 × 0.8")
    window.answer("Return")
    window.pass_questions()
    assert window.verdict("M01") == "FAIL"
    with sqlite3.connect(lcmqa.db) as db:
        [(length, width, x, y)] = db.execute(
            "SELECT length_um, width_um, x_um, y_um FROM blemishes")
    assert (length, width) == (900, 800)
    assert abs(x - 33000) < 500 and abs(y - 8000) < 500  # the middle of 66 × 16 mm

    window.click("test-photo")
    window.choose_file("spot.png")
    window.wait("notice", "attached")
    window.press("F2")
    window.wait("lot-decision", "REJECT")
    window.click("lot-close")
    window.answer_dialog("GtkDialog", "Mei")
    window.click("lot-dispose")
    window.focus("GtkDialog")
    window.click("GtkDialog", down=0.68)
    window.answer_dialog("GtkDialog", "spots")
    window.wait("lot-facts", "Return to the supplier (Mei): spots")
    assert lcmqa.json("lot", "status", "L2")["decision"] == "REJECT"
    window.press("F3")
    window.wait("photo")


def add_spot(window, size):
    window.click("GtkButton", "Spot or dirt")
    window.click("blemish-map")
    for _ in ("length", "width"):
        window.type(size)
        window.press("Return")
    window.wait("blemish-list", f"{size} × {size}")


def test_neither_a_skip_nor_a_stop_takes_a_blemish_back(start, lcmqa):
    window = start(*VIRTUAL, "--procedure", "incoming")
    window.scan("K01")
    window.pass_questions(until="blemish-kinds")
    add_spot(window, "2")
    window.answer("F8")
    window.wait("prompt-title", "all dots off")
    assert "2 × 2" in window.text("blemish-list")
    add_spot(window, "3")
    window.press("Escape")
    assert window.verdict("K01") == "FAIL"
    assert [mark["length_mm"] for mark in lcmqa.json("runs")[0]["blemishes"]] == [2, 3]


def test_an_entry_that_is_cleared_leaves_the_verdict_as_it_was(start, lcmqa):
    window = start(*VIRTUAL, "--procedure", "incoming")
    window.scan("C01")
    window.pass_questions(until="expected")
    window.press("1")
    window.wait("confirm", "Report")
    window.press("1")
    window.pass_questions(until="blemish-kinds")
    add_spot(window, "2")
    window.click("GtkButton", "Remove")
    window.wait("blemish-list", "No blemish")
    window.pass_questions()
    assert window.verdict("C01") == "PASS"
    with sqlite3.connect(lcmqa.db) as db:
        assert db.execute("SELECT count(*) FROM blemishes").fetchone() == (0,)


def test_a_delivery_list_is_imported_whole_or_not_at_all(start, lcmqa):
    header = "lot;module;quantity;supplier;received\nD1;WH1602B2;500;Acme;2026-12-01\n"
    (lcmqa.folder / "bad.csv").write_text(header + "D2;WG24064B;many;Acme;2026-12-01\n")
    (lcmqa.folder / "good.csv").write_text(header + "D2;WG24064B;90;Acme;2026-12-01\n")
    window = start(*VIRTUAL)
    window.press("F2")
    window.click("lot-new")
    for name, said in [("bad.csv", "row 3"), ("good.csv", "New: 2")]:
        window.click("form-import")
        window.choose_file(name)
        window.wait("notice", said)
    window.wait("lot-title", "D1")
    assert lcmqa.json("lot", "status", "D2")["size"] == 90
