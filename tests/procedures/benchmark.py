#!/usr/bin/python3
"""A unit's test: bench time against its floor, the process's cost, and false rejects."""
import json
import os
import statistics
import subprocess
import tempfile
import time
from typing import Any

PROGRAM = os.path.join(os.environ["LCMQA_BUILD"], "lcmqa")
SEEDS = 1000

# From the data sheets: power-up time in ms, the longest busy time of a byte in µs, the bytes that
# can be read back (CGRAM included), and the bytes of a picture.
CONTROLLERS = {"WG24064B": (0, 6, 8192, 1920), "RG240128B": (0, 4.1, 8192, 3840),
               "WG19264D": (0, 12, 1536, 1536), "WH1602B2": (44, 61, 144, 32),
               "WH1602B1": (44, 26, 0, 32)}


def command(folder: str, module: str, *options: str) -> list[str]:
    return [PROGRAM, "test", module, "--serial", "B", "--fixture", "virtual", "--json",
            "--db", os.path.join(folder, "b.db"), *options]


def floor_ms(module: str, run: dict[str, Any]) -> dict[str, float]:
    power_up_ms, byte_us, ram_bytes, picture_bytes = CONTROLLERS[module]
    reading = {each["name"]: each for step in run["steps"] for each in step["measurements"]}
    rise, fall = reading["t_rise"]["value"] / 2.2, reading["t_fall"]["value"] / 2.2
    bus = (6 * ram_bytes + 3 * picture_bytes) * byte_us / 1000
    floor = {"bus": bus, "power": max(power_up_ms, 50 - bus) + 50,
             "glass": 1.5 * reading["t_rise"]["max"] + 5.3 * rise + 2.8 * fall,
             "sensors": 2 * 100 + 2 * 26 + 20 * 13.6 + 15.5}
    if ram_bytes == 0:
        floor["glass"] += (2 * 2.6 + 7 * 0.4) * 2.2 * rise + 0.9 * (rise + fall)
        floor["sensors"] += 100 + 9 * 51
    return floor


def report_bench_time(folder: str, module: str) -> None:
    runs = [json.loads(subprocess.run(
        command(folder, module, "--procedure", "electrical", "--seed", str(seed)),
        capture_output=True, check=True).stdout) for seed in range(1, 21)]
    ratios = [1000 * run["bench"]["seconds"] / sum(floor_ms(module, run).values()) for run in runs]
    items = ", ".join(f"{name} {ms:.0f}" for name, ms in floor_ms(module, runs[0]).items())
    print(f"{module}: electrical {runs[0]['bench']['seconds']:.2f} s on seed 1, floor in ms: "
          f"{items}; worst of 20 seeds {max(run['bench']['seconds'] for run in runs):.2f} s "
          f"(target 4), {max(ratios):.2f} x the floor (target 1.25)")


def report_process(folder: str, module: str) -> None:
    times_ms, bad = [], 0
    for seed in range(1, SEEDS + 1):
        start = time.perf_counter()
        done = subprocess.run(command(folder, module, "--seed", str(seed)), capture_output=True)
        times_ms.append(1000 * (time.perf_counter() - start))
        bad += done.returncode != 0 or json.loads(done.stdout)["bench"]["violations"] != []
    # A child of Python would count Python's own memory in its peak.
    peak = subprocess.run(["/usr/bin/time", "-f", "%M", *command(folder, module)],
                          capture_output=True, check=True).stderr.split()[-1]
    print(f"{module}: the whole process {statistics.median(times_ms):.0f} ms median, "
          f"{statistics.quantiles(times_ms, n=100)[98]:.0f} ms at the 99th percentile "
          f"(target 100), {int(peak) / 1024:.1f} MiB (target 25); "
          f"{bad} of {SEEDS} good units rejected or with a violation (target 0)", flush=True)


def main() -> None:
    for module in CONTROLLERS:
        with tempfile.TemporaryDirectory() as folder:
            report_bench_time(folder, module)
            report_process(folder, module)


if __name__ == "__main__":
    main()
