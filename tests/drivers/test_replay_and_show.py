"""`lcmqa replay` and `lcmqa show`, and the bus faults as `lcmqa test` reports them."""
import pytest

from conftest import MODULES

VIRTUAL = ("--fixture", "virtual")
HELLO = "W 0 38\nW 0 0C\nW 0 01\nW 0 06\nW 1 48\nW 1 69\nW 0 80\nR 1 48\nR 1 69\n"


def read_pbm(path):
    words = " ".join(line.split("#")[0] for line in path.read_text().splitlines()).split()
    assert words[0] == "P1"
    return int(words[1]), int(words[2]), "".join(words[3:])


def save(lcmqa, name, text, encoding="utf-8"):
    path = lcmqa.folder / name
    path.write_bytes(text.encode(encoding))
    return path


@pytest.mark.parametrize("pin_ns", [50, 550])
@pytest.mark.parametrize("module", MODULES)
def test_other_drivers_give_their_pictures(lcmqa, conformance, module, pin_ns):
    recordings = sorted((conformance / "bus" / module).glob("*.bus"))
    screen = lcmqa.folder / "screen"
    assert recordings
    for seed, path in enumerate(recordings):
        result = lcmqa.json("replay", module, path, *VIRTUAL, "--screen", screen,
                            "--pin-ns", pin_ns, "--seed", seed + pin_ns)
        assert result["violations"] == [], path
        if path.with_suffix(".pbm").exists():
            assert read_pbm(screen) == read_pbm(path.with_suffix(".pbm")), path
        else:
            assert screen.read_text() == path.with_suffix(".txt").read_text(), path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("hold", [(), ("--hold",)])
def test_a_recording_without_waits_is_paced(lcmqa, encoding, hold):
    path = save(lcmqa, "hi.bus", HELLO.replace("\n", "\r\n").lower(), encoding)
    result = lcmqa.json("replay", "WH1602B2", path, *VIRTUAL, "--screen", "out.txt", *hold)
    assert (result["cycles"], result["reads_compared"], result["violations"]) == (9, 2, [])
    assert (lcmqa.folder / "out.txt").read_text().split() == ["48", "69"] + ["20"] * 30


def test_a_different_read_fails_and_still_saves_the_screen(lcmqa):
    path = save(lcmqa, "hi.bus", HELLO + "R 1 21\nM FE\nR 1 21\n")
    result = lcmqa.json("replay", "WH1602B2", path, *VIRTUAL, "--screen", "out.txt", status=1)
    assert result["differences"] == [{"line": 10, "expected": 0x21, "read": 0x20, "mask": 0xFF}]
    assert (lcmqa.folder / "out.txt").exists()


@pytest.mark.parametrize("text, options, status, message", [
    ("W 0 38\nW 0 G8\n", (), 2, "hi.bus:2:"),
    (HELLO, ("--screen", "no/such/file"), 2, "no/such/file"),
    (HELLO, ("--screen", "lcmqa.db"), 2, "over the database lcmqa.db"),
    (HELLO, ("--inject", "vdd-short"), 1, "shorted"),
    (HELLO, ("--inject", "usb-unplug=20"), 4, "USB"),
])
def test_replay_trouble(lcmqa, text, options, status, message):
    path = save(lcmqa, "hi.bus", text)
    assert message in lcmqa.run("replay", "WH1602B2", path, *VIRTUAL, *options,
                                status=status).stderr


@pytest.mark.parametrize("module", MODULES)
def test_show_a_pattern_and_then_its_image(lcmqa, module):
    result = lcmqa.json("show", module, "Border", *VIRTUAL, "--screen", "a.pbm", "--seconds", 3)
    assert result["violations"] == [] and result["confirmed"] == (module != "WH1602B1")
    width, height, dots = read_pbm(lcmqa.folder / "a.pbm")
    assert dots == "1" * width + ("1" + "0" * (width - 2) + "1") * (height - 2) + "1" * width
    lcmqa.run("show", module, "a.pbm", *VIRTUAL, "--screen", "b.pbm")
    assert read_pbm(lcmqa.folder / "b.pbm") == (width, height, dots)


@pytest.mark.parametrize("seated", [module for module in MODULES if module != "RG240128B"])
def test_show_spares_a_wrong_module(lcmqa, seated):
    result = lcmqa.json("show", "RG240128B", "all-on", *VIRTUAL, "--inject",
                        f"wrong-module={seated}", status=1)
    assert not result["confirmed"] and result["vop"] < 7
    assert not [text for text in result["violations"] if "maximum" in text]


@pytest.mark.parametrize("arguments, message", [
    (("text",), "it has all-on"),
    (("missing.png",), "missing.png"),
    (("small.pbm",), "2 × 1 pixels"),
    (("all-on", "--vop", "12"), "--vop"),
    (("all-on", "--seconds", "nan"), "--seconds"),
])
def test_show_refuses(lcmqa, arguments, message):
    save(lcmqa, "small.pbm", "P1 2 1 01")
    assert message in lcmqa.run("show", "WG19264D", *arguments, *VIRTUAL, status=2).stderr


@pytest.mark.parametrize("fault, item, words", [
    ("dead", "1.4", "does not answer at all"),
    ("chip-dead=2", "1.3", "right-hand chip does not answer"),
    ("data-open=3", "1.3", "DB3 open"),
    ("data-short=2,5", "1.3", "DB2 and DB5 shorted"),
    ("ram-stuck=700", "1.3", "RAM address 700 (chip 1, page 2, column 60)"),
])
def test_a_bus_fault_is_a_defect_of_its_item(lcmqa, fault, item, words):
    run = lcmqa.test("WG19264D", "--procedure", "electrical", "--inject", fault, status=1)
    assert [defect["item"] for defect in run["defects"] if words in defect["detail"]] == [item]
