"""`report quality` and `gauge` on runs from the virtual bench."""
import statistics
import subprocess

import pytest

MODULE = "WH1602B2"
REPORT = ["report", "quality", "--module", MODULE, "--simulated"]


def idd_of(run):
    return next(each["value"] for step in run["steps"] for each in step["measurements"]
                if each["name"] == "idd")


def measure(lcmqa, number, *options, **more):
    return lcmqa.test(MODULE, "--procedure", "electrical", "--seed", number, *options,
                      serial=f"U{number}", **more)


def pdf_text(lcmqa, *options):
    lcmqa.run(*options, "-o", "quality.pdf")
    path = lcmqa.folder / "quality.pdf"
    subprocess.run(["qpdf", "--check", path], check=True, capture_output=True)
    return " ".join(subprocess.check_output(["pdftotext", "-layout", path, "-"], text=True).split())


def test_a_report_of_two_suppliers(lcmqa):
    for lot, supplier in [("L1", "華凌光電"), ("L2", "Acme")]:
        lcmqa.run("lot", "open", lot, "--module", MODULE, "--size", 100, "--supplier", supplier,
                  "--simulated")
    runs = [measure(lcmqa, number, "--lot", "L1") for number in range(1, 21)]
    runs += [measure(lcmqa, number, "--lot", "L2") for number in range(21, 25)]
    runs.append(measure(lcmqa, 25, "--lot", "L2", "--inject", "idd=2.5", status=1))
    lcmqa.run("lot", "close", "L2", status=1)
    measure(lcmqa, 25)

    report = lcmqa.json(*REPORT)
    assert (report["first_pass_yield"], report["final_yield"], report["runs"]) == (0.96, 1, 26)
    assert [(bar["item"], bar["units"]) for bar in report["pareto"]] == [("1.5", 1)]
    assert [(each["supplier"], each["units"], each["acceptance"], each["defective_ppm"])
            for each in report["suppliers"]] == [("Acme", 5, 0, 200000), ("華凌光電", 20, None, 0)]
    values = [idd_of(run) for run in runs]
    idd, = [each for each in report["measurements"] if each["name"] == "idd"]
    assert idd["pp"] == pytest.approx(0.5 / 6 / statistics.stdev(values), rel=1e-3)
    assert [point["label"] for point in idd["individuals"]["out_of_control"]] == ["U25"]
    assert lcmqa.json(*REPORT, "--supplier", "ACME")["units"] == 5
    assert lcmqa.json(*REPORT, "--lot", "l1")["first_pass_yield"] == 1

    text = pdf_text(lcmqa, *REPORT)
    for words in ["96.0 % (24 of 25)", "華凌光電", "out of control: U25", "(policy)", "SIMULATED"]:
        assert words in text
    first = (lcmqa.folder / "quality.pdf").read_bytes()
    pdf_text(lcmqa, *REPORT)
    assert (lcmqa.folder / "quality.pdf").read_bytes() == first


def test_too_few_data_give_no_number(lcmqa):
    measure(lcmqa, 1)
    report = lcmqa.json(*REPORT)
    assert {(each["cpk"], each["note"]) for each in report["measurements"]} == {
        (None, "not enough data")}
    assert "--simulated" in lcmqa.run(*REPORT[:-1]).stderr
    assert "First-pass yield not enough data" in pdf_text(lcmqa, *REPORT[:-1])


@pytest.mark.parametrize("options, message", [
    (["--module", "XYZ"], "XYZ"),
    (["--supplier", "Nobody"], "Nobody"),
    (["--lot", "L9"], "L9"),
    (["--procedure", "prodution"], "prodution"),
    (["--from", "2026-02-30"], "not a day"),
    (["--from", "2026-03-02", "--until", "2026-03-01"], "before it starts"),
    (["--logo", "none.png"], "none.png"),
])
def test_a_bad_request_keeps_the_old_file(lcmqa, options, message):
    old = lcmqa.folder / "quality.pdf"
    old.write_text("good")
    assert message in lcmqa.run("report", "quality", *options, "-o", old, status=2).stderr
    assert old.read_text() == "good"


def test_gauge_from_repeated_runs(lcmqa):
    lines = ["part,operator,value"]
    for part in (1, 2):
        for operator in ("Mei", "Jan"):
            for trial in (0, 1):
                run = lcmqa.test(MODULE, "--procedure", "electrical", "--operator", operator,
                                 "--inject", f"idd={1.1 + part / 10 + trial / 50}",
                                 serial=f"P{part}")
                lines.append(f"{part},{operator},{idd_of(run):.9f}")
    measure(lcmqa, 9)
    (lcmqa.folder / "study.csv").write_text("\n".join(lines))
    from_runs = ["gauge", "--module", MODULE, "--measurement", "idd", "--simulated"]
    study = lcmqa.json(*from_runs)
    assert (study["parts"], study["operators"], study["tolerance"]) == (2, 2, 0.5)
    assert study["gauge"]["sd"] == pytest.approx(lcmqa.json("gauge", "study.csv")["gauge"]["sd"],
                                                 rel=1e-2)
    lcmqa.test(MODULE, "--procedure", "electrical", "--operator", "Mei", serial="P1")
    assert "same number" in lcmqa.run(*from_runs, status=2).stderr
    assert lcmqa.json(*from_runs, "--trials", 2)["trials"] == 2
