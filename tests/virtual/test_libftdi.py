"""The unchanged `lcmqa --fixture ftdi`, through the real libftdi1, on the stand-in for libusb."""
import pytest

from conftest import MODULES
from standin import plug_in


def run(lcmqa, module, fixture="ftdi", **options):
    return lcmqa.json("test", module, "--serial", "U1", "--procedure", "electrical",
                      "--fixture", fixture, **options)


def approve_sample(lcmqa, module, board):
    """Without this calibration, a real bench cannot judge the backlight's light."""
    luminance = 520  # inside the limits of all five
    plug_in(lcmqa.env, lcmqa.folder, f"module={module} inject=luminance={luminance} {board}")
    lcmqa.run("fixture", "calibrate", "sample", module, "--luminance", luminance,
              "--reference", "GOLD-1", "--operator", "Test", stdin="\n" * 5)


def measured(result):
    return {m["name"]: m["value"] for step in result["steps"] for m in step["measurements"]}


def assert_left_safe(board):
    assert board["violations"] == []
    assert not board["powered"]
    assert board["kernel_drivers"] == 2


def assert_untouched(board):
    assert (board["claims"], board["transfers"], board["kernel_drivers"]) == (0, 0, 2)


@pytest.mark.parametrize("reads", ["", "short-reads"])
@pytest.mark.parametrize("module", MODULES)
def test_each_module(lcmqa, module, reads):
    approve_sample(lcmqa, module, "serial=FT1")
    boards = plug_in(lcmqa.env, lcmqa.folder, f"module={module} serial=FT1 seed=5 {reads}")
    result = run(lcmqa, module)
    assert result["verdict"] == "PASS"
    [board] = boards()
    assert_left_safe(board)
    assert board["empty_reads"] > 100 or not reads

    direct = measured(lcmqa.test(module, "--seed", 5, "--procedure", "electrical"))
    for name in ["idd", "led_current", "contrast_ratio", "t_rise", "t_fall", "luminance"]:
        assert measured(result)[name] == pytest.approx(direct[name], rel=0.04), name


def test_a_faulty_unit(lcmqa):
    boards = plug_in(lcmqa.env, lcmqa.folder, "module=WG19264D inject=data-open=3")
    assert "DB3" in run(lcmqa, "WG19264D", status=1)["defects"][0]["detail"]
    assert_left_safe(boards()[0])


def test_two_boards(lcmqa):
    approve_sample(lcmqa, "WH1602B2", "serial=RIGHT")
    boards = plug_in(lcmqa.env, lcmqa.folder, "serial=LEFT", "serial=RIGHT inject=idd=1.4")
    done = lcmqa.run("test", "WH1602B2", "--serial", "U1", "--inspector", "none", status=4)
    assert "LEFT" in done.stdout + done.stderr and "RIGHT" in done.stdout + done.stderr
    for board in boards():
        assert_untouched(board)

    assert measured(run(lcmqa, "WH1602B2", "ftdi:RIGHT"))["idd"] == pytest.approx(1.4, rel=0.01)
    left, right = boards()
    assert_untouched(left)
    assert_left_safe(right)


def test_no_serial_number(lcmqa):
    approve_sample(lcmqa, "WH1602B2", "")
    boards = plug_in(lcmqa.env, lcmqa.folder, "module=WH1602B2")
    assert run(lcmqa, "WH1602B2")["verdict"] == "PASS"
    assert_left_safe(boards()[0])


@pytest.mark.parametrize("other", ["no-permission", "busy serial=OTHER", "", "ft232h serial=X"])
def test_another_board_is_no_obstacle(lcmqa, other):
    approve_sample(lcmqa, "WH1602B2", "serial=OURS")
    boards = plug_in(lcmqa.env, lcmqa.folder, other, "serial=OURS")
    assert run(lcmqa, "WH1602B2", "ftdi:OURS")["verdict"] == "PASS"
    assert boards()[0]["claims"] == 0


@pytest.mark.parametrize("board, fixture, words", [
    ("serial=FT1 busy", "ftdi", "another program"),
    ("serial=FT1 no-permission", "ftdi", "udev"),
    ("serial=FT1 no-permission", "ftdi:FT1", "udev"),
    ("serial=FT1", "ftdi:FT2", "FT1"),
    ("serial=FT1 ft232h", "ftdi", "FT232H"),
])
def test_a_board_that_cannot_be_used(lcmqa, board, fixture, words):
    boards = plug_in(lcmqa.env, lcmqa.folder, board)
    done = lcmqa.run("test", "WH1602B2", "--serial", "U1", "--fixture", fixture,
                     "--inspector", "none", status=4)
    assert words in done.stdout + done.stderr
    assert boards()[0]["transfers"] == 0


@pytest.mark.parametrize("fault", ["usb-unplug", "usb-glitch"])
def test_a_transfer_fails(lcmqa, fault):
    boards = plug_in(lcmqa.env, lcmqa.folder, "seed=0")
    run(lcmqa, "WH1602B2", status=3)
    total = boards()[0]["transfers"]
    for transfer in [1, 2, *range(total // 7, total - 1, total // 7)]:
        boards = plug_in(lcmqa.env, lcmqa.folder, f"inject={fault}={transfer}")
        lcmqa.run("test", "WH1602B2", "--serial", "U1", "--procedure", "electrical", status=4)
        assert not boards()[0]["powered_later" if fault == "usb-unplug" else "powered"]


def test_zeroing_notices_a_module_that_was_left_in(lcmqa):
    plug_in(lcmqa.env, lcmqa.folder, "module=WH1602B2 serial=FT1")
    done = lcmqa.run("fixture", "calibrate", "zero", "WH1602B2", stdin="y\n", status=4)
    assert "take the module out" in done.stderr
    assert lcmqa.json("fixture", "calibrate") == []


@pytest.mark.parametrize("kind", ["meter", "sample"])
def test_calibrating_spares_a_wrong_module_on_a_write_only_bus(lcmqa, kind):
    reports = plug_in(lcmqa.env, lcmqa.folder,
                      "module=WH1602B1 serial=FT1 inject=wrong-module=WH1602B2")
    done = lcmqa.run("fixture", "calibrate", kind, "WH1602B1", status=2)
    assert "another type" in done.stderr
    assert [report["violations"] for report in reports()] == [[]]
