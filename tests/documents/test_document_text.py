"""Names in any script are on the page, and can be searched."""
import functools
import subprocess

import pytest
from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont

from pdf_pages import SCALE, Pdf, ink

NAMES = ["華凌光電股份有限公司", "深圳市显示技术", "株式会社ディスプレイ", "한국디스플레이",
         "Дисплейные системы", "Nguyễn Thị Hằng", "Ελληνικά", "𠮷野家"]


@pytest.fixture
def sheet(lcmqa):
    lcmqa.test("WH1602B2", "--procedure", "electrical")

    def make(*args):
        told = lcmqa.json("report", "sheet", "--serial", "S1", "-o", "sheet.pdf", *args)
        return Pdf(lcmqa.folder / "sheet.pdf"), told["warnings"]
    return make


def test_names_can_be_searched(sheet):
    pdf, warnings = sheet("--customer", NAMES[0], "--summary", "\n".join(NAMES))
    assert warnings == [] and NAMES[0] in pdf.pages[0]
    assert [name for name in NAMES if name not in pdf.pages[1]] == []


@functools.cache
def drawn_by_freetype(character, family):
    path, index = subprocess.check_output(["fc-match", "-f", "%{file}\t%{index}", family],
                                          text=True).split("\t")
    picture = Image.new("L", (400, 400))
    ImageDraw.Draw(picture).text((50, 20), character, 255,
                                 ImageFont.truetype(path, 200, index=int(index)))
    return picture.crop(picture.getbbox())


def test_each_glyph_is_the_right_one(sheet):
    families = {character: "Noto Sans CJK TC" for character in "華凌電显术한국デ"}
    families.update({character: "Liberation Sans" for character in "ЖДễằ"})
    pdf, _ = sheet("--summary", "    ".join(families))
    page = pdf.picture(2)
    boxes = dict(pdf.words(2))
    for character in families:
        left, top, right, bottom = boxes[character]
        seen = page.crop([round(side * SCALE) for side in (left - 1, top - 1, right + 1, bottom)])
        seen = ImageChops.invert(seen.convert("L")).point(lambda shade: shade * (shade > 60))
        seen = seen.crop(seen.getbbox())

        def distance(other):
            known = drawn_by_freetype(other, families[other]).resize(seen.size)
            blurred = [p.filter(ImageFilter.GaussianBlur(1)) for p in (seen, known)]
            return sum(ImageChops.difference(*blurred).getdata())
        assert min(families, key=distance) == character


def test_every_one_of_3000_chinese_characters_has_ink(sheet):
    summary = "".join(chr(0x4e00 + 6 * i) for i in range(3000))
    pdf, warnings = sheet("--summary", summary, "--no-annex")
    found = ""
    for number in range(2, len(pdf.pages) + 1):
        page = pdf.picture(number)
        for text, (left, top, right, bottom) in pdf.words(number):
            if "\u4e00" <= text[0] <= "\u9fff":
                found += text
                pitch = (right - left) / len(text)
                assert all(ink(page, (left + i * pitch, top, left + (i + 1) * pitch, bottom)) > 0.02
                           for i in range(len(text)))
    assert found == summary and warnings == []
    assert "Customer Signature" in pdf.pages[-1]


def test_character_that_no_font_has(sheet):
    pdf, warnings = sheet("--customer", "Acme \U0010fffd")
    assert len(warnings) == 1 and "U+10FFFD" in warnings[0] and "Acme" in pdf.pages[0]


def test_text_stays_text(sheet):
    text = r"100%s %n (a) \) Tj <b>&amp;</b> ]TJ ET endstream"
    pdf, _ = sheet("--customer", text[:20], "--summary", text)
    assert text[:20] in pdf.pages[0] and text in pdf.pages[1]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_summary_from_a_file(lcmqa, sheet, encoding):
    (lcmqa.folder / "summary.txt").write_bytes("Muster geprüft.\r\n樣品合格".encode(encoding))
    assert "Muster geprüft. 樣品合格" in sheet("--summary-file", "summary.txt")[0].pages[1]


def test_longest_names_stay_within_the_margins(lcmqa):
    serial = "W" * 64
    lcmqa.test("WH1602B2", "--operator", "電" * 200, "--inject", "idd=1.6", serial=serial, status=1)
    lcmqa.run("report", "sheet", "--serial", serial, "-o", "sheet.pdf", "--customer", "M" * 200,
              "--summary", "x" * 3000)
    pdf = Pdf(lcmqa.folder / "sheet.pdf")
    assert pdf.text.count("M") >= 200 and pdf.text.count("x") >= 3000
    for page in range(1, len(pdf.pages) + 1):
        assert all(41 < left and right < 554.5 and bottom < 820
                   for _, (left, _, right, bottom) in pdf.words(page))
