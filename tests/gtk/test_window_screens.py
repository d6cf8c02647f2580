"""History, Quality and Bench in the real window, and the fit of every screen in each language."""
import sqlite3
import subprocess

import pytest

from window_driver import BUILD, HERE, LEAKS, VIRTUAL

pytest_plugins = ["window_fixtures"]


def listed(window):
    return [row[1] for row in window.wait("runs")["rows"]]


def test_history_finds_shows_saves_prints_and_voids(start, lcmqa):
    lcmqa.test("WH1602B2", "--procedure", "incoming", serial="H1")
    lcmqa.test("WH1602B2", "--inject", "idd=1.6", serial="K%2", status=1)
    window = start(*VIRTUAL)
    window.press("F3")
    window.wait("run-reasons", "Item 1.5")
    assert listed(window) == ["K%2", "H1"]
    window.fill("find-until", "2001-02-30")
    window.wait("runs-count", "Write a day")
    window.fill("find-until", "2001/2/3")
    window.wait("runs-count", "No run")
    window.fill("find-until", "")
    window.fill("find-serial", "H")
    window.wait("run-title", "PASS  H1")
    assert listed(window) == ["H1"] and len(window.all("plot")) >= 3

    window.click("run-save")
    window.answer_dialog("GtkDialog", "Kunde AG")
    window.choose_file("sheet.pdf")
    window.wait("notice", "Saved")
    window.toolkit_leaks = True  # its print dialog does
    window.click("run-print")
    window.answer_dialog("GtkDialog", "Kunde AG")
    window.focus("GtkPrintUnixDialog")
    window.wait("GtkTreeView")
    window.until(lambda: window.all("GtkTreeView")[0]["rows"])
    window.click("GtkTreeView", across=0.1, down=0.17)
    window.click("GtkButton", "Print\n")
    window.wait("notice", "printer")
    for name in ("sheet.pdf", "output.pdf"):  # the second is GTK's "Print to File"
        text = subprocess.check_output(["pdftotext", lcmqa.folder / name, "-"], text=True)
        assert "Kunde AG" in text and "H1" in text

    window.click("run-void")
    window.answer_dialog("GtkDialog", "Mei", "wrong label")
    window.wait("run-reasons", "Voided by Mei: wrong label")
    with sqlite3.connect(lcmqa.db) as db:
        assert db.execute("SELECT serial FROM v_judged_runs").fetchall() == [("K%2",)]


def test_quality_shows_the_report_and_no_number_from_too_few(start, lcmqa):
    window = start(*VIRTUAL)
    window.wait("banner")
    window.press("F4")
    window.wait("quality-first", "not enough data")
    for serial, fault in [("Q1", []), ("Q2", ["--inject", "idd=1.6"]), ("Q2", [])]:
        lcmqa.test("WH1602B2", "--procedure", "electrical", *fault, serial=serial, status=None)
    window.click("quality-show")
    window.wait("quality-units", "2")
    assert (window.text("quality-first"), window.text("quality-final")) == ("50.0 %", "100.0 %")
    assert "1.5" in window.text("quality-pareto")
    assert "Cpk: not enough data" in window.text("quality-capability")
    window.click("quality-save")
    window.choose_file("quality.pdf")
    window.wait("notice", "Saved")
    assert "50.0 %" in subprocess.check_output(["pdftotext", lcmqa.folder / "quality.pdf", "-"],
                                               text=True)


def test_self_test_calibration_and_manual_control(start, lcmqa):
    window = start(*VIRTUAL, "--inject", "sensor-missing")
    window.wait("banner")
    window.press("F5")
    window.click("self-test")
    window.wait("bench-title", "ERROR")
    window.fill("faults", "")
    window.click("self-test")
    window.wait("bench-title", "PASS")

    window.click("calibrate-zero")
    window.wait("prompt-title", "Empty the socket")
    window.press("Return")
    window.wait("bench-title", "PASS  ·  Zero")
    with sqlite3.connect(lcmqa.db) as db:
        assert set(db.execute("SELECT kind, simulated FROM calibrations")) == {("zero", 1)}

    window.click("manual")
    window.wait("manual-readings", "Supply current")
    window.click("manual-vdd", across=0.2)
    window.press("ctrl+a", "9", "Return")
    assert window.text("manual-vdd") == "5.00"
    window.press("ctrl+a", "4", "period", "6", "Return")
    window.until(lambda: abs(float(window.text("manual-readings").split()[2]) - 4.6) < 0.05)
    window.press("Escape")
    window.wait("bench-rows", "powered down")
    assert lcmqa.json("runs") == []


