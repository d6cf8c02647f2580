#!/usr/bin/python3
"""Times imports and the density rule, and prints each figure beside its target."""
import os
import pathlib
import subprocess
import sys
import tempfile
import time
import zipfile
from typing import Iterator

MODULES = ["WG24064B", "RG240128B", "WH1602B2", "WG19264D", "WH1602B1"]


def run(*args: object, status: int = 0) -> tuple[float, float]:
    """Gives the seconds and the peak MiB of one command."""
    start = time.monotonic()
    child = subprocess.Popen([sys.argv[1], *map(str, args), "--json"], stdout=subprocess.DEVNULL,
                             stderr=subprocess.DEVNULL)
    _, code, usage = os.wait4(child.pid, 0)
    if os.waitstatus_to_exitcode(code) != status:
        sys.exit(f"{args} ended with {os.waitstatus_to_exitcode(code)}, not {status}")
    return time.monotonic() - start, usage.ru_maxrss / 1024


def deliveries(rows: int) -> Iterator[list[str]]:
    yield ["lot", "module", "quantity", "supplier", "received"]
    for i in range(rows):
        yield [f"L{i * 7919 % 1000003}", MODULES[i % 5], str(50 + i % 9000), f"Supplier {i % 200}",
               f"2026-{1 + i % 12:02}-{1 + i % 28:02}"]


def findings(per_unit: int, pitch_mm: float) -> Iterator[list[str]]:
    """Pairs of marks on a grid. At 4 mm each has many neighbours, and no three are together."""
    yield ["serial", "kind", "length_mm", "width_mm", "x_mm", "y_mm"]
    for row in range(96_000):
        unit, i = divmod(row, per_unit)
        yield [f"U{unit}", "spot", "0.05", "0.05", f"{i // 2 % 56 * pitch_mm + i % 2 / 2:.3f}",
               f"{i // 112 * pitch_mm:.3f}"]


def write_csv(path: pathlib.Path, rows: Iterator[list[str]]) -> pathlib.Path:
    with path.open("w") as out:
        out.writelines(",".join(row) + "\n" for row in rows)
    return path


def write_xlsx(path: pathlib.Path, rows: Iterator[list[str]]) -> pathlib.Path:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("xl/workbook.xml", '<workbook><sheet name="S" id="a"/></workbook>')
        book.writestr("xl/_rels/workbook.xml.rels", '<r><Relationship Id="a" Target="s.xml"/></r>')
        with book.open("xl/s.xml", "w") as sheet:
            sheet.write(b"<worksheet>")
            for row in rows:
                cells = "".join(f'<c t="inlineStr"><is><t>{cell}</t></is></c>' for cell in row)
                sheet.write(f"<row>{cells}</row>".encode())
            sheet.write(b"</worksheet>")
    return path


def measure(folder: pathlib.Path) -> Iterator[tuple[str, float, float, str]]:
    def load(path: pathlib.Path, status: int = 0) -> tuple[float, float]:
        return run("lot", "import", path, "--db", f"{path}.db", status=status)

    small, _ = load(write_csv(folder / "small.csv", deliveries(10_000)))
    large, memory = load(write_csv(folder / "large.csv", deliveries(100_000)))
    yield "import 100,000 rows of CSV", large, 5, "s"
    yield "  its memory", memory, 200, "MiB"
    yield "  against 10,000 rows", large / small, 12, "times"
    yield "  the same list again", load(folder / "large.csv")[0], 5, "s"
    large, memory = load(write_xlsx(folder / "large.xlsx", deliveries(100_000)))
    yield "import 100,000 rows of .xlsx", large, 5, "s"
    yield "  its memory", memory, 200, "MiB"

    def judge(per_unit: int, pitch_mm: float, status: int = 0) -> float:
        path = write_csv(folder / "marks.csv", findings(per_unit, pitch_mm))
        return run("judge", "RG240128B", path, status=status)[0]

    large = judge(6000, 4)
    yield "judge 96,000 marks, 6,000 a unit", large, 5, "s"
    yield "  against 600 a unit", large / judge(600, 4), 2, "times"
    yield "  all crowded on one unit", judge(96_000, 0.05, status=1), 5, "s"

    with (folder / "huge.csv").open("wb") as huge:
        huge.truncate(1 << 30)
    yield "refuse a file of 1 GiB", load(folder / "huge.csv", status=2)[0], 0.5, "s"


def main() -> int:
    missed = 0
    with tempfile.TemporaryDirectory() as folder:
        for name, value, target, unit in measure(pathlib.Path(folder)):
            missed += value > target
            print(f"{name:34}{value:8.2f} {unit:6} target {target:g}"
                  f"{'  MISSED' if value > target else ''}", flush=True)
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
