"""The terminal inspector, from a pipe and on a pseudo-terminal."""
import os
import pty
import select
import subprocess

import pytest


def outcomes(run):
    return {step["name"]: step["outcome"] for step in run["steps"]}


def ask(lcmqa, lines, *args, status=None):
    return lcmqa.test("WH1602B2", "--inspector", "terminal", *args, stdin=lines, status=status)


@pytest.fixture
def picture(lcmqa):
    """The blind check's picture for seed 1: exactly one of the six answers passes."""
    verdicts = [ask(lcmqa, f"y\nYes\n y \ny\n{n}\ny\n")["verdict"] for n in range(1, 7)]
    assert sorted(verdicts) == ["FAIL"] * 5 + ["PASS"]
    return verdicts.index("PASS") + 1


def test_rubber_stamping_does_not_pass(lcmqa):
    assert outcomes(ask(lcmqa, "y\n" * 50, status=3))["blind"] == "INCOMPLETE"
    assert outcomes(ask(lcmqa, "\n" * 50, status=3))["patterns"] == "INCOMPLETE"


def test_faults_are_named_by_item(lcmqa, picture):
    run = ask(lcmqa, f"y\n2; top left\n{picture}\n7, 8.1\n", status=1)
    assert [(d["item"], d["aql"]) for d in run["defects"]] == [("1.2", 0.65), ("7", 2.5),
                                                               ("8.1", 0.65)]
    assert "top left" in run["defects"][0]["detail"]
    assert run["steps"][-1]["judged_by"] == "operator"


def test_stop_keeps_the_run(lcmqa):
    assert outcomes(ask(lcmqa, "y\nq\n", status=3))["appearance"] == "INCOMPLETE"
    assert [run["verdict"] for run in lcmqa.json("runs")] == ["INCOMPLETE"]


def test_blemishes_are_typed_with_either_decimal_mark(lcmqa):
    (lcmqa.folder / "marks.yaml").write_text(
        "format: lcmqa-procedure 1\ntitle: Marks\nextends: electrical\nsteps: [blemishes]\n")
    run = ask(lcmqa, "y\nspot 0,3\nspot 0,31 0.2 5 8\ny\ny\n", "--procedure", "marks.yaml",
              status=1)
    assert [defect["item"] for defect in run["defects"]] == ["3.1"]
    assert [mark["length_mm"] for mark in run["blemishes"]] == [0.31]


def test_one_key_answers_and_a_scan_does_not(lcmqa, picture):
    ours, theirs = pty.openpty()
    command = lcmqa.command("test", "WH1602B2", "--serial", "S", "--fixture", "virtual",
                            "--inspector", "terminal")
    screen = b""
    with subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs,
                          env=lcmqa.env) as station:
        try:
            for count, keys in enumerate(["Y1234\n", "y", "y", "y", "y", str(picture), "y"], 1):
                while screen.count(b"stop > ") + screen.count(b"\n> ") < count:
                    assert select.select([ours], [], [], 60)[0], screen.decode()
                    screen += os.read(ours, 4096)
                os.write(ours, keys.encode())
            assert station.wait(60) == 0
        finally:
            station.kill()
            os.close(ours)
            os.close(theirs)
    assert "█" * 39 in screen.decode() or "⣿" * 39 in screen.decode()
