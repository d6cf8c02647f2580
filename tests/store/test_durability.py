"""No record is lost: stations that are killed, crowd one file, run out of room or mistake the time.

test-disk-faults.c fails single writes and syncs."""
import concurrent.futures
import contextlib
import glob
import json
import random
import resource
import shutil
import signal
import sqlite3
import subprocess
import time

import pytest

KILLS = 500


def unit_command(lcmqa, serial, *more):
    return lcmqa.command("test", "WH1602B1", "--serial", serial, "--fixture", "virtual", "--json",
                         *more)


def shown_run(output):
    try:
        return json.loads(output)
    except ValueError:
        return None


def assert_kept(lcmqa, shown):
    """Each run that was shown is stored just so, and the file is sound. Returns all by serial."""
    runs = lcmqa.json("runs")
    stored = {run["serial"]: run for run in runs}
    assert len(stored) == len(runs)
    for run in shown:
        assert stored[run["serial"]] == run
    assert lcmqa.json("db", "check")["runs"] == len(runs)
    return stored


def test_killed_at_random_moments(lcmqa):
    chance = random.Random(7)
    start = time.monotonic()
    whole = lcmqa.test("WH1602B1", serial="whole")
    span = time.monotonic() - start
    shown, killed, number = [whole], 0, 0
    while killed < KILLS:
        number += 1
        with subprocess.Popen(unit_command(lcmqa, f"K{number}"), env=lcmqa.env,
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as station:
            time.sleep(chance.uniform(0, span))
            station.kill()
            run = shown_run(station.stdout.read())
        assert station.returncode in (0, -signal.SIGKILL)
        killed += station.returncode != 0
        # Follows the machine's speed, so that about one station in ten gets to show a verdict.
        span *= 0.91 if run else 1.01
        shown += [run] if run else []

    stored = assert_kept(lcmqa, shown).values()
    cut_off = [run for run in stored if run["verdict"] != "PASS"]
    assert len(shown) > 10 and len(cut_off) > 10
    assert all(run["verdict"] == "INCOMPLETE" and not run["steps"] for run in cut_off)
    assert all(len(run["steps"]) == len(whole["steps"]) for run in stored if run not in cut_off)


def test_four_stations_and_backups(lcmqa):
    def station(name):
        return [lcmqa.test("WH1602B1", serial=f"{name}{i}") for i in range(12)]

    with concurrent.futures.ThreadPoolExecutor(4) as pool:  # they race to create the file, too
        stations = [pool.submit(station, name) for name in "ABCD"]
        counts = []
        while not counts or not all(each.done() for each in stations):
            backup = type(lcmqa)(lcmqa.folder)
            backup.db = lcmqa.folder / "backup.db"
            lcmqa.run("db", "backup", backup.db, "--replace")
            counts.append(backup.json("db", "check")["runs"])
    assert counts == sorted(counts)
    assert len(assert_kept(lcmqa, [run for each in stations for run in each.result()])) == 48


def test_a_waiting_station_is_not_taken_for_dead(lcmqa):
    lcmqa.test("WH1602B1", serial="first")
    with subprocess.Popen(unit_command(lcmqa, "waits", "--inspector", "terminal"), env=lcmqa.env,
                          stdin=subprocess.PIPE, stderr=subprocess.PIPE) as station:
        try:
            assert station.stderr.read(1)
            while not open_runs(lcmqa):
                assert station.poll() is None
            station.send_signal(signal.SIGSTOP)
            assert [run["serial"] for run in lcmqa.json("runs")] == ["first"]
        finally:
            station.kill()
    assert [run["verdict"] for run in lcmqa.json("runs", "--serial", "waits")] == ["INCOMPLETE"]


def open_runs(lcmqa):
    with contextlib.closing(sqlite3.connect(lcmqa.db)) as db:
        return db.execute("SELECT count(*) FROM local_open_runs").fetchone()[0]


def test_no_room_on_the_disk(lcmqa):
    """The kernel refuses each write past a size, as on a full disk, and needs no root for it."""
    def limit():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    shown, statuses = [lcmqa.test("WH1602B1", serial="first")], set()
    for room in range(0, 200_000, 7001):
        done = subprocess.run(unit_command(lcmqa, f"F{room}"), env=lcmqa.env, preexec_fn=limit,
                              capture_output=True, text=True)
        statuses.add(done.returncode)
        if done.returncode == 0:
            shown.append(json.loads(done.stdout))
        else:
            assert "verdict" not in done.stdout and str(lcmqa.db) in done.stderr
        lcmqa.run("runs", "--serial", "first")  # with room again, which empties the log
    stored = assert_kept(lcmqa, shown)
    assert statuses == {0, 4}
    assert sum(run["verdict"] == "PASS" for run in stored.values()) == len(shown) < len(stored)


def test_the_clock_steps_back(lcmqa):
    library = glob.glob("/usr/lib/*/faketime/libfaketime.so.1")
    if not library:
        pytest.skip("libfaketime is not installed")
    first = lcmqa.test("WH1602B1")
    lcmqa.env.update(LD_PRELOAD=library[0], FAKETIME="-400d", FAKETIME_DONT_FAKE_MONOTONIC="1",
                     ASAN_OPTIONS="verify_asan_link_order=0")
    retest = lcmqa.test("WH1602B1", "--inject", "led-open", status=1)
    del lcmqa.env["LD_PRELOAD"]
    assert retest["started"] < first["started"]
    assert lcmqa.json("runs") == [first, retest]
    with contextlib.closing(sqlite3.connect(lcmqa.db)) as db:
        assert db.execute("SELECT last_verdict FROM v_units").fetchall() == [("FAIL",)]


def test_a_backup_replaces_only_a_backup(lcmqa):
    lcmqa.test("WH1602B1")
    (lcmqa.folder / "notes.txt").write_text("keep me")
    shutil.copy(lcmqa.db, lcmqa.folder / "other-bench.db")
    lcmqa.run("db", "backup", "b.db")
    assert "--replace" in lcmqa.run("db", "backup", "b.db", status=2).stderr
    for name in ["notes.txt", "lcmqa.db", "other-bench.db", "."]:
        lcmqa.run("db", "backup", name, "--replace", status=2)
    assert "no-folder" in lcmqa.run("db", "backup", "no-folder/b.db", status=4).stderr
    assert sorted(path.name for path in lcmqa.folder.iterdir() if path.is_file()) == [
        "b.db", "lcmqa.db", "notes.txt", "other-bench.db"]
    assert (lcmqa.folder / "notes.txt").read_text() == "keep me"


def test_a_good_backup_outlives_its_database(lcmqa):
    lcmqa.test("WH1602B1", "--operator", "Annabel")
    earlier = lcmqa.db.read_bytes()
    lcmqa.test("WH1602B1")
    lcmqa.run("db", "backup", "b.db")
    good = (lcmqa.folder / "b.db").read_bytes()
    damaged = lcmqa.db.read_bytes().replace(b"Annabel", b"Annabek")
    for content, status in [(b"", 2), (earlier, 2), (damaged, 4)]:
        for path in lcmqa.folder.glob("lcmqa.db*"):
            path.unlink()
        lcmqa.db.write_bytes(content)
        lcmqa.run("db", "backup", "b.db", "--replace", status=status)
        assert (lcmqa.folder / "b.db").read_bytes() == good


def test_check_names_the_damaged_run(lcmqa):
    run = lcmqa.test("WH1602B1", "--operator", "Annabel")
    damaged = lcmqa.db.read_bytes().replace(b"Annabel", b"Annabek")
    lcmqa.db.write_bytes(damaged)
    found = lcmqa.json("db", "check", status=4)
    assert not found["ok"] and run["id"] in found["problems"][0]
    assert lcmqa.db.read_bytes() == damaged


def edit_from_outside(lcmqa, table, change):
    with contextlib.closing(sqlite3.connect(lcmqa.db)) as db:
        trigger, = db.execute("SELECT sql FROM sqlite_schema WHERE name = ?",
                              (f"{table}_no_update",)).fetchone()
        db.executescript(f"DROP TRIGGER {table}_no_update; UPDATE {table} SET {change}; {trigger}")


@pytest.mark.parametrize("table, change", [
    ("runs", "verdict = 'PASS'"),
    ("measurements", "value = 1.2, outcome = 'PASS' WHERE name = 'idd'"),
    ("defects", "aql = 2.5"),
    ("run_seals", "digest = x'00'"),
    ("module_texts", "text = text || '#'"),
])
def test_a_changed_run_is_neither_printed_nor_counted(lcmqa, table, change):
    lcmqa.run("lot", "open", "L1", "--module", "WH1602B2", "--size", 2, "--supplier", "A",
              "--simulated")
    run = lcmqa.test("WH1602B2", "--lot", "L1", "--inject", "idd=1.6", status=1)
    edit_from_outside(lcmqa, table, change)
    for command in [("report", "sheet", "--serial", "S1", "-o", "out"), ("runs", "show", run["id"]),
                    ("report", "lot", "L1", "-o", "out"), ("lot", "close", "L1"),
                    ("export", "--simulated", "--format", "csv", "-o", "out")]:
        refusal = lcmqa.run(*command, status=4).stderr
        assert run["id"] in refusal and "not as it was stored" in refusal
        assert not (lcmqa.folder / "out").exists()

    assert run["id"] in lcmqa.run("runs").stdout
    lcmqa.run("void", run["id"], "--by", "Mei", "--reason", "the record is damaged")
    assert lcmqa.json("lot", "status", "L1")["inspected"] == 0
