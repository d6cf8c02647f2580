"""From a delivery to a decided lot, and a supplier's history, by the commands alone."""
import sqlite3
import subprocess
import time

import pytest

from conftest import ROOT

MODULE = "WH1602B2"
SIGNED = ["--by", "Ann", "--reason", "agreed with quality"]


def open_lot(lcmqa, name, size=2, *args, supplier="Acme", module=MODULE, **options):
    command = ["lot", "open", name, "--module", module, "--size", size, "--supplier", supplier,
               "--simulated", *args]
    return lcmqa.run(*command, **options) if options else lcmqa.json(*command)


def inspect(lcmqa, lot, serial, *args, status=0):
    return lcmqa.test(MODULE, "--lot", lot, *args, serial=serial, status=status)


def spoil(lcmqa, lot, serial):
    return inspect(lcmqa, lot, serial, "--inject", "dead", status=1)


def refusal(lcmqa, lot, *args, module=MODULE, serial="X"):
    return lcmqa.run("test", module, "--serial", serial, "--lot", lot, *args, status=2).stderr


def test_plan(lcmqa):
    plan = lcmqa.json("plan", "--lot-size", 1200, "--aql", "0,65", "--level", "ii")
    assert (plan["code_letter"], plan["stages"]) == ("J", [{"n": 80, "ac": 1, "re": 2}])
    assert plan["producer_risk"] == pytest.approx(
        1 - 0.9935 ** 80 - 80 * 0.0065 * 0.9935 ** 79)


@pytest.mark.parametrize("args, words", [
    (["--aql", "0.7"], "no AQL 0.7"), (["--aql", "1", "--level", "IV"], "--level"), ([], "--aql"),
    (["--aql", "1", "--lot-size", "0"], "--lot-size"),
    (["--aql", "1", "--scheme", "double", "--standard", "iso2859"], "105e"),
])
def test_plan_refuses(lcmqa, args, words):
    assert words in lcmqa.run("plan", "--lot-size", 50, *args, status=2).stderr


def test_good_lot(lcmqa):
    lot = open_lot(lcmqa, "L1", 3, "--order", "PO-7", "--date-code", "2648", "--rohs", "yes",
                   "--received", "2026-12-01", supplier='O"Neil \\ 範例')
    assert [lot[key] for key in ("supplier", "order", "date_code", "rohs", "received")] == [
        'O"Neil \\ 範例', "PO-7", "2648", "yes", "2026-12-01"]
    drawn = lcmqa.json("lot", "draw", "L1")
    assert drawn == lcmqa.json("lot", "draw", "l1")
    assert sorted(unit["serial"] for unit in drawn) == ["L1-0001", "L1-0002", "L1-0003"]
    for unit in drawn:
        assert lcmqa.json("lot", "close", "L1", status=3)["decision"] == "OPEN"
        assert inspect(lcmqa, "L1", unit["serial"])["procedure"] == "incoming"
    assert "not among the 3" in refusal(lcmqa, "L1", "--fixture", "virtual")
    lot = lcmqa.json("lot", "close", "L1", "--by", "Ann")
    assert (lot["decision"], lot["inspected"], lot["released"]) == ("ACCEPT", 3, True)
    assert lcmqa.json("lot", "close", "L1") == lot
    assert lcmqa.json("lot", "list", "--open") == []
    assert "was accepted" in lcmqa.run("lot", "dispose", "L1", "return", *SIGNED, status=2).stderr
    with sqlite3.connect(lcmqa.db) as db:
        assert db.execute("SELECT lot, decision, closed_by FROM v_lots").fetchall() == [
            ("L1", "ACCEPT", "Ann")]
        assert db.execute("SELECT aql, n1, inspected FROM v_lot_classes").fetchall() == [
            (0.65, 3, 3), (2.5, 3, 3)]


