"""What `meson install` puts under the prefix, and the scripts around it."""
import os
import re
import sqlite3
import subprocess
import sys

import pytest
from conftest import BUILD, ROOT


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    stage = tmp_path_factory.mktemp("stage")
    subprocess.run(["meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", stage],
                   check=True, capture_output=True)
    folder = next(stage.rglob("bin/lcmqa")).parent.parent
    if folder != stage / "usr":  # whose site folder is /etc
        assert all(folder in path.parents or path in (folder, *folder.parents)
                   for path in stage.rglob("*"))
    return folder


def test_the_installed_program_uses_its_own_files(lcmqa, prefix):
    lcmqa.program = prefix / "bin/lcmqa"
    assert lcmqa.test("WH1602B2", "--sheet", "s.pdf")["verdict"] == "PASS"
    assert (lcmqa.folder / "s.pdf").read_bytes().startswith(b"%PDF")
    next((prefix / "share/lcmqa/modules").glob("[Rr][Gg]240128*")).unlink()
    lcmqa.run("modules", "show", "RG240128B", status=2)


def test_man_pages_name_every_command(lcmqa, prefix):
    pages = {}
    for name in ["lcmqa", "lcmqa-gtk"]:
        done = subprocess.run(["man", "--warnings", "-l", prefix / f"share/man/man1/{name}.1"],
                              capture_output=True, text=True, check=True,
                              env=dict(os.environ, LC_ALL="C.UTF-8", MANWIDTH="200"))
        assert done.stderr == ""
        pages[name] = done.stdout
    commands = re.findall(r"^  (\S+(?: \S+)?)  ", lcmqa.run("--help").stdout, re.M)
    assert "db backup" in commands
    assert [name for name in commands if f"lcmqa {name}" not in pages["lcmqa"]] == []
    assert "--serial" in pages["lcmqa"] and "--fixture" in pages["lcmqa-gtk"]


@pytest.mark.parametrize("typed, offered", [
    ("te", "test"),
    ("db ''", "backup central-schema check sync"),
    ("--db x.db db b", "backup"),
    ("db backup --r", "--replace"),
    ("db backup ''", ""),
    ("test WG2", "WG24064B-TMI-VZ"),
    ("test WG24064B --fixture = v", "virtual"),
])
def test_completion(prefix, typed, offered):
    script = (f'source "$1"; COMP_WORDS=("$2" {typed}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1));'
              '_lcmqa; echo "${COMPREPLY[*]}"')
    done = subprocess.run(["bash", "-c", script, "-",
                           prefix / "share/bash-completion/completions/lcmqa.bash",
                           prefix / "bin/lcmqa"], capture_output=True, text=True)
    assert (done.stdout.strip(), done.stderr) == (offered, "")


def test_desktop_entry(prefix):
    done = subprocess.run(["desktop-file-validate", prefix / "share/applications/lcmqa.desktop"],
                          capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "")
    assert (prefix / "share/icons/hicolor/scalable/apps/lcmqa.svg").exists()


def test_the_package_builds_with_the_same_packages():
    listed = {name for line in (ROOT / "packaging/packages.txt").read_text().splitlines()
              if line.startswith("build ") for name in line.split()[1:]}
    declared = set(re.findall(r"^ (\S+),$", (ROOT / "debian/control").read_text(), re.M))
    assert declared == listed - {"gcc", "libc6-dev"}


def test_the_manual_lists_the_columns_of_the_views(lcmqa):
    lcmqa.run("db", "check")
    views = re.findall(r"^\| `(v_\w+)` \|.*\| `(.*)` \|$", (ROOT / "docs/database.md").read_text(),
                       re.M)
    db = sqlite3.connect(lcmqa.db)
    assert dict(views) == {
        name: " ".join(column[0] for column in db.execute(f"SELECT * FROM {name}").description)
        for name, _ in views} != {}
    db.close()


@pytest.mark.parametrize("status, cases, last_line, passes", [
    (0, "<testcase/><testcase><skipped/></testcase>", "1 passed, 0 failed, 1 skipped", True),
    (1, "<testcase><error/></testcase>" * 2, "0 passed, 2 failed, 0 skipped", False),
    (1, "<testcase/>", "1 passed, 1 failed, 0 skipped", False),
    (0, "<cut off", "0 passed, 1 failed, 0 skipped", False),
])
def test_results_are_counted(tmp_path, status, cases, last_line, passes):
    (tmp_path / "r.xml").write_text(f"<testsuites>{cases}</testsuites>")
    done = subprocess.run([sys.executable, ROOT / "tests/count-results.py",
                           f"{status}:{tmp_path}/r.xml"], capture_output=True, text=True)
    assert (done.stdout.strip(), done.returncode == 0) == (last_line, passes)
