"""`lcmqa test` as a line script meets it: verdicts, records and bad input."""
import pathlib
import re
import sqlite3

import pytest

from conftest import MODULES, ROOT

HERE = pathlib.Path(__file__).parent


@pytest.mark.parametrize("module", MODULES)
def test_a_good_unit_is_stored_as_printed(lcmqa, module):
    run = lcmqa.test(module, "--sheet", "out.pdf", "--operator", "Ana")
    assert (run["verdict"], run["procedure"], run["simulated"]) == ("PASS", "production", True)
    assert {step["outcome"] for step in run["steps"]} == {"PASS"}
    assert {step["judged_by"] for step in run["steps"]} <= {"bus", "instrument",
                                                            "virtual-inspector"}
    names = {reading["name"] for step in run["steps"] for reading in step["measurements"]}
    assert names >= {"vdd", "vop", "idd", "led_voltage", "led_current", "t_rise", "t_fall",
                     "contrast_ratio", "luminance", "temperature"}
    assert lcmqa.json("runs", "--serial", "S1") == [run]
    assert (lcmqa.folder / "out.pdf").read_bytes().startswith(b"%PDF")


def test_one_seed_is_one_unit(lcmqa):
    first, again, other = (lcmqa.test("WG19264D", "--seed", seed)["steps"] for seed in (7, 7, 8))
    assert first == again != other


@pytest.mark.parametrize("module", MODULES)
def test_no_inspector_is_incomplete(lcmqa, module):
    assert lcmqa.test(module, "--inspector", "none", status=3)["verdict"] == "INCOMPLETE"
    assert lcmqa.test(module, "--inspector", "none", "--procedure", "electrical")["items"]


@pytest.mark.parametrize("module", MODULES)
@pytest.mark.parametrize("fault, words", [("usb-unplug=30", "USB"), ("sensor-missing", "answer"),
                                          ("stray-light", "stray light")])
def test_a_fault_of_the_bench_is_an_error(lcmqa, module, fault, words):
    run = lcmqa.test(module, "--inject", fault, "--inject", "idd=70", status=4)
    assert run["verdict"] == "ERROR" and words in run["message"]
    assert lcmqa.json("runs") == [run]


def test_no_fixture_says_what_to_try(lcmqa):
    done = lcmqa.run("test", "WH1602B2", "--serial", "S", "--fixture", "ftdi:NO-SUCH", status=4)
    assert "--fixture virtual" in done.stderr
    assert [(run["verdict"], run["simulated"]) for run in lcmqa.json("runs")] == [("ERROR", False)]


@pytest.mark.parametrize("file", sorted((HERE / "modules").glob("*.yaml")), ids=lambda f: f.stem)
def test_a_sixth_module_needs_only_its_file(lcmqa, file):
    for seed in range(3):
        run = lcmqa.test(file, "--seed", seed, "--procedure", "sample", "--sheet", "out.pdf")
        assert run["bench"]["violations"] == []
    for fault, item in [("dot-dead=99,31", "1.2"), ("data-open=6", "1.3"),
                        ("contrast_ratio=1.8", "1.8")]:
        assert lcmqa.test(file, "--inject", fault, status=1)["defects"][0]["item"] == item


@pytest.mark.parametrize("serial", ["a/b/../c", "it's \"x\"; DROP TABLE runs", "序號一七", "-1",
                                    "%s<b>", "x" * 64])
def test_a_serial_stays_text(lcmqa, serial):
    lcmqa.env["LC_ALL"] = "C"
    assert lcmqa.test("WH1602B2", "--sheet", "out.pdf", serial=serial)["serial"] == serial
    assert len(lcmqa.json("runs", "--serial", serial)) == 1


@pytest.mark.parametrize("args, words", [
    (["WH1602B2", "--serial", " "], "empty"), (["WH1602B2", "--serial", "x" * 65], "too long"),
    (["WH1602B2", "--serial", "a\nb"], "control character"), (["WH1602B2"], "--serial"),
    (["WH1602", "--serial", "S"], "ambiguous"), (["XY", "--serial", "S"], "unknown module"),
    (["WH1602B2", "--serial", "S", "--procedure", "quick"], "production"),
    (["WH1602B2", "--serial", "S", "--inspector", "cat"], "--inspector"),
    (["WH1602B2", "--serial", "S", "--seed", "x"], "--seed"),
    (["WH1602B2", "--serial", "S", "--inject", "idd=nan"], "idd"),
    (["WH1602B2", "--serial", "S", "--lot", "none"], "none")])
def test_bad_input_tests_nothing(lcmqa, args, words):
    done = lcmqa.run("test", *args, "--fixture", "virtual", "--json", status=2)
    assert words in done.stderr and done.stdout == ""
    assert lcmqa.json("runs") == []


def test_a_foreign_database_is_left_alone(lcmqa):
    with sqlite3.connect(lcmqa.db) as other:
        other.execute("CREATE TABLE recipes (name)")
    before = lcmqa.db.read_bytes()
    done = lcmqa.run("test", "WH1602B2", "--serial", "S", "--fixture", "virtual", status=None)
    assert done.returncode in (2, 4) and "lcmqa.db" in done.stderr and done.stdout == ""
    assert lcmqa.db.read_bytes() == before


