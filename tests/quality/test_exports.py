"""CSV and OpenHTF exports."""
import csv
import json
import re
import resource
import signal
import subprocess

import pytest

MODULE = "WH1602B2"
QUICK = ["--procedure", "electrical"]
GUARDED = ["=1+1", "@SUM(A1)", "-2", "00123", "24E5", "3-4", "MAR1", "TRUE", "'a", "123456789012"]
PLAIN = ["A17", "123", 'a,"b";c', "液晶-1", "Jan", "MARK1", "../../x"]


def rows_of(path, **dialect):
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, **dialect))


def test_serials_stay_text_and_bend_no_file_name(lcmqa):
    for serial in GUARDED + PLAIN:
        lcmqa.test(MODULE, *QUICK, "--inject", "dead", serial=serial, status=1)
    lcmqa.run("export", "--format", "csv", "--simulated", "-o", "runs.csv")
    assert [row["serial"] for row in rows_of(lcmqa.folder / "runs.csv")] == [
        "'" + serial for serial in GUARDED] + PLAIN
    lcmqa.run("export", "--format", "openhtf", "--simulated", "-o", "a/b")
    files = list(lcmqa.folder.rglob("*.json"))
    assert {file.parent for file in files} == {lcmqa.folder / "a/b"}
    assert all(re.fullmatch(r"run_[A-Za-z0-9_-]+\.json", file.name) for file in files)
    assert sorted(json.loads(file.read_text())["dut_id"] for file in files) == sorted(
        GUARDED + PLAIN)


def test_csv_readings(lcmqa):
    run = lcmqa.test(MODULE, *QUICK, "--inject", "idd=1.7", status=1)
    idd, = [each["value"] for step in run["steps"] for each in step["measurements"]
            if each["name"] == "idd"]
    assert lcmqa.json("export", "-o", "real.csv")["runs"] == 0
    lcmqa.run("export", "--simulated", "-o", "runs.csv")
    row, = rows_of(lcmqa.folder / "runs.csv")
    assert (row["verdict"], row["simulated"]) == ("FAIL", "yes")
    assert float(row["idd (mA)"]) == pytest.approx(idd) and "item 1.5" in row["defects"]
    lcmqa.run("export", "--simulated", "--readings", "--decimal-comma", "-o", "runs.csv")
    row, = [row for row in rows_of(lcmqa.folder / "runs.csv", delimiter=";")
            if row["measurement"] == "idd"]
    assert (row["min"], row["max"], row["outcome"]) == ("1", "1,5", "FAIL")


def export_records(lcmqa):
    lcmqa.run("export", "--format", "openhtf", "--simulated", "-o", "out")
    records = [json.loads(file.read_text()) for file in (lcmqa.folder / "out").iterdir()]
    return {record["dut_id"]: record for record in records}


def test_openhtf_outcomes_and_limits(lcmqa):
    lcmqa.test(MODULE, *QUICK, "--operator", "Mei", serial="PASS")
    lcmqa.test(MODULE, *QUICK, "--inject", "idd=1.7", serial="FAIL", status=1)
    lcmqa.test(MODULE, *QUICK, "--inject", "sensor-missing", serial="ERROR", status=4)
    lcmqa.test(MODULE, "--inspector", "none", serial="ABORTED", status=3)
    records = export_records(lcmqa)
    assert [record["outcome"] for record in records.values()] == list(records) and len(records) == 4
    assert records["PASS"]["metadata"]["operated_by"] == "Mei"
    readings = {name: reading for phase in records["FAIL"]["phases"]
                for name, reading in phase["measurements"].items()}
    assert readings["idd"]["outcome"] == "FAIL"
    assert readings["idd"]["validators"] == ["1 <= x <= 1.5"]
    assert readings["contrast_ratio"]["validators"] == ["2 <= x"]
    assert re.fullmatch(r"x <= \d+", readings["t_rise"]["validators"][0])
    assert [readings[name]["units"]["code"] for name in ["vdd", "idd", "t_rise", "luminance"]] == [
        "VLT", "4K", "C26", "A24"]
    assert {phase["outcome"] for phase in records["ABORTED"]["phases"]} == {"PASS", "SKIP"}


def test_openhtf_has_the_members_of_a_real_record(lcmqa, conformance):
    theirs = json.loads((conformance / "openhtf/record.json").read_text())
    lcmqa.test(MODULE, *QUICK)
    ours = export_records(lcmqa)["S1"]
    assert set(ours) == set(theirs)
    assert set(ours["phases"][0]) == set(theirs["phases"][0])
    assert set(ours["phases"][0]["options"]) == set(theirs["phases"][0]["options"])


def limit_file_size():
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (40000, 40000))


def test_a_full_disk_keeps_the_old_file(lcmqa):
    for serial in "ABCD":
        lcmqa.test(MODULE, *QUICK, "--operator", "液" * 200, serial=serial)
    old = lcmqa.folder / "runs.csv"
    old.write_text("good")
    done = subprocess.run(lcmqa.command("export", "--simulated", "--readings", "-o", old),
                          env=lcmqa.env, capture_output=True, text=True, preexec_fn=limit_file_size)
    assert done.returncode == 4 and "runs.csv" in done.stderr
    assert old.read_text() == "good" and not list(lcmqa.folder.glob(".lcmqa-*"))


@pytest.mark.parametrize("options, message", [
    (["--format", "xml", "-o", "x"], "csv or openhtf"),
    ([], "-o"),
    (["-o", "missing/x.csv"], "missing/x.csv"),
    (["-o", "."], "folder"),
    (["-o", "lcmqa.db"], "database"),
    (["--format", "openhtf", "-o", "lcmqa.db"], "folder"),
])
def test_bad_requests(lcmqa, options, message):
    assert message in lcmqa.run("export", *options, status=2).stderr
    lcmqa.run("db", "check")
