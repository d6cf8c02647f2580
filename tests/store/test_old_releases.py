"""Every release's database and data files still open. samples/make.sh keeps them."""
import contextlib
import json
import pathlib
import sqlite3
import tarfile

import pytest
from conftest import MODULES

SAMPLES = pathlib.Path(__file__).parent / "samples"


@pytest.fixture(params=sorted(SAMPLES.glob("*.tar.gz")), ids=lambda path: path.name)
def old(request, lcmqa):
    with tarfile.open(request.param) as archive:
        archive.extractall(lcmqa.folder)
    return lcmqa


def within(new, old):
    """`new` without the fields that a later release has added."""
    if isinstance(new, dict) and isinstance(old, dict):
        return {key: within(new[key], old[key]) for key in old if key in new}
    if isinstance(new, list) and isinstance(old, list) and len(new) == len(old):
        return [within(*pair) for pair in zip(new, old)]
    return new


def schema_of(path):
    with contextlib.closing(sqlite3.connect(path)) as db:
        return set(db.execute("SELECT name, sql FROM sqlite_schema"))


def test_this_release_has_a_sample(lcmqa):
    version = lcmqa.run("--version").stdout.split()[1]
    assert (SAMPLES / f"lcmqa-{version}.tar.gz").exists()


def test_the_database_reads_as_it_did(old):
    for name, command in {"runs.json": ["runs"], "lot.json": ["lot", "status", "L1"]}.items():
        then = json.loads((old.folder / name).read_text("utf-8"))
        assert within(old.json(*command), then) == then
    old.run("report", "sheet", "--serial", "序/1", "-o", "sheet.pdf")
    old.run("report", "lot", "L1", "-o", "lot.pdf")
    old.test("WH1602B2")
    assert old.json("db", "check")["runs"] == 4

    upgraded, old.db = old.db, old.folder / "new.db"
    old.run("db", "check")
    assert schema_of(upgraded) == schema_of(old.db), "a released migration has been edited"


@pytest.mark.parametrize("module", MODULES)
def test_the_data_files_serve_as_a_sites_own(old, module):
    old.env["LCMQA_DATA_PATH"] = str(old.folder / "data")
    assert old.test(module, "--procedure", "sample", "--sheet", "s.pdf")["verdict"] == "PASS"
