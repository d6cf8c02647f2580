"""`lcmqa modules`, and module files as engineers write and miswrite them."""
import pytest

from conftest import ROOT

TEXT = (ROOT / "schema/data/modules/WH1602B2.yaml").read_text()


def test_the_shipped_modules(lcmqa):
    assert [(m["module"], m["controller"], m["width"], m["height"])
            for m in lcmqa.json("modules")] == [
        ("RG240128B-BIW-V", "T6963C", 240, 128), ("WG19264D-TMI-V#N", "NT7108", 192, 64),
        ("WG24064B-TMI-VZ", "LC7981", 240, 64), ("WH1602B1-TMI-JW#", "RW1063", 80, 16),
        ("WH1602B2-TMI-ET#", "ST7066U", 80, 16)]
    assert lcmqa.run("modules", "check").stdout.count("valid") == 5
    assert "1 to 1.5 mA" in lcmqa.run("modules", "show", "wh1602b2").stdout


@pytest.mark.parametrize("old, new, words", [
    ("max: 1.5 mA", "mx: 1.5 mA", 'unknown key "mx"'),
    ("  idd:", "  iid:", 'unknown key "iid"'),
    ("max: 1.5 mA", "max: 1.5", "unit is missing"),
    ("max: 1.5 mA", "max: 1.5 A", "unit mA"),
    ("max: 1.5 mA", "max: nan mA", "not a number"),
    ("max: 1.5 mA", "max: 0.5 mA", "min is above max"),
    ("max: 1.5 mA", "max: 1.5 mA, max: 15 mA", "twice"),
    ("max: 1.5 mA, datasheet: section 5", "max: 1.5 mA", "comes from"),
    ("min: 2, typ: 3, policy", "typ: 3, record", "must be judged"),
    ("min: 2, typ: 3, policy", "max: 20, typ: 3, policy", 'needs "min"'),
    (", max: 1.5 mA", "", 'needs "max"'),
    ("type: ST7066U", "type: SSD1306", "not one of"),
    ("lcmqa-module 1", "lcmqa-module 2", "this release"),
    ("maker: Winstar Display", "maker: " + "[" * 10000, "nested"),
    ("maker: Winstar Display", "maker: *other", "aliases")])
def test_a_slip_is_named_with_its_line(lcmqa, old, new, words):
    (lcmqa.folder / "m.yaml").write_text(TEXT.replace(old, new))
    line = TEXT[:TEXT.index(old)].count("\n") + 1
    message = lcmqa.run("modules", "check", "m.yaml", status=2).stderr
    assert words in message and (f"m.yaml:{line}:" in message or f"line {line} " in message)


@pytest.mark.parametrize("old, new, words", [
    ("vdd_high: 5.5 V", "vdd_high: 7.5 V", "absolute maximum"), ("[E, E]", "[E, NC]", "wired to E"),
    ("[56.2 mm, 11.5 mm]", "[562 mm, 11.5 mm]", "active area"), ("6800\n", "8080\n", "8080")])
def test_a_contradiction_is_refused(lcmqa, old, new, words):
    (lcmqa.folder / "m.yaml").write_text(TEXT.replace(old, new))
    assert words in lcmqa.run("modules", "check", "m.yaml", status=2).stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_a_file_saved_on_windows_reads_the_same(lcmqa, encoding):
    text = TEXT.replace("\n", "\r\n").replace("max: 1.5 mA", 'MAX: "1,5mA"').replace("m²", "m2")
    (lcmqa.folder / "m.yaml").write_bytes(text.encode(encoding))
    assert lcmqa.json("modules", "m.yaml")["limits"] == lcmqa.json("modules", "WH1602B2")["limits"]


def test_a_huge_file_is_refused(lcmqa):
    (lcmqa.folder / "m.yaml").write_text(TEXT + "#" * 2**20)
    assert "1024 KiB" in lcmqa.run("modules", "check", "m.yaml", status=2).stderr


def test_a_sites_file_wins_and_old_runs_keep_their_limits(lcmqa):
    before = lcmqa.test("WH1602B2")
    folder = lcmqa.folder / "config/lcmqa/modules"
    folder.mkdir(parents=True)
    (folder / "WH1602B2.yaml").write_text(
        TEXT.replace("min: 1.0 mA, typ: 1.2 mA, max: 1.5 mA", "typ: 1.2 mA, max: 1.3 mA"))
    assert lcmqa.test("WH1602B2", "--inject", "idd=1.4", status=1)["defects"][0]["item"] == "1.5"
    assert lcmqa.json("runs")[0] == before


@pytest.mark.parametrize("number, expected", [
    ("wh2004a-yyh-jt#", ["Winstar", "20 × 4 characters", "LED, yellow-green",
                         "STN positive, yellow-green", "transflective", "wide", "6:00"]),
    ("RG240128B", ["Raystar", "240 × 128 dots", "LED, white", "STN negative, blue",
                   "transmissive", "wide", "6:00"]),
    ("RC0802A-G4A", ["Raystar", "8 × 2 characters", "LED, amber", "STN positive, grey",
                     "transflective", "ultra-wide", "12:00"])])
def test_part_numbers(lcmqa, number, expected):
    part = lcmqa.json("modules", "decode", number)
    assert [part[key] for key in ("maker", "size", "backlight", "lcd_mode", "polarizer",
                                  "temperature_range", "view_direction")] == expected


@pytest.mark.parametrize("number, words", [("WH1602B-TXI", "LCD mode"), ("", "part number"),
                                           ("LM016L", "part number")])
def test_a_bad_part_number(lcmqa, number, words):
    assert words in lcmqa.run("modules", "decode", number, status=2).stderr
