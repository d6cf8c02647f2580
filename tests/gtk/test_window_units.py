"""Units are tested in the real window, by real keys, and each result is read from the database."""
import sqlite3

import pytest

from window_driver import HERE, UNATTENDED, VIRTUAL

pytest_plugins = ["window_fixtures"]


def outcomes(run):
    return {step["name"]: step["outcome"] for step in run["steps"]}


def test_a_good_unit_takes_no_mouse(start, lcmqa):
    window = start(*VIRTUAL)
    assert window.wait("serial")["focus"]
    window.wait("banner", "SIMULATED")
    window.scan("A17")
    window.pass_questions()
    assert window.verdict("A17") == "PASS"
    [run] = lcmqa.json("runs")
    assert (run["serial"], run["verdict"], run["simulated"]) == ("A17", "PASS", True)
    assert {step["judged_by"] for step in run["steps"] if step["name"] in ("patterns", "blind")} \
        == {"operator"}
    assert window.wait("serial")["focus"] and window.text("serial") == ""
    assert (window.text("shift-count"), window.text("shift-yield")) == ("1", "100.0 %")


def test_failures_are_explained_counted_and_warned_of(start, lcmqa):
    window = start(*UNATTENDED, "--procedure", "electrical", "--inject", "idd=1.6")
    for serial, suffix in [("<b>F1&", "\n"), ("F-2", ""), ("F-3", "\t")]:
        assert not window.all("streak-warning")
        window.scan(serial, suffix)
        assert window.verdict(serial) == "FAIL"
    assert "Item 1.5" in window.text("verdict-reasons")
    assert "3 failures in a row" in window.text("streak-warning")
    window.fill("faults", "")
    window.scan("F-2")  # it lands in the faults field, and is a serial number all the same
    window.wait("verdict-word", "PASS")
    assert "Seen before: FAIL" in window.text("serial-warning")
    assert (window.text("shift-count"), window.text("shift-yield")) == ("3", "0.0 %")
    assert window.text("faults") == "" and not window.all("streak-warning")
    assert [(run["serial"], run["verdict"]) for run in lcmqa.json("runs")] == [
        ("<b>F1&", "FAIL"), ("F-2", "FAIL"), ("F-3", "FAIL"), ("F-2", "PASS")]


def test_a_typed_serial_waits_for_enter(start, lcmqa):
    window = start(*UNATTENDED, "--procedure", "electrical")
    window.type("T100")
    window.press()
    assert window.text("serial") == "T100" and not window.all("stop")
    window.press("Return")
    assert window.verdict("T100") == "PASS"
    window.scan("X" * 65)
    window.wait("notice", "serial number")
    assert not window.all("verdict")
    assert len(lcmqa.json("runs")) == 1


def test_a_stall_does_not_cut_a_scan_short(start):
    window = start(*UNATTENDED, "--procedure", "electrical")
    window.wait("banner")
    window.xdotool("key", "--delay", "0", *"1234", "sleep", "0.25",
                   "key", "--delay", "0", *"5678", "Return")
    assert window.wait("verdict-unit")["text"].startswith("12345678 ")


def test_a_fault_marked_by_eye_fails_the_unit(start, lcmqa):
    window = start(*VIRTUAL, "--inject", "row-open=3")
    window.scan("E01")
    window.pass_questions(until="expected")
    window.press("1", "F9")
    window.type("gap")
    window.press("Return")
    window.answer("Return")
    window.pass_questions()
    assert window.verdict("E01") == "FAIL"
    [run] = lcmqa.json("runs")
    assert outcomes(run)["patterns"] == "FAIL"
    assert "gap" in str(run)


def test_a_wrong_blind_answer_never_passes(start, lcmqa):
    window = start(*VIRTUAL)
    window.scan("B01")
    window.pass_questions(until="choice")
    window.press("Return")
    assert window.all("choice"), "Enter must not answer the blind check"
    while window.question() is not None:
        wrong = window.all("choice") and ("2" if window.choice_on_glass() == "1" else "1")
        window.answer(wrong or "Return")
    [run] = lcmqa.json("runs")
    assert window.verdict("B01") == run["verdict"] == outcomes(run)["blind"] != "PASS"


def test_a_scan_in_mid_test_is_no_answer_and_stop_keeps_the_run(start, lcmqa):
    window = start(*VIRTUAL)
    window.scan("S01")
    title, confirm = window.question(), window.text("confirm")
    for text, suffix in [("1234", "\n"), ("1", "\n"), ("2468", ""), ("13", "\n\n")]:
        window.scan(text, suffix)
        window.press()
        window.wait("prompt-hint")
        assert (window.question(), window.text("confirm")) == (title, confirm)
    window.press("Escape")
    assert window.verdict("S01") == "INCOMPLETE"
    [run] = lcmqa.json("runs")
    assert (run["verdict"], run["defects"], run["bench"]["violations"]) == ("INCOMPLETE", [], [])
    assert window.text("shift-count") == "0"


@pytest.mark.parametrize("way", ["close", "signal"])
def test_closing_in_mid_test_keeps_the_run(start, lcmqa, way):
    window = start(*VIRTUAL)
    window.scan("C01")
    window.question()
    if way == "close":
        window.press("ctrl+q")
        window.process.wait(timeout=60)
    assert window.close() == 0
    [run] = lcmqa.json("runs")
    assert (run["verdict"], run["bench"]["violations"]) == ("INCOMPLETE", [])
    assert outcomes(run)["supply-current"] == "PASS"  # a crash would have kept no steps