def test_only_a_concession_releases_a_rejected_lot(lcmqa):
    open_lot(lcmqa, "L1", 50)
    done = lcmqa.run("test", MODULE, "--serial", "A", "--lot", "L1", "--fixture", "virtual",
                     "--inject", "dead", status=1)
    assert "rejection is certain" in done.stderr + done.stdout
    lcmqa.run("lot", "dispose", "L1", "concession", *SIGNED, status=2)
    assert not lcmqa.json("lot", "close", "L1", status=1)["released"]
    lcmqa.run("lot", "dispose", "L1", "concession", "--by", "Ann", "--reason", " ", status=2)
    assert not lcmqa.json("lot", "dispose", "L1", "sort", *SIGNED)["released"]
    lot = lcmqa.json("lot", "dispose", "L1", "Concession", *SIGNED)
    assert (lot["decision"], lot["released"], len(lot["dispositions"])) == ("REJECT", True, 2)


def test_a_retest_clears_nothing_until_the_run_is_voided(lcmqa):
    open_lot(lcmqa, "L1")
    failed = spoil(lcmqa, "L1", "a")
    inspect(lcmqa, "L1", "A")
    assert lcmqa.json("lot", "status", "L1")["decision"] == "REJECT"
    lcmqa.run("void", failed["id"], "--by", "Ann", status=2)
    lcmqa.run("void", "no-such-run", *SIGNED, status=2)
    lcmqa.run("void", failed["id"], *SIGNED)
    lcmqa.run("void", failed["id"], *SIGNED, status=2)
    lot = lcmqa.json("lot", "status", "L1")
    assert (lot["decision"], lot["inspected"], lot["voided"][0]["by"]) == ("OPEN", 1, "Ann")
    assert "voided by Ann: agreed with quality" in lcmqa.run("lot", "status", "L1").stdout


def test_partial_runs_are_never_good(lcmqa):
    open_lot(lcmqa, "L1", 20)
    inspect(lcmqa, "L1", "A", "--procedure", "production")
    inspect(lcmqa, "L1", "B", "--inspector", "none", status=3)
    inspect(lcmqa, "L1", "C", "--inject", "stray-light", status=4)
    assert lcmqa.json("lot", "status", "L1")["inspected"] == 0
    inspect(lcmqa, "L1", "D", "--procedure", "electrical", "--inject", "dead", status=1)
    lot = lcmqa.json("lot", "status", "L1")
    assert [(each["inspected"], each["defectives"]) for each in lot["classes"]] == [(1, 1), (0, 0)]


def test_a_closed_lot_does_not_change(lcmqa):
    open_lot(lcmqa, "L1")
    failed = spoil(lcmqa, "L1", "A")
    lot = lcmqa.json("lot", "close", "L1", status=1)
    assert "closed" in refusal(lcmqa, "L1", "--fixture", "virtual")
    assert "closed" in lcmqa.run("void", failed["id"], *SIGNED, status=2).stderr
    with sqlite3.connect(lcmqa.db) as db:
        db.execute("INSERT INTO run_voids (id, run, who, why, voided) "
                   "VALUES ('v', 1, 'a', 'b', 'c')")
    assert lcmqa.json("lot", "status", "L1") == lot


def test_a_lot_is_not_closed_under_a_running_test(lcmqa):
    open_lot(lcmqa, "L1", 1)
    inspect(lcmqa, "L1", "A")
    command = lcmqa.command("test", MODULE, "--serial", "A", "--lot", "L1", "--fixture", "virtual",
                            "--inspector", "terminal")
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL,
                          stderr=subprocess.DEVNULL, env=lcmqa.env) as test:
        db = sqlite3.connect(lcmqa.db)
        while test.poll() is None and not db.execute("SELECT 1 FROM local_open_runs").fetchall():
            time.sleep(0.05)
        assert "being tested" in lcmqa.run("lot", "close", "L1", status=2).stderr
    lcmqa.run("lot", "close", "L1")


def test_the_gate(lcmqa):
    open_lot(lcmqa, "SIM")
    lcmqa.run("lot", "open", "REAL", "--module", MODULE, "--size", 5, "--supplier", "Acme")
    virtual = ["--fixture", "virtual"]
    assert "no lot" in refusal(lcmqa, "OTHER", *virtual)
    assert 'spelled "SIM"' in refusal(lcmqa, "sim", *virtual)
    assert "not WG19264D" in refusal(lcmqa, "SIM", *virtual, module="WG19264D")
    assert "is real" in refusal(lcmqa, "REAL", *virtual)
    assert "is simulated" in refusal(lcmqa, "SIM")
    assert lcmqa.json("runs") == []


