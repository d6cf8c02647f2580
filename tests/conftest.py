"""What the tests that drive the programs from outside share."""
import json
import os
import pathlib
import subprocess

import pytest

ROOT = pathlib.Path(__file__).resolve().parent.parent
BUILD = pathlib.Path(os.environ.get("LCMQA_BUILD", ROOT / "build")).resolve()
MODULES = ["WG24064B", "RG240128B", "WH1602B2", "WG19264D", "WH1602B1"]


class Station:
    """`lcmqa` with a folder, a home and a database of its own."""

    def __init__(self, folder):
        self.folder = folder
        self.db = folder / "lcmqa.db"
        self.program = BUILD / "lcmqa"
        self.env = dict(os.environ, XDG_CONFIG_HOME=str(folder / "config"),
                        XDG_DATA_HOME=str(folder / "data"))

    def command(self, *args):
        return [str(self.program), *map(str, args), "--db", str(self.db)]

    def run(self, *args, status=0, stdin=""):
        """Runs a command and checks its exit status, unless `status` is None."""
        done = subprocess.run(self.command(*args), input=stdin, capture_output=True, text=True,
                              cwd=self.folder, env=self.env, timeout=600)
        assert "Sanitizer" not in done.stderr and "runtime error" not in done.stderr, done.stderr
        assert "CRITICAL" not in done.stderr, done.stderr
        assert status in (None, done.returncode), (done.returncode, done.stderr, done.stdout)
        return done

    def json(self, *args, **options):
        return json.loads(self.run(*args, "--json", **options).stdout)

    def test(self, module, *args, serial="S1", **options):
        """Tests a unit on the virtual bench and returns the run."""
        return self.json("test", module, "--serial", serial, "--fixture", "virtual", *args,
                         **options)


@pytest.fixture
def lcmqa(tmp_path):
    return Station(tmp_path)


@pytest.fixture
def conformance():
    folder = os.environ.get("LCMQA_CONFORMANCE")
    if not folder:
        pytest.skip("LCMQA_CONFORMANCE does not name the folder of outside cases")
    return pathlib.Path(folder)
