#!/usr/bin/python3
"""The time and size of a feedback sheet, as the whole `lcmqa report sheet` command makes it."""
import os
import pathlib
import statistics
import subprocess
import sys
import tempfile
import time

PROGRAM = pathlib.Path(os.environ.get("LCMQA_BUILD", "build")).resolve() / "lcmqa"
TARGET_MS = 150
TARGET_KB = 300
CASES = {
    "Latin text": ["--customer", "Example Instruments"],
    "Chinese names, 3,000-character summary": [
        "--customer", "華凌光電股份有限公司", "--summary", ("樣品符合規格。 The samples conform. " * 120)[:3000]],
}


def run_ms(folder: str, *args: str) -> float:
    start = time.perf_counter()
    subprocess.run([str(PROGRAM), *args, "--db", "lcmqa.db"], cwd=folder, check=True,
                   capture_output=True)
    return 1000 * (time.perf_counter() - start)


def main() -> int:
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        run_ms(folder, "test", "RG240128B", "--serial", "S1", "--fixture", "virtual",
               "--procedure", "sample")
        for name, options in CASES.items():
            ms = statistics.median(
                run_ms(folder, "report", "sheet", "--serial", "S1", "-o", "sheet.pdf", *options)
                for _ in range(15))
            kb = pathlib.Path(folder, "sheet.pdf").stat().st_size / 1000
            print(f"sheet with annex, {name}: {ms:.0f} ms (target {TARGET_MS}), "
                  f"{kb:.0f} kB (target {TARGET_KB})")
            missed |= ms > TARGET_MS or kb > TARGET_KB
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
