"""True values either side of each limit. The figures are typed in from the datasheets."""
import pytest

from conftest import MODULES

OPTICS = {"contrast_ratio": (2, None)}
GRAPHIC = dict(OPTICS, t_rise=(None, 300), t_fall=(None, 300))
CHARACTER = dict(OPTICS, t_rise=(None, 200), t_fall=(None, 200), idd=(1.0, 1.5))
LIMITS = {
    "WG24064B": dict(GRAPHIC, idd=(12, 20), led_current=(80, 125), luminance=(180, None)),
    "RG240128B": dict(GRAPHIC, led_current=(129.6, 225), luminance=(180, None)),
    "WG19264D": dict(GRAPHIC, led_current=(80, 150), luminance=(500, None)),
    "WH1602B2": dict(CHARACTER, led_current=(12.8, 20), luminance=(212, None)),
    "WH1602B1": dict(CHARACTER, led_current=(None, 40), luminance=(400, None)),
}
ITEMS = {"idd": "1.5", "led_current": "1.5", "luminance": "8.3"}
EDGES = [(module, name, limit, outward)
         for module, limits in LIMITS.items() for name, pair in limits.items()
         for limit, outward in zip(pair, (-1, 1)) if limit is not None]


def readings(run):
    found = [reading for step in run["steps"] for reading in step["measurements"]]
    assert len({reading["name"] for reading in found}) == len(found)
    return {reading["name"]: reading for reading in found}


@pytest.mark.parametrize("module, name, limit, outward", EDGES)
def test_outside_fails_and_inside_passes(lcmqa, module, name, limit, outward):
    margin = 0.03 if name in ("idd", "led_current") else 0.10
    for seed, side in enumerate((1, -1, 1, -1)):
        true = limit * (1 + side * outward * margin)
        run = lcmqa.test(module, "--procedure", "electrical", "--seed", seed, "--inject",
                         f"{name}={true}", status=1 if side == 1 else 0)
        reading = readings(run)[name]
        assert run["bench"]["violations"] == []
        assert reading["outcome"] == ("FAIL" if side == 1 else "PASS")
        assert reading["max" if outward == 1 else "min"] == limit
        assert reading["limit_source"] == ("policy" if name in OPTICS else "datasheet")
        assert reading["value"] == pytest.approx(true, rel=0.7 * margin)
        assert [d["item"] for d in run["defects"]] == [ITEMS.get(name, "1.8")] * (side == 1)


@pytest.mark.parametrize("module", MODULES)
@pytest.mark.parametrize("factor", [1.2, 2, 4])
def test_a_backlight_far_over_its_current_fails(lcmqa, module, factor):
    true = LIMITS[module]["led_current"][1] * factor
    run = lcmqa.test(module, "--inject", f"led_current={true}", status=1)
    assert readings(run)["led_current"]["outcome"] == "FAIL"
    assert run["bench"]["violations"] == []


@pytest.mark.parametrize("module, true, passes", [
    ("WH1602B2", 3.9, True), ("WH1602B2", 4.4, False), ("WH1602B1", 3.2, False),
    ("WG19264D", 8.5, True), ("WG19264D", 8.75, False), ("WG19264D", 7.9, False),
    ("WG24064B", 12.1, True), ("WG24064B", 11.0, False),
    ("RG240128B", 19.8, True), ("RG240128B", 17.0, False)])
def test_search_finds_the_best_drive(lcmqa, module, true, passes):
    run = lcmqa.test(module, "--procedure", "incoming", "--inject", f"vop={true}",
                     status=0 if passes else 1)
    assert readings(run)["vop"]["value"] == pytest.approx(true, rel=0.015)
    assert readings(run)["vop"]["outcome"] == ("PASS" if passes else "FAIL")
    assert run["bench"]["violations"] == []


def test_a_peak_past_the_safe_drive_fails(lcmqa):
    run = lcmqa.test("RG240128B", "--procedure", "incoming", "--inject", "vop=21.5", status=1)
    assert (readings(run)["vop"]["value"], readings(run)["vop"]["outcome"]) == (None, "FAIL")
    assert run["bench"]["violations"] == []


@pytest.mark.parametrize("module", MODULES)
@pytest.mark.parametrize("value", ["luminance=1e6", "idd=100", "t_rise=9000", "t_fall=9000"])
def test_a_reading_off_the_scale_never_passes(lcmqa, module, value):
    done = lcmqa.run("test", module, "--serial", "S", "--fixture", "virtual", "--inject", value,
                     status=None)
    assert done.returncode in (1, 4), done.stderr


@pytest.mark.parametrize("procedure", ["electrical", "incoming"])
@pytest.mark.parametrize("module, vop", [
    ("WH1602B2", 3.45), ("WH1602B2", 3.92), ("WH1602B1", 3.45), ("WG19264D", 8.14),
    ("WG19264D", 8.55), ("WG24064B", 12.0), ("WG24064B", 12.9), ("RG240128B", 19.0),
    ("RG240128B", 20.1)])
def test_luminance_does_not_depend_on_the_best_drive(lcmqa, module, vop, procedure):
    for share, outcome in [(0.95, "FAIL"), (1.05, "PASS")]:
        true = share * LIMITS[module]["luminance"][0]
        run = lcmqa.test(module, "--procedure", procedure, "--inject", f"vop={vop}", "--inject",
                         f"luminance={true}", status=1 if outcome == "FAIL" else 0)
        assert readings(run)["luminance"]["outcome"] == outcome
        assert run["bench"]["violations"] == []


def test_an_approved_sample_may_have_any_good_glass(lcmqa):
    lcmqa.run("fixture", "calibrate", "sample", "WH1602B2", "--fixture", "virtual", "--luminance",
              260, "--inject", "luminance=260", "--inject", "vop=3.92")
    run = lcmqa.test("WH1602B2", "--procedure", "incoming", "--inject", "luminance=230")
    assert readings(run)["luminance"]["value"] == pytest.approx(230, rel=0.02)
