"""Whole runs keep every time of the datasheets, and measure the values that were injected."""
import pytest

from conftest import MODULES, ROOT


@pytest.mark.parametrize("pauses", [[], ["--inject", "usb-pauses"]], ids=["steady", "pauses"])
@pytest.mark.parametrize("pin_ns", [50, 200, 550])
@pytest.mark.parametrize("module", MODULES)
def test_timing_holds_on_the_slowest_oscillator(lcmqa, module, pin_ns, pauses):
    run = lcmqa.test(module, "--pin-ns", pin_ns, "--seed", pin_ns + 1,
                     "--inject", "slow-oscillator", *pauses)
    assert (run["verdict"], run["bench"]["violations"]) == ("PASS", [])


@pytest.mark.parametrize("module, line, faster, kind", [
    ("WG19264D", "pulse: 450 ns", "pulse: 100 ns", "pulse"),
    ("WG24064B", "address_setup: 90 ns", "address_setup: 0 ns", "setup"),
    ("RG240128B", "access: 150 ns", "access: 10 ns", "access"),
    ("WH1602B2", "cycle: 1200 ns", "cycle: 500 ns", "cycle"),
])
def test_the_bench_does_not_believe_the_module_file(lcmqa, module, line, faster, kind):
    text = (ROOT / "schema" / "data" / "modules" / f"{module}.yaml").read_text()
    assert line in text
    (lcmqa.folder / "fast.yaml").write_text(text.replace(line, faster))
    run = lcmqa.test("fast.yaml", "--pin-ns", 50, status=None)
    assert any(violation.startswith(kind + ": ") for violation in run["bench"]["violations"])


@pytest.mark.parametrize("module", MODULES)
def test_injected_values_are_measured(lcmqa, module):
    idd, led = (1.37, 14.1) if module.startswith("WH") else (
        {"WG24064B": (18.3, 91), "RG240128B": (51, 171), "WG19264D": (9.7, 133)}[module])
    true = {"idd": idd, "led_current": led, "contrast_ratio": 2.3, "t_rise": 110, "t_fall": 185,
            "luminance": 640}
    run = lcmqa.test(module, *[f"--inject={name}={value}" for name, value in true.items()])
    measured = {m["name"]: m["value"] for step in run["steps"] for m in step["measurements"]}
    for name, value in true.items():
        assert measured[name] == pytest.approx(value, rel=0.01 if value in (idd, led) else 0.04)


def test_one_seed_is_one_result(lcmqa):
    def readings(seed):
        run = lcmqa.test("WH1602B2", "--seed", seed, serial=f"S{seed}")
        return [step["measurements"] for step in run["steps"]], run["bench"]

    assert readings(7) == readings(7) != readings(8)
