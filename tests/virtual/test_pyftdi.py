"""Someone else's client, with its own MPSSE and I²C code, drives the same bench."""
import json
import os
import pathlib
import subprocess
import sys

import pytest

from standin import plug_in, sanitizer_environment


def test_pyftdi_writes_text_and_reads_the_monitor(tmp_path):
    pytest.importorskip("pyftdi", reason="python3-ftdi is not installed")
    env = dict(os.environ, **sanitizer_environment())
    boards = plug_in(env, tmp_path, "module=WH1602B2 serial=FT1 seed=1")
    done = subprocess.run([sys.executable, pathlib.Path(__file__).with_name("pyftdi_client.py"),
                           "FT1", "Hello from", "pyftdi"],
                          env=env, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout) == {
        "read_back": "Hello from", "maker": "5449", "id": "2260",
        "vdd": pytest.approx(5, abs=0.03), "answering": [0x40, 0x41, 0x44, 0x48, 0x49, 0x50, 0x60]}
    [board] = boards()
    assert board["characters"] == "Hello from".ljust(16) + "pyftdi".ljust(16)
    assert board["violations"] == []