def test_opening_again(lcmqa):
    assert open_lot(lcmqa, "L1", 5) == open_lot(lcmqa, "l1 ", 5, supplier="ACME ")
    assert "another quantity" in open_lot(lcmqa, "L1", 6, status=2).stderr
    assert "2026-12-21" in open_lot(lcmqa, "L2", 5, "--received", "2026-02-30", status=2).stderr
    assert "not closed" in open_lot(lcmqa, "L2", 5, "--resubmits", "L1", status=2).stderr
    assert len(lcmqa.json("lot", "list")) == 1


def reject(lcmqa, name, *args, **options):
    open_lot(lcmqa, name, 1, *args, **options)
    spoil(lcmqa, name, "A")
    lcmqa.run("lot", "close", name, status=1)


def test_whose_history_counts(lcmqa):
    open_lot(lcmqa, "WAITING", 1200)
    open_lot(lcmqa, "BEGUN", 1200)
    lcmqa.run("lot", "draw", "BEGUN")
    reject(lcmqa, "L1")
    reject(lcmqa, "L1-again", "--resubmits", "L1")
    assert lcmqa.json("lot", "status", "WAITING")["severity"] == "normal"
    reject(lcmqa, "L2", supplier="ACME ")
    lot = lcmqa.json("lot", "status", "WAITING")
    assert [each["severity"] for each in lot["classes"]] == ["tightened", "normal"]
    assert "L1 and L2 were rejected" in lot["classes"][0]["severity_reason"]
    assert (lot["severity"], lot["sample_size"]) == ("tightened", 125)
    assert lcmqa.json("lot", "status", "BEGUN")["severity"] == "normal"
    assert open_lot(lcmqa, "A", supplier="Other")["severity"] == "normal"
    assert open_lot(lcmqa, "B", module="WG19264D")["severity"] == "normal"
    assert lcmqa.json("lot", "open", "C", "--module", MODULE, "--size", 5,
                      "--supplier", "Acme")["severity"] == "normal"


def test_a_supplier_through_every_severity(lcmqa):
    supplier = ["acme", "--module", MODULE, "--simulated"]
    names = iter(range(100))

    def deliver(lots, good, severity):
        for _ in range(lots):
            name = f"L{next(names)}"
            lot = open_lot(lcmqa, name, 1, "--standard", "iso2859")
            assert lot["classes"][0]["severity"] == severity, name
            (inspect if good else spoil)(lcmqa, name, "A")
            lcmqa.run("lot", "close", name, status=0 if good else 1)

    deliver(2, False, "normal")
    deliver(5, True, "tightened")
    deliver(15, True, "normal")
    assert "needs only approval" in lcmqa.run("supplier", "status", *supplier).stdout
    assert lcmqa.json("supplier", "approve", *supplier, *SIGNED)["severity"] == "reduced"
    deliver(1, False, "reduced")
    deliver(2, False, "normal")
    lcmqa.run("supplier", "resume", *supplier, *SIGNED, status=2)
    deliver(5, False, "tightened")
    assert open_lot(lcmqa, "LAST")["severity"] == "stopped"
    assert "stopped" in refusal(lcmqa, "LAST", "--fixture", "virtual")
    assert lcmqa.json("supplier", "resume", *supplier, *SIGNED)["severity"] == "tightened"
    inspect(lcmqa, "LAST", "A")
    lot = lcmqa.json("supplier", "withdraw", *supplier, *SIGNED)
    assert [each["severity"] for each in lot["classes"]] == ["tightened", "normal"]


