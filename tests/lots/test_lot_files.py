"""Delivery lists, findings and blemish tables as people save them."""
import csv
import datetime
import pathlib
import zipfile

import openpyxl
import pytest

HEADER = "lot,module,quantity,supplier,received\n"
ROW = "L1,WH1602B2,50,Acme,2026-11-23\n"
FINDINGS = "serial,kind,length_mm,width_mm,x_mm,y_mm\n"
TABLES = pathlib.Path(__file__).resolve().parents[2] / "schema/data/blemishes"


def save(lcmqa, text, name="list.csv"):
    (lcmqa.folder / name).write_text(text, encoding="utf-8")
    return name


def particulars(lots):
    return [[str(lot[key]) for key in ("lot", "module", "size", "supplier", "received")]
            for lot in lots]


def test_outside_delivery_list(lcmqa, conformance):
    path = conformance / "deliveries/clean.csv"
    lots = lcmqa.json("lot", "import", path)
    assert particulars(lots) == list(csv.reader(path.read_text("utf-8").splitlines()))[1:]
    assert lcmqa.json("lot", "import", path) == lots
    assert lcmqa.json("lot", "list") == lots[::-1]


def test_outside_findings(lcmqa, conformance):
    units = lcmqa.json("judge", "RG240128B", conformance / "blemishes/findings.csv", status=1)
    expected = csv.DictReader((conformance / "blemishes/expected.csv").read_text().splitlines())
    assert [(unit["serial"], unit["verdict"], "".join(each["item"] for each in unit["defects"]))
            for unit in units] == [(row["serial"], row["verdict"], row["item"]) for row in expected]


@pytest.mark.parametrize("row, words", [
    ("L2,XYZ,5,Acme,2026-11-23", "row 3, module"),
    ("L2,WH1602B2,0,Acme,2026-11-23", "row 3, quantity"),
    ("L2,WH1602B2,5,,2026-11-23", "row 3, supplier"),
    ("L1,WH1602B2,51,Acme,2026-11-23", "another quantity"),
    ("L2,WH1602B2,5,Acme,03/04/2026", "--date-order"),
])
def test_an_import_is_all_or_nothing(lcmqa, row, words):
    done = lcmqa.run("lot", "import", save(lcmqa, HEADER + ROW + row), "--json", status=2)
    assert words in done.stderr and done.stdout == ""
    assert lcmqa.json("lot", "list") == []


def test_one_delivery_listed_twice_is_one_lot(lcmqa):
    lots = lcmqa.json("lot", "import", save(lcmqa, HEADER + ROW + ROW.lower()), "--scheme", "c0")
    assert [(lot["lot"], lot["scheme"]) for lot in lots] == [("L1", "c0")]


def test_a_list_from_taiwan(lcmqa):
    text = "進料清單\r\n批號,料號,數量,供應商,日期,PO No.\r\n007,wg19264d,\"1,200\",範例光電,115/11/23,9\r\n"
    (lcmqa.folder / "list.csv").write_bytes(text.encode("big5"))
    assert "read as big5" in lcmqa.run("lot", "import", "list.csv").stderr
    lots = lcmqa.json("lot", "list")
    assert particulars(lots) == [["007", "WG19264D-TMI-V#N", "1200", "範例光電", "2026-11-23"]]
    assert lots[0]["order"] == "9"


def test_workbook(lcmqa):
    book = openpyxl.Workbook()
    book.active.append(["A cover sheet"])
    for title in ("November", "December"):
        sheet = book.create_sheet(title)
        sheet.append(["Deliveries"])
        sheet.append([None, "Received", "Supplier", "Qty", "Part No.", "Lot"])
        sheet.append([None, datetime.date(2026, 3, 4), "R&D <x>", 1200.0, "WH1602B1", len(title)])
        sheet["F3"].number_format = "00000"
    book.save(lcmqa.folder / "two.xlsx")
    assert "--worksheet" in lcmqa.run("lot", "import", "two.xlsx", status=2).stderr
    expected = [["00008", "WH1602B1-TMI-JW#", "1200", "R&D <x>", "2026-03-04"]]
    lots = lcmqa.json("lot", "import", "two.xlsx", "--worksheet", "december")
    assert particulars(lots) == expected
    book["November"].sheet_state = "hidden"
    book.save(lcmqa.folder / "one.xlsx")
    assert particulars(lcmqa.json("lot", "import", "one.xlsx")) == expected


