"""Injects each fault of a unit, and compares what catches it with the table in docs/faults.md.

LCMQA_UPDATE_DOCS=1 rewrites the table.
"""
import os

import pytest

from conftest import MODULES, ROOT

PAGE = ROOT / "docs/faults.md"
SIZES = {"WG24064B": (240, 64, 8192), "RG240128B": (240, 128, 8192), "WH1602B2": (80, 16, 80),
         "WG19264D": (192, 64, 1536), "WH1602B1": (80, 16, 80)}
ITEMS = {"dead": {"1.4"}, "vdd-short": {"1.5"}, "data-open": {"1.3", "1.4"},
         "data-short": {"1.3", "1.4"}, "ram-stuck": {"1.3"}, "chip-dead": {"1.3", "1.4"},
         "row-open": {"1.1"}, "column-open": {"1.1"}, "dot-dead": {"1.2"}, "vee-dead": {"1.4"},
         "led-open": {"8.3"}, "led-short": {"8.3"}, "led-flicker": {"8.1"}, "led-colour": {"8.3"},
         "wrong-module": {"1.7"}}


def places(module, fault):
    width, height, ram = SIZES[module]
    spi = module == "WH1602B1"
    if fault == "vee-dead" and module.startswith("WH"):
        return []
    arguments = {
        "data-open": [5, 6, 7] if spi else [0, 3, 7],
        "data-short": ["5,6", "6,7"] if spi else ["0,1", "2,7"],
        "ram-stuck": [0, ram // 3, ram - 1],
        "chip-dead": [0, 1, 2] if module == "WG19264D" else [0],
        "row-open": [0, height - 1], "column-open": [0, width - 1],
        "dot-dead": ["0,0", f"{width // 2},{height // 2}", f"{width - 1},{height - 1}"],
        "wrong-module": [other for other in MODULES if other != module]}
    return [f"{fault}={each}" for each in arguments[fault]] if fault in arguments else [fault]


def cell(lcmqa, module, fault):
    caught = []
    for seed, injection in enumerate(places(module, fault)):
        run = lcmqa.test(module, "--inject", injection, "--seed", seed, status=1)
        right = [defect for defect in run["defects"] if defect["item"] in ITEMS[fault]]
        assert right, (module, injection, run["defects"])
        assert not [v for v in run["bench"]["violations"] if "maximum" in v], (module, injection)
        by_eye = [step["judged_by"] for step in run["steps"] if step["name"] == right[0]["step"]]
        caught.append(f"{right[0]['step']} {right[0]['item']}"
                      + (", by eye" if by_eye == ["virtual-inspector"] else ""))
    return "; ".join(sorted(set(caught))) or "no such part"


def test_the_published_table_is_what_runs(lcmqa):
    rows = [["fault", *MODULES], ["---"] * 6]
    rows += [[f"`{fault}`", *(cell(lcmqa, module, fault) for module in MODULES)] for fault in ITEMS]
    table = "".join(f"| {' | '.join(row)} |\n" for row in rows)
    lines = PAGE.read_text().splitlines(keepends=True)
    inside = [number for number, line in enumerate(lines) if line.startswith("|")]
    if os.environ.get("LCMQA_UPDATE_DOCS"):
        lines[inside[0]:inside[-1] + 1] = [table]
        PAGE.write_text("".join(lines))
    assert table in PAGE.read_text()


@pytest.mark.parametrize("first", range(0, 80, 20))
def test_every_cell_of_the_write_only_module_is_seen(lcmqa, first):
    for address in range(first, first + 20):
        run = lcmqa.test("WH1602B1", "--procedure", "electrical", "--seed", address * 7,
                         "--inject", f"ram-stuck={address}", status=1)
        assert [defect["item"] for defect in run["defects"]] == ["1.3"]