@pytest.mark.parametrize("dropped", ["backlight-luminance", "response-time", "ram", "vop-search"])
def test_a_procedure_that_lacks_one_step_makes_no_unit_good(lcmqa, dropped):
    steps = [step["name"] for step in lcmqa.test(MODULE, "--procedure", "incoming")["steps"]]
    steps.remove(dropped)
    (lcmqa.folder / "short.yaml").write_text(
        f"format: lcmqa-procedure 1\ntitle: Short\nsteps: [{', '.join(steps)}]\n")
    open_lot(lcmqa, "L", 1)
    inspect(lcmqa, "L", "A", "--procedure", "short.yaml", status=None)
    assert lcmqa.json("lot", "close", "L", status=3)["decision"] == "OPEN"


def test_leaving_the_lot_off_a_failing_test_clears_nothing(lcmqa):
    lcmqa.test(MODULE, "--inject", "dead", serial="repaired", status=1)
    open_lot(lcmqa, "L", 2)
    inspect(lcmqa, "L", "repaired")
    assert lcmqa.json("lot", "status", "L")["defective"] == 0
    stray = lcmqa.test(MODULE, "--inject", "idd=1.6", serial="a", status=1)
    inspect(lcmqa, "L", "A")
    inspect(lcmqa, "L", "A")
    closed = lcmqa.json("lot", "close", "L", status=1)
    assert [(unit["outcome"], unit["runs"]) for unit in closed["units"]] == [("PASS", 1),
                                                                             ("FAIL", 3)]
    lcmqa.test(MODULE, "--inject", "dead", serial="repaired", status=1)
    assert "closed" in lcmqa.run("void", stray["id"], *SIGNED, status=2).stderr
    assert lcmqa.json("lot", "status", "L") == closed


def test_a_failure_with_no_lot_goes_to_one_lot_and_never_after_a_stress(lcmqa):
    for lot in ("P1", "P2", "P3"):
        open_lot(lcmqa, lot, 1)
    for lot, serial in [("P1", "001"), ("P2", "001"), ("P3", "002")]:
        inspect(lcmqa, lot, serial)
    lcmqa.run("reliability", "in", "002", "--stress", "esd")
    lcmqa.run("reliability", "out", "002")
    for serial in ("001", "002"):
        lcmqa.test(MODULE, "--inject", "dead", serial=serial, status=1)
    assert {lot["lot"]: lot["decision"] for lot in lcmqa.json("lot", "list")} == {
        "P1": "ACCEPT", "P2": "REJECT", "P3": "ACCEPT"}


def test_a_lot_is_judged_by_one_set_of_limits(lcmqa):
    text = (ROOT / "schema/data/modules/WH1602B2.yaml").read_text()
    (lcmqa.folder / "loose.yaml").write_text(text.replace("max: 1.5 mA", "max: 2.5 mA"))
    (lcmqa.folder / "noted.yaml").write_text(text + "# a note\n")
    open_lot(lcmqa, "L", 2)
    inspect(lcmqa, "L", "A")
    assert "limit for idd" in refusal(lcmqa, "L", "--fixture", "virtual", module="loose.yaml")
    lcmqa.test("noted.yaml", "--lot", "L")


def test_a_defect_found_before_an_error_is_shown(lcmqa):
    open_lot(lcmqa, "L", 1)
    fault = ("--inject", "dot-dead=3,3")
    whole = lcmqa.test(MODULE, "--procedure", "incoming", *fault, status=1)
    late = whole["bench"]["usb_transfers"] - 20
    assert inspect(lcmqa, "L", "A", *fault, "--inject", f"usb-unplug={late}", status=4)["defects"]
    inspect(lcmqa, "L", "A")
    assert "ERROR had found item 1.2" in lcmqa.run("lot", "status", "L").stdout


def test_the_scorecard_knows_a_supplier_as_switching_does(lcmqa):
    for lot, supplier in [("L1", "Acme Co., Ltd."), ("L2", "ACME Co Ltd")]:
        open_lot(lcmqa, lot, 1, supplier=supplier)
    inspect(lcmqa, "L1", "A")
    spoil(lcmqa, "L2", "B")
    report = lcmqa.json("report", "quality", "--simulated", "--supplier", "acme co ltd.")
    assert (len(report["suppliers"]), report["first_pass_yield"]) == (1, 0.5)
