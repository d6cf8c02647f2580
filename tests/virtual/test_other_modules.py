"""The bench builds a unit from any module file, whatever its glass, wiring or polarity."""
import re

import pytest

from conftest import ROOT

FOUR_BITS = [(r"type: 6800", "type: 6800-4bit"), (r"\[DB([0-3]), DB[0-3]\]", r"[DB\1, NC]")]
HALF_HEIGHT = [(r"\[240, 128\]", "[240, 64]"), (r"duty: 128", "duty: 64"),
               (r"57\.58 mm\]", "28.78 mm]")]
SELECTS_HIGH = [(r"select_active: low", "select_active: high")]


def variant(lcmqa, module, edits):
    text = (ROOT / "schema" / "data" / "modules" / f"{module}.yaml").read_text()
    for pattern, replacement in edits:
        text, count = re.subn(pattern, replacement, text)
        assert count, pattern
    (lcmqa.folder / "variant.yaml").write_text(text)
    return "variant.yaml"


@pytest.mark.parametrize("module, edits", [
    ("WH1602B2", FOUR_BITS),
    ("WH1602B2", [(r"image: negative", "image: positive")]),
    ("WG24064B", [(r"image: negative", "image: positive")]),
    ("RG240128B", HALF_HEIGHT),
    ("WG19264D", SELECTS_HIGH),
], ids=["4-bit", "positive-text", "positive-graphic", "240x64", "selects-high"])
def test_a_variant_is_simulated(lcmqa, module, edits):
    path = variant(lcmqa, module, edits)
    run = lcmqa.test(path, "--inject=contrast_ratio=2.5", "--inject=t_rise=120",
                     "--inject=t_fall=180", "--inject=luminance=620")
    assert run["bench"]["violations"] == []
    measured = {m["name"]: m["value"] for step in run["steps"] for m in step["measurements"]}
    assert [measured[name] for name in ["contrast_ratio", "t_rise", "t_fall", "luminance"]] == (
        pytest.approx([2.5, 120, 180, 620], rel=0.04))
    run = lcmqa.test(path, "--inject=dot-dead=79,15", status=1)
    assert {defect["item"] for defect in run["defects"]} == {"1.2"}


def test_a_board_with_the_other_select_polarity_fails(lcmqa):
    path = variant(lcmqa, "WG19264D", SELECTS_HIGH)
    run = lcmqa.test("WG19264D", f"--inject=wrong-module={path}", status=1)
    assert any("high" in defect["detail"] for defect in run["defects"])
