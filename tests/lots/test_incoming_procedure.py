"""The incoming procedure: its steps by eye, and that its units count on each size of bench."""
import pathlib

import pytest

FIXTURES = pathlib.Path(__file__).resolve().parents[2] / "schema/data/fixtures"
MODULES = ["WG24064B", "RG240128B", "WH1602B2", "WG19264D", "WH1602B1"]
STEPS = """format: lcmqa-procedure 1
title: By eye
extends: electrical
steps: [blemishes, checklist]
"""


def answer(lcmqa, lines, status):
    (lcmqa.folder / "by-eye.yaml").write_text(STEPS)
    return lcmqa.test("WG24064B", "--procedure", "./by-eye.yaml", "--inspector", "terminal",
                      stdin="".join(line + "\n" for line in lines), status=status)


def test_a_clean_unit_takes_six_keys(lcmqa):
    assert answer(lcmqa, "y" * 6, 0)["verdict"] == "PASS"
    assert answer(lcmqa, "y" * 5, 3)["verdict"] == "INCOMPLETE"


@pytest.mark.parametrize("lines, defects", [
    (["1.6", *"yyyyy"], [("1.6", 0.65)]),
    (["2.1", *"yyyyy"], [("2.1", 2.5)]),
    ([*"yyy", "7", "10.6 11.3", "12.10"],
     [("7", 2.5), ("10.6", 0.65), ("11.3", 2.5), ("12.10", 0.65)]),
    (["y", "spot 0,2 0.2 10 20", "y", "y", *"yyy"], []),
    (["y", "spot 0.22 0.22 10 20", "y", "spot 0.22 0.22 90 20", "y", *"yyy"], [("3.1", 2.5)]),
    (["y", "pinhole 0.3 0.1", "y", "q"], [("10.1", 2.5)]),
    (["y", "pinhole 0.3 0.1", "q"], [("10.1", 2.5)]),
    (["y", "pinhole 0.3 0.1", "s", *"yyyy"], [("10.1", 2.5)]),
])
def test_what_the_inspector_finds(lcmqa, lines, defects):
    run = answer(lcmqa, lines, 1 if defects else 0)
    assert [(defect["item"], defect["aql"]) for defect in run["defects"]] == defects


@pytest.mark.parametrize("bench", ["virtual", "bare"])
@pytest.mark.parametrize("module", MODULES)
def test_a_good_unit_counts(lcmqa, module, bench):
    if bench == "bare":
        bench = lcmqa.folder / "own.yaml"
        bench.write_text((FIXTURES / "bare.yaml").read_text().replace("transport: ftdi",
                                                                      "transport: virtual"))
    lcmqa.run("lot", "open", "L", "--module", module, "--size", 1, "--supplier", "A", "--simulated")
    lcmqa.run("test", module, "--serial", "1", "--lot", "L", "--fixture", bench,
              "--inspector", "virtual")
    shown = lcmqa.run("lot", "close", "L").stdout
    assert "ACCEPT" in shown and ("left out" in shown) == (bench != "virtual")