def test_manual_control_spares_a_wrong_module(start):
    window = start(*VIRTUAL, "--module", "RG240128B", "--inject", "wrong-module=WH1602B2")
    window.wait("banner")
    window.press("F5")
    window.click("manual")
    lines = window.wait("manual-readings", "Held lower")["text"].splitlines()
    readings = {line.split("  ")[0]: float(line.split()[-2]) for line in lines[:-1]}
    assert readings["Drive voltage"] < 5 and readings["Backlight current"] < 20


def test_a_sample_takes_caliper_readings_and_refuses_a_scan(start, lcmqa):
    window = start(*VIRTUAL, "--procedure", "sample")
    window.scan("P01")
    window.pass_questions(until="number")
    window.press("Return")
    window.wait("prompt-hint", "number")
    window.scan("20261221")
    window.wait("prompt-hint", "ignored")
    assert window.text("number") == ""
    window.scan("+066.10")
    window.until(lambda: window.text("number") == "+066.10")
    window.answer("Return")
    window.answer("F8")
    window.press("Escape")
    assert window.verdict("P01") == "INCOMPLETE"
    assert "View area width" in window.text("steps")
    [dimensions] = [step for step in lcmqa.json("runs")[0]["steps"] if step["name"] == "dimensions"]
    assert [(reading["name"], reading["value"]) for reading in dimensions["measurements"]] == [
        ("view_width", 66.1)]


@pytest.mark.parametrize("language, module, fail", [
    ("en", "WG24064B", "FAIL"), ("zh_TW", "WH1602B2", "不合格"), ("zh_CN", "RG240128B", "不合格")])
def test_every_screen_fits(start, lcmqa, language, module, fail):
    lcmqa.run("lot", "open", "24E5", "--module", module, "--size", 1200, "--supplier", "華凌光電",
              "--simulated")
    window = start(*VIRTUAL, "--module", module, "--inject", "row-open=5", language=language)
    window.wait("banner")
    window.check_fit("ready")
    window.press("F2")
    window.click("lot-new")
    window.check_fit("lot-form")
    window.click("form-back")
    window.click("lot-inspect")
    window.wait("test-lot")
    window.scan("24E5-0017")
    window.question()
    window.press("1")
    window.check_fit("pattern")
    window.answer("Return")
    for number in range(99):
        if window.question() is None:
            break
        if window.all("blemish-kinds"):
            window.press("1")
            window.click("blemish-map")
            window.check_fit("blemishes")
            window.click("blemish-cancel")
            window.press("9")  # the kind with the most sizes
            window.wait("blemish-margin")
            window.check_fit("chip")
            window.click("blemish-cancel")
        window.check_fit(f"question-{number}")
        window.answer(window.choice_on_glass() if window.all("choice") else "Return")
    assert window.verdict("24E5-0017") == fail
    window.check_fit("verdict")
    for key, sign in [("F2", "lot-draw"), ("F3", "plot"), ("F4", "plot"), ("F5", "manual")]:
        window.press(key)
        window.wait(sign)
        window.check_fit(key)
    window.click("manual")
    window.wait("manual-readings", "mA")
    window.check_fit("manual")


@pytest.mark.parametrize("args, status, said", [
    (["--seed", "-1"], 2, "--seed"), (["--inspector", "cat"], 2, "--inspector"),
    (["stray"], 2, "stray"), ([], 4, "display")])
def test_bad_starts_are_explained(args, status, said):
    done = subprocess.run([BUILD / "lcmqa-gtk", *args], capture_output=True, text=True,
                          env={"NO_AT_BRIDGE": "1", "GDK_BACKEND": "x11", **LEAKS})
    assert (done.returncode, said in done.stderr) == (status, True), done.stderr


def test_every_text_of_the_window_is_translated():
    script = HERE.parent.parent / "station/gtk/po/update.py"
    done = subprocess.run([script, "--check"], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
