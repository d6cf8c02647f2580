"""sigrok-cli decodes the traces of `--vcd` to the bytes that were meant."""
import random
import re
import shutil
import subprocess

import pytest

DATA = ":".join(f"d{bit}=DB{bit}" for bit in range(8))
TEXT = list(random.Random(1).randbytes(24))


def decode(vcd, decoder, annotations):
    if shutil.which("sigrok-cli") is None:
        pytest.skip("sigrok-cli is not installed")
    done = subprocess.run(["sigrok-cli", "-I", "vcd:compress=200", "-i", vcd, "-P", decoder,
                           "-A", annotations], capture_output=True, text=True, timeout=300)
    lines = [line.split(": ", 1)[1] for line in done.stdout.splitlines()]
    # Debian 12's parallel decoder aborts as it exits, so only the output counts.
    assert lines, done.stderr
    return lines


def replay(lcmqa, module, cycles):
    """Plays (kind, rs, byte) and returns the trace."""
    recording = lcmqa.folder / "cycles.bus"
    recording.write_text("D 50000\n" + "".join(f"{kind} {rs} {byte:02X}\nD 100\n"
                                               for kind, rs, byte in cycles))
    lcmqa.run("replay", module, recording, "--fixture", "virtual", "--vcd", "trace.vcd")
    return lcmqa.folder / "trace.vcd"


def writes(rs, data):
    return [("W", rs, byte) for byte in data]


def reads(rs, data):
    return [("R", rs, byte) for byte in data]


def numbers(lines):
    return [int(line, 16) for line in lines]


def test_spi(lcmqa):
    cycles = writes(0, [0x38, 0x0C, 0x80]) + writes(1, TEXT)
    vcd = replay(lcmqa, "WH1602B1", cycles)
    spi = "spi:clk=SCLK:cs=CSB:cpol=1:cpha=1:mosi="
    assert numbers(decode(vcd, spi + "SID", "spi=mosi-data")) == [byte for _, _, byte in cycles]
    assert [byte & 1 for byte in numbers(decode(vcd, spi + "RS", "spi=mosi-data"))] == [
        rs for _, rs, _ in cycles]


@pytest.mark.parametrize("module, cycles", [
    ("WH1602B2", writes(0, [0x38, 0x80]) + writes(1, TEXT) + writes(0, [0x80]) + reads(1, TEXT)),
    ("WG19264D", writes(0, [0x3F, 0xB8, 0x40]) + writes(1, TEXT) + reads(0, [0x00])),
    ("WG24064B", writes(1, [0x0C]) + writes(0, TEXT) + reads(1, [0x00])),
])
def test_6800(lcmqa, module, cycles):
    # The decoder gives an item only once the next one begins.
    vcd = replay(lcmqa, module, cycles + cycles[:1])
    parallel = "parallel:clk=E:clock_edge=falling:"
    assert numbers(decode(vcd, parallel + DATA, "parallel=items")) == [c[2] for c in cycles]
    assert numbers(decode(vcd, parallel + "d0=RS:d1=RW", "parallel=items")) == [
        rs | (kind == "R") << 1 for kind, rs, _ in cycles]


def test_8080(lcmqa):
    address = writes(0, [0x00, 0x00]) + writes(1, [0x24])
    cycles = (address + writes(1, [0xB0]) + writes(0, TEXT) + writes(1, [0xB2])
              + address + writes(1, [0xB1]) + reads(0, TEXT) + writes(1, [0xB2]))
    vcd = replay(lcmqa, "RG240128B", cycles)
    for strobe, kind in [("WR", "W"), ("RD", "R")]:
        meant = [cycle for cycle in cycles if cycle[0] == kind][:-1]
        parallel = f"parallel:clk={strobe}:clock_edge=rising:"
        assert numbers(decode(vcd, parallel + DATA, "parallel=items")) == [c[2] for c in meant]
        assert numbers(decode(vcd, parallel + "d0=CD", "parallel=items")) == [c[1] for c in meant]


def test_i2c(lcmqa):
    vcd = replay(lcmqa, "WH1602B2", writes(0, [0x38]))
    lines = decode(vcd, "i2c:scl=SCL:sda=SDA",
                   "i2c=address-read:address-write:data-read:data-write:warnings")
    said = " ".join(line.replace("Address ", "@").replace("Data ", "").replace(": ", "=")
                    for line in lines if line not in ("Read", "Write"))
    assert re.fullmatch(r"(@?(read|write)=[0-9A-F]{2} ?)+", said)
    assert "@write=40 write=FE @read=40 read=54 read=49" in said
    assert "@write=44 write=11 @read=44 read=08 read=21" in said
    assert " ".join(f"read={byte:02X}" for byte in b"LCMA\x01WH1602B2-TMI-ET#") in said


def test_vdd_spans_every_strobe(lcmqa):
    lcmqa.test("WH1602B2", "--vcd", "trace.vcd")
    head, body = (lcmqa.folder / "trace.vcd").read_text().split("$enddefinitions $end")
    assert "$timescale 1 ns $end" in head
    codes = {name: code for code, name in re.findall(r"\$var wire 1 (\S+) (\S+) \$end", head)}
    times = [int(word[1:]) for word in body.split() if word[0] == "#"]
    assert times == sorted(set(times))
    events = "".join({"1" + codes["VDD"]: "(", "0" + codes["VDD"]: ")", "1" + codes["E"]: "e"}
                     .get(word, "") for word in body.split())
    assert re.fullmatch(r"\)(\(e*\))+", events) and events.count("e") > 1000


def test_a_trace_that_cannot_be_written(lcmqa):
    done = lcmqa.run("test", "WH1602B2", "--serial", "S1", "--fixture", "virtual",
                     "--vcd", "missing/trace.vcd", status=2)
    assert "missing/trace.vcd" in done.stderr
    done = lcmqa.run("test", "WH1602B2", "--serial", "S1", "--fixture", "virtual",
                     "--vcd", "/dev/full", status=4)
    assert "/dev/full" in done.stderr


def test_a_trace_replaces_only_a_trace(lcmqa):
    for serial in ["S1", "S2"]:
        lcmqa.test("WH1602B2", "--vcd", "trace", serial=serial)
    lcmqa.run("test", "WH1602B2", "--serial", "S3", "--fixture", "virtual", "--vcd", lcmqa.db,
              status=2)
    assert len(lcmqa.json("runs")) == 2