def test_work_goes_on_after_an_unplug(start, lcmqa):
    window = start(*UNATTENDED, "--inject", "usb-unplug=60")
    window.scan("U01")
    assert window.verdict("U01") == "ERROR"
    window.fill("faults", "")
    window.scan("U01")
    window.wait("verdict-word", "PASS")
    assert [run["verdict"] for run in lcmqa.json("runs")] == ["ERROR", "PASS"]
    assert (window.text("shift-count"), window.text("shift-yield")) == ("1", "100.0 %")


def test_without_a_fixture_the_virtual_bench_is_offered(start, lcmqa):
    window = start("--fixture", "ftdi:NO-SUCH-BOARD", "--procedure", "electrical",
                   "--module", "WH1602B2")
    window.wait("no-fixture", "not ready")
    assert not window.all("banner")
    window.click("use-virtual")
    window.wait("banner")
    window.scan("V01")
    assert window.verdict("V01") == "PASS"
    assert lcmqa.json("runs")[0]["simulated"]


def test_no_verdict_is_shown_if_storing_fails(start, lcmqa):
    window = start(*UNATTENDED, "--procedure", "electrical")
    window.wait("banner")
    with sqlite3.connect(lcmqa.db, isolation_level=None) as db:
        db.execute("CREATE TRIGGER full BEFORE INSERT ON steps "
                   "BEGIN SELECT RAISE(ABORT, 'the disk is full'); END")
        window.scan("D01")
        window.wait("halted-reason", "the disk is full")
        window.scan("D02")
        window.press()
        assert not window.all("verdict") and not window.wait("serial")["enabled"]
        db.execute("DROP TRIGGER full")
    window.click("resume")
    window.wait("ready-title")
    window.scan("D03")
    assert window.verdict("D03") == "PASS"
    assert [run["serial"] for run in lcmqa.json("runs") if run["verdict"] == "PASS"] == ["D03"]


def test_a_double_tap_answers_once(start, lcmqa):
    window = start(*VIRTUAL)
    window.scan("T01")
    window.question()
    window.press("F9", "Return")  # some time for a look
    button = window.wait("confirm")
    window.xdotool("mousemove", button["x"] + 20, button["y"] + 20,
                   "click", "--repeat", "2", "--delay", "120", "1")
    window.wait("prompt-count", "2")
    window.press("F9", "Return")
    assert window.text("prompt-count") == "Question 2"


def test_training_hides_a_fault_until_the_verdict(start, lcmqa):
    window = start(*UNATTENDED)
    window.click("training")
    revealed = []
    for serial in ("T01", "T02", "T03", "T04"):
        window.scan(serial)
        revealed.append((window.verdict(serial), window.text("verdict-training").endswith("none")))
    assert set(revealed) == {("PASS", True), ("FAIL", False)}


def test_a_bare_bench_asks_for_settings_and_readings(start, lcmqa):
    bare = (HERE.parent.parent / "schema/data/fixtures/bare.yaml").read_text()
    (lcmqa.folder / "bare.yaml").write_text(bare.replace("transport: ftdi", "transport: virtual"))
    window = start(*VIRTUAL, "--fixture", lcmqa.folder / "bare.yaml")
    window.scan("R01")
    typed = {}
    while (title := window.question()) and not window.all("expected"):
        if window.all("number"):
            typed[title] = window.text("prompt-hint").split()[-1].rstrip(".")
            window.scan(f"{float(typed[title]):.4f}")
            window.until(lambda: window.text("number"))
        window.answer("Return")
    window.press("Escape")
    window.wait("prompt-title", "Switch the backlight off")  # a stop still leads to power-down
    window.pass_questions()
    assert window.verdict("R01") == "INCOMPLETE"
    [run] = lcmqa.json("runs")
    [step] = [step for step in run["steps"] if step["name"] == "supply-current"]
    assert (step["outcome"], step["judged_by"]) == ("PASS", "operator")
    assert {m["name"]: m["value"] for m in step["measurements"]}["idd"] == pytest.approx(
        float(typed["Supply current"]))


def test_a_caliper_between_units_starts_no_test(start, lcmqa):
    window = start(*UNATTENDED, "--procedure", "electrical")
    window.wait("banner")
    window.scan("12.34")
    window.wait("notice", "caliper")
    assert lcmqa.json("runs") == []
    window.press("Return")
    assert window.verdict("12.34") == "PASS"


def test_a_voided_pass_leaves_the_screen_and_the_shift(start):
    window = start(*UNATTENDED, "--procedure", "electrical")
    window.scan("V01")
    assert window.verdict("V01") == "PASS"
    window.press("F3")
    window.wait("run-title", "V01")
    window.click("run-void")
    window.answer_dialog("GtkDialog", "Mei", "wrong label")
    window.wait("run-reasons", "Voided")
    window.press("F1")
    assert window.wait("shift-count")["text"] == "0" and not window.all("verdict")
    window.scan("V01")
    window.verdict("V01")
    assert window.text("shift-count") == "1" and not window.all("serial-warning")
