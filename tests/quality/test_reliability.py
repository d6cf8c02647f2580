"""Units through a stress, their recovery, and their drift."""
import datetime
import subprocess

import pytest

MODULE = "WH1602B2"
HOT = "high-temperature-storage"


def ago(hours):
    moment = datetime.datetime.now(datetime.timezone.utc) - datetime.timedelta(hours=hours)
    return moment.strftime("%Y-%m-%dT%H:%M:%SZ")


def measure(lcmqa, *options, **more):
    return lcmqa.test(MODULE, "--procedure", "electrical", "--seed", 1, *options, **more)


def stress(lcmqa, name, hours_in=0, hours_out=0):
    lcmqa.run("reliability", "in", "S1", "--stress", name, "--at", ago(hours_in))
    return lcmqa.json("reliability", "out", "S1", "--at", ago(hours_out))[0]


def refusal(lcmqa):
    return lcmqa.run("test", MODULE, "--serial", "S1", "--fixture", "virtual", status=2).stderr


def text_of(path):
    subprocess.run(["qpdf", "--check", path], check=True, capture_output=True)
    return subprocess.check_output(["pdftotext", "-layout", path, "-"], text=True)


def test_the_eight_stresses(lcmqa):
    stresses = lcmqa.json("reliability", "stresses")
    assert len(stresses) == 8
    assert {each["stress"]: each["hours"] for each in stresses if each["recovery_hours"] == 4} == {
        HOT: 200, "low-temperature-storage": 200, "humidity": 96}


def test_recovery_is_held(lcmqa):
    measure(lcmqa)
    lcmqa.run("reliability", "in", "S1", "--stress", HOT, "--at", ago(205))
    assert "log it out" in refusal(lcmqa)
    out, = lcmqa.json("reliability", "out", "S1", "--at", ago(3.9))
    assert out["ready"] in refusal(lcmqa)
    assert len(lcmqa.json("runs")) == 1
    lcmqa.run("reliability", "cancel", "S1", "--operator", "Mei", "--note", "the wrong unit")
    assert lcmqa.json("reliability", "list") == []
    measure(lcmqa)


def test_drift(lcmqa):
    before = measure(lcmqa, "--inject", "idd=1.1")
    assert stress(lcmqa, HOT, 205, 4.1)["outcome"] == "INCOMPLETE"
    after = measure(lcmqa, "--inject", "idd=1.32")
    result, = lcmqa.json("reliability", "drift", "S1", "-o", "drift.pdf")
    assert (result["outcome"], result["baseline_run"], result["retest_run"]) == (
        "PASS", before["id"], after["id"])
    idd, = [change for change in result["drift"] if change["name"] == "idd"]
    assert idd["percent"] == pytest.approx(20, abs=3)
    text = text_of(lcmqa.folder / "drift.pdf")
    assert "High temperature storage" in text and "Supply current" in text


def test_a_stress_cut_short_never_passes(lcmqa):
    measure(lcmqa)
    stress(lcmqa, HOT, 204.9, 5)
    measure(lcmqa)
    result, = lcmqa.json("reliability", "list")
    assert result["outcome"] == "INCOMPLETE" and "of 200 h" in result["state"]


def test_a_failed_retest_stands_and_costs_no_yield(lcmqa):
    measure(lcmqa)
    stress(lcmqa, "ESD")
    measure(lcmqa, "--inject", "sensor-missing", status=4)
    measure(lcmqa, "--inject", "idd=1.7", status=1)
    measure(lcmqa)
    assert lcmqa.json("reliability", "list")[0]["outcome"] == "FAIL"
    lcmqa.run("reliability", "cancel", "S1", "--operator", "Mei", "--note", "oops", status=2)
    report = lcmqa.json("report", "quality", "--module", MODULE, "--simulated")
    assert (report["final_yield"], report["pareto"], report["left_out"]["stressed"]) == (1, [], 2)
    lcmqa.run("report", "sheet", "--serial", "S1", "-o", "sheet.pdf")
    assert "failed the retest" in " ".join(text_of(lcmqa.folder / "sheet.pdf").split())


def test_bad_entries_log_nothing(lcmqa):
    measure(lcmqa)
    measure(lcmqa, "--inject", "idd=1.7", serial="BAD", status=1)
    for words, message in [
            (["in", "S1", "NONE", "--stress", "esd"], "never tested"),
            (["in", "S1", "BAD", "--stress", "esd"], "failed its last test"),
            (["in", "S1", "S1", "--stress", "esd"], "already in"),
            (["in", "S1", "--stress", "salt"], "vibration"),
            (["in", "S1"], "--stress"),
            (["in", "S1", "--stress", "esd", "--at", ago(-1)], "future"),
            (["in", "S1", "--stress", "esd", "--at", "1/2/2026"], "not a time"),
            (["out", "S1"], "never logged"),
            (["drift", "S1"], "no such stress"),
            (["drift", "-o", "none.pdf"], "no stress")]:
        assert message in lcmqa.run("reliability", *words, status=2).stderr
    assert lcmqa.json("reliability", "list") == []


def test_a_typed_time_is_local(lcmqa):
    measure(lcmqa)
    lcmqa.env["TZ"] = "CST-8"
    entry, = lcmqa.json("reliability", "in", "S1", "--stress", HOT, "--at", "2024-01-02 08:30")
    assert entry["in"] == "2024-01-02T00:30:00Z"
    assert "went in" in lcmqa.run("reliability", "out", "S1", "--at", "2024-01-02T08:29+08:00",
                                  status=2).stderr


def test_a_lighter_test_is_no_retest(lcmqa):
    lcmqa.test(MODULE)
    stress(lcmqa, "esd")
    measure(lcmqa, "--inject", "column-open=3")
    assert "awaits its retest" in lcmqa.run("reliability", "list").stdout
    lcmqa.test(MODULE, "--inject", "column-open=3", status=1)
    assert "failed the retest" in lcmqa.run("reliability", "list").stdout


def test_a_serial_in_another_case_is_the_same_unit(lcmqa):
    measure(lcmqa, "--inject", "idd=1.6", serial="s1", status=1)
    measure(lcmqa)
    assert len(lcmqa.json("runs", "--serial", "S1")) == 2
    assert lcmqa.json("report", "quality", "--simulated")["first_pass_yield"] == 0
    lcmqa.run("reliability", "in", "s1", "--stress", HOT)
    assert "still logged" in refusal(lcmqa)