@pytest.mark.parametrize("part, times, words", [
    ("<a>", 40, "nested"), ("<!DOCTYPE a []><a/>", 1, "document type"), ("<a>", 1, "damaged"),
    (" " * (1 << 20), 129, "unpacks to more"),
], ids=["depth", "doctype", "cut", "size"])
def test_workbook_limits(lcmqa, part, times, words):
    with zipfile.ZipFile(lcmqa.folder / "x.xlsx", "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("xl/workbook.xml", part * times)
    assert words in lcmqa.run("lot", "import", "x.xlsx", status=2).stderr


def test_a_file_past_the_size_limit(lcmqa):
    with open(lcmqa.folder / "big.csv", "wb") as big:
        big.truncate((32 << 20) + 1)
    assert "big.csv" in lcmqa.run("lot", "import", "big.csv", status=2).stderr


def test_findings(lcmqa):
    text = ("Serial;Kind;Length (mm);Width (mm);X;Y;Depth;Thickness;Side\n"
            "A;None\nB;Display Spot;0,25;0,25;1;1\nC;chip-pad;15,001;0,5;;;1;1,1;120\n"
            "b;display-spot;0,2501;0,25;9;9\n")
    units = lcmqa.json("judge", "RG240128B", save(lcmqa, text), status=1)
    assert [unit["verdict"] for unit in units] == ["PASS", "FAIL", "FAIL"]
    assert "length ≤ 1/8 side (15 mm)" in units[2]["defects"][0]["detail"]


@pytest.mark.parametrize("row, words", [
    ("A,smudge,1,1,1,1", "no kind of blemish"), ("A,spot,,0.1,1,1", "length_mm"),
    ("A,spot,0,0,1,1", "above 0"), ("A,spot,0.1,0.1,,", "x_mm"), ("A,spot,-1,1,1,1", "length_mm"),
    ("A,spot,0.2,0.2,500,5", "far off the glass"),
    ("A,chip-pad,1,0.1,,", "depth_mm"), ("A,none,5,5,1,1", "no kind of blemish"),
])
def test_a_finding_that_cannot_be_judged_never_passes(lcmqa, row, words):
    done = lcmqa.run("judge", "RG240128B", save(lcmqa, FINDINGS + row), status=2)
    assert "row 2" in done.stderr and words in done.stderr and done.stdout == ""


@pytest.mark.parametrize("old, new, status, words", [
    ("size: 0.25 mm, allowed: 3", "size: 0.15 mm, allowed: 3", 1, "0.15 mm"),
    ("size: 0.25 mm, allowed: 3", "sise: 0.25 mm, allowed: 3", 2, "standard.yaml:"),
    ("size: 0.25 mm, allowed: 3", "size: 0.25, allowed: 3", 2, "standard.yaml:"),
    ("item: 2.1", "item: 99", 2, "no item 99"),
    ("kinds: [display-spot]", "kinds: []", 2, "has a rule for"),
])
def test_a_site_edits_its_table(lcmqa, old, new, status, words):
    folder = lcmqa.folder / "config/lcmqa/blemishes"
    folder.mkdir(parents=True)
    (folder / "standard.yaml").write_text(
        (TABLES / "standard.yaml").read_text("utf-8").replace(old, new), encoding="utf-8")
    done = lcmqa.run("judge", "RG240128B", save(lcmqa, FINDINGS + "A,display-spot,0.2,0.2,1,1"),
                     status=status)
    assert words in done.stdout + done.stderr


def test_a_chip_is_judged_by_the_margin_of_its_own_edge(lcmqa):
    text = ("serial,kind,length,width,x,y,depth,thickness,seal width,side,margin\n"
            "A,chip-surface,2,4,,,0.3,1.1,1,25,2.5\nB,chip-surface,2,4,,,0.3,1.1,1,71,4.5\n")
    units = lcmqa.json("judge", "WH1602B2", save(lcmqa, text), status=1)
    assert [unit["verdict"] for unit in units] == ["FAIL", "PASS"]


@pytest.mark.parametrize("head, row, words", [
    ("quantity,remark", "1,200,", "more cells"), ("size,Qty received", "16,1200", "both")])
def test_a_quantity_is_never_misread(lcmqa, head, row, words):
    text = f"lot,module,supplier,received,{head}\nL1,WH1602B2,Acme,2026-12-01,{row}\n"
    assert words in lcmqa.run("lot", "import", save(lcmqa, text), status=2).stderr


def test_a_separator_at_the_end_of_each_row_is_harmless(lcmqa):
    text = "lot,module,supplier,received,quantity,remark\nL1,WH1602B2,Acme,2026-12-01,1200,dry,\n"
    assert lcmqa.json("lot", "import", save(lcmqa, text))[0]["size"] == 1200