def test_an_unwritable_sheet_loses_no_run(lcmqa):
    done = lcmqa.run("test", "WH1602B2", "--serial", "S", "--fixture", "virtual", "--sheet",
                     "missing/out.pdf", status=None)
    assert done.returncode in (2, 4) and "missing/out.pdf" in done.stderr
    assert [run["verdict"] for run in lcmqa.json("runs")] == ["PASS"]


def test_a_procedure_file_cannot_skip_what_keeps_a_unit_safe(lcmqa):
    (lcmqa.folder / "incoming.yaml").write_text(
        "format: lcmqa-procedure 1\ntitle: Hasty\nsteps: [power-on, backlight-current, contrast]\n")
    run = lcmqa.test("WG24064B", "--procedure", "incoming.yaml", status=3)
    assert run["steps"][-1]["outcome"] == "INCOMPLETE"
    assert run["procedure"] != "incoming"


def bare_bench(lcmqa, old="", new=""):
    text = (ROOT / "schema/data/fixtures/bare.yaml").read_text()
    (lcmqa.folder / "bench.yaml").write_text(
        text.replace("transport: ftdi", "transport: virtual").replace(old, new))
    return "--serial", "S", "--fixture", "bench.yaml"


@pytest.mark.parametrize("module", MODULES)
def test_a_bare_bench_covers_every_inspection_item(lcmqa, module):
    run = lcmqa.json("test", module, *bare_bench(lcmqa), "--procedure", "incoming")
    assert "contrast" in run["left_out"]
    assert set(run["items"]) == set(lcmqa.test(module, "--procedure", "incoming")["items"])


def test_a_slip_in_what_a_fixture_leaves_out_is_named(lcmqa):
    done = lcmqa.run("test", "WH1602B2", *bare_bench(lcmqa, "vop-search]", "vop-serch]"), status=2)
    assert "bench.yaml" in done.stderr and "vop-serch" in done.stderr


@pytest.mark.parametrize("module", MODULES)
def test_the_eye_may_come_before_the_light_sensor(lcmqa, module):
    (lcmqa.folder / "eye.yaml").write_text(
        "format: lcmqa-procedure 1\ntitle: Eye first\nsteps: [power-on, status, chip-selects,\n"
        "  data-bus, ram, backlight-current, patterns, contrast, response-time]\n")
    assert lcmqa.test(module, "--procedure", "eye.yaml")["defects"] == []


def test_a_write_only_module_that_nobody_saw_does_not_pass(lcmqa):
    run = lcmqa.json("test", "WH1602B1", *bare_bench(lcmqa), "--procedure", "electrical",
                     "--inject", "dead", status=3)
    assert "blind check" in run["message"]


def test_a_step_that_does_not_suit_the_module_is_listed_as_left_out(lcmqa):
    text = (ROOT / "schema/data/modules/WH1602B1.yaml").read_text()
    geometry = re.compile(r"^geometry:\n(?: .*\n)+", re.M)
    [larger] = geometry.findall((HERE / "modules" / "character-20x4.yaml").read_text())
    (lcmqa.folder / "spi.yaml").write_text(geometry.sub(larger, text))
    assert lcmqa.test("spi.yaml", "--procedure", "electrical")["left_out"] == ["ram-seen"]


def test_a_typed_luminance_is_that_at_the_rated_current(lcmqa):
    bench = bare_bench(lcmqa, "backlight-luminance, ", "")
    path = lcmqa.folder / "bench.yaml"
    path.write_text(path.read_text().replace("meters:", "meters:\n  luminance: {from: person}"))
    for current, luminance, status in [(39, 360, 1), (39, 440, 0), (25, 440, 3), (25, 600, 0)]:
        lcmqa.run("test", "WH1602B1", *bench, "--inject", f"led_current={current}", "--inject",
                  f"luminance={luminance}", status=status)


def test_a_backlight_current_at_an_unknown_voltage_does_not_pass(lcmqa):
    bench = bare_bench(lcmqa, "  led_voltage: {from: person}\n", "")
    assert "voltage was not measured" in lcmqa.json("test", "WH1602B2", *bench, status=3)["message"]


def test_a_short_on_the_bare_bench_ends_at_power_on(lcmqa):
    run = lcmqa.json("test", "WH1602B2", *bare_bench(lcmqa), "--inject", "vdd-short", status=1)
    assert [(defect["item"], "shorted" in defect["detail"]) for defect in run["defects"]] == [
        ("1.5", True)]


def test_a_supply_that_was_left_off_is_no_fault_of_the_unit(lcmqa):
    run = lcmqa.json("test", "WH1602B1", *bare_bench(lcmqa), "--inspector", "terminal",
                     stdin="23\ny\n0\ny\n0\n0\ny\ny\n", status=4)
    assert "Supply voltage is 0 V at the bench" in run["message"]


def test_a_confirmed_setting_reaches_the_simulated_bench(lcmqa):
    (lcmqa.folder / "bus.yaml").write_text(
        "format: lcmqa-procedure 1\ntitle: Bus\nsteps: [power-on, status]\n")
    lcmqa.run("test", "WH1602B2", *bare_bench(lcmqa), "--procedure", "bus.yaml", "--inspector",
              "terminal", stdin="23\ny\n1,2\ny\n")
