"""benchmark.py LCMQA [UNITS [RUNS]]: the window's start, its memory over a long shift, and History
on a large database. Each time includes the test driver's own polling."""
import pathlib
import re
import statistics
import subprocess
import sys
import tempfile
import time

from store_support import multiply_runs
from window_driver import Window, x_server

BENCH = ("--fixture", "virtual", "--module", "WH1602B2", "--seed", "1", "--inspector", "virtual")
STARTS = 5


def report(what, figure, limit, unit):
    met = figure <= limit
    print(f"{what}: {figure:.2f} {unit} (target: at most {limit}){'' if met else '  MISSED'}",
          flush=True)
    return met


def resident_mib(window):
    status = pathlib.Path(f"/proc/{window.process.pid}/status").read_text()
    return int(re.search(r"VmRSS:\s*(\d+)", status)[1]) / 1024


def time_start(display, folder):
    began = time.monotonic()
    window = Window(display, folder, *BENCH)
    window.wait("banner")  # it appears once the database is open and the bench is known
    took = time.monotonic() - began
    window.close()
    return took


def time_history(window):
    def timed(keys, shown):
        began = time.monotonic()
        window.xdotool(*keys)
        window.until(lambda: (runs := window.all("runs")) and shown(runs[0]["rows"]))
        return time.monotonic() - began, window.wait("runs")["rows"]

    first_page, rows = timed(["key", "F3"], lambda rows: len(rows) > 1)
    serial = rows[-1][1]
    search, _ = timed(["type", "--delay", "0", serial], lambda rows: rows and rows[0][1] == serial)
    window.fill("find-serial", "")
    window.click("find-until")
    no_match, _ = timed(["type", "--delay", "0", "2001-01-01"],
                        lambda rows: "No run" in window.text("runs-count"))
    return {"the first page": first_page, "a serial number": search, "a day with no run": no_match}


def grow_memory(window, units):
    settled = 0
    for unit in range(units):
        window.scan(f"M{unit:05}")
        window.verdict(f"M{unit:05}")
        if unit == units // 10:
            settled = resident_mib(window)
    print(f"resident: {settled:.1f} MiB after a tenth, {resident_mib(window):.1f} at the end")
    return resident_mib(window) - settled


def main(lcmqa, units="2000", runs="100000"):
    with tempfile.TemporaryDirectory(prefix="lcmqa-bench-") as name, x_server() as display:
        folder = pathlib.Path(name)
        subprocess.run([lcmqa, "test", "WH1602B2", "--serial", "S0000001", "--fixture", "virtual",
                        "--db", folder / "lcmqa.db"], check=True, capture_output=True)
        multiply_runs(folder / "lcmqa.db", int(runs))
        start = statistics.median(time_start(display, folder) for _ in range(STARTS))
        met = [report(f"ready to scan, with {runs} runs (median of {STARTS})", start, 1, "s")]
        window = Window(display, folder, *BENCH)
        try:
            window.focus()
            window.wait("banner")
            for what, took in time_history(window).items():
                met.append(report(f"History among {runs} runs, {what}", took, 0.5, "s"))
            window.press("F1")
            met.append(report(f"memory growth over {units} units",
                              grow_memory(window, int(units)), 5, "MiB"))
        finally:
            window.close()
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
