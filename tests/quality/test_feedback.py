"""Sheets that customers return."""
import pytest

ENTER = ["feedback", "enter", "--module", "WH1602B2", "--customer", "台北電子"]
BY = ["--operator", "Mei"]


def test_ng_rows_are_followed_until_closed(lcmqa):
    sheet = lcmqa.json(*ENTER, "--serial", "A1", "--date", "2026/3/4", "--ng", "2.10=a=b; 'x'",
                       "--ng", "4.2", "--rest-pass")
    assert (sheet["sheet"], sheet["open"], sheet["date"]) == (1, 2, "2026-03-04")
    assert len(sheet["rows"]) == 40
    assert [(row["row"], row["remark"]) for row in sheet["rows"] if row["open"]] == [
        ("2.10", "a=b; 'x'"), ("4.2", None)]
    assert lcmqa.json("feedback", "note", 1, "4.2", "--action", "asked", *BY)["open"] == 2
    assert lcmqa.json("feedback", "close", 1, "4.2", "--action", "new bin", *BY)["open"] == 1
    assert "OPEN   2.10" in lcmqa.run("feedback", "list", "--open").stdout
    lcmqa.run("feedback", "close", 1, "2.10", "--action", "redrawn", *BY)
    assert lcmqa.json("feedback", "list", "--open") == []
    row, = [row for row in lcmqa.json("feedback", "list")[0]["rows"] if row["row"] == "4.2"]
    assert [(act["action"], act["closes"]) for act in row["actions"]] == [
        ("asked", False), ("new bin", True)]
    for number, name, message in [(1, "4.2", "already closed"), (1, "1.1", "not NG"),
                                  (2, "4.2", "no returned sheet"), ("x", "4.2", "number")]:
        assert message in lcmqa.run("feedback", "close", number, name, "--action", "x", *BY,
                                    status=2).stderr


def test_a_sheet_from_a_file(lcmqa):
    (lcmqa.folder / "sheet.csv").write_text("Row;Result;Remark\n1,1;ok;\n２．１;ＮＧ;太寬\n3,5;;none\n")
    rows = lcmqa.json(*ENTER, "sheet.csv")["rows"]
    assert [(row["row"], row["outcome"], row["remark"]) for row in rows] == [
        ("1.1", "PASS", None), ("2.1", "FAIL", "太寬"), ("3.5", "INCOMPLETE", "none")]


@pytest.mark.parametrize("options, message", [
    ([], "no rows"),
    (["--ng", "6.1"], "no row"),
    (["--ng", "2.2", "--pass", "2.2"], "twice"),
    (["--ng", "2.2=" + "x" * 10001], "over 10000"),
    (["--rest-pass", "--date", "03/04/2026"], "year first"),
    (["sheet.csv"], "row 3"),
    (["shortened.csv"], "shortened; format"),
])
def test_a_bad_sheet_stores_nothing(lcmqa, options, message):
    (lcmqa.folder / "sheet.csv").write_text("row,result\n1.1,Pass\n1.2,maybe\n")
    (lcmqa.folder / "shortened.csv").write_text("row,result\n2.4,NG\n2.1,NG\n")
    assert message in lcmqa.run(*ENTER, *options, status=2).stderr
    assert lcmqa.json("feedback", "list") == []


def test_entering_a_sheet_again_changes_nothing(lcmqa):
    numbers = [lcmqa.json(*ENTER, "--date", "2026-12-01", "--ng", row)["sheet"]
               for row in ("4.2=blue", "4.2=blue", "4.2=dim")]
    assert numbers == [1, 1, 2]
