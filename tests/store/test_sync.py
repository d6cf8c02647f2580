"""`lcmqa db sync` against a real PostgreSQL, which these tests start themselves."""
import contextlib
import itertools
import shutil
import sqlite3
import subprocess
import time

import pytest
from store_support import Postgres, multiply_runs, postgres_programs

SECRET = "hunter2secret"
NUMBERS = itertools.count()


@pytest.fixture(scope="module")
def server():
    if not postgres_programs():
        pytest.skip("PostgreSQL is not installed")
    with Postgres() as running:
        yield running


@pytest.fixture
def central(server):
    name = f"central{next(NUMBERS)}"
    server.query(server.conninfo("postgres"), f"CREATE DATABASE {name}")
    return server.conninfo(name)


def another_bench(lcmqa, name):
    (lcmqa.folder / name).mkdir()
    return type(lcmqa)(lcmqa.folder / name)


def assert_mirrored(server, central, *benches):
    """Every table of records has as many rows on the server as on the benches together."""
    counts = {}
    for bench in benches:
        with contextlib.closing(sqlite3.connect(bench.db)) as db:
            for name, in db.execute("SELECT name FROM sqlite_schema WHERE type = 'table'"):
                if name not in ("local_open_runs", "run_seals"):
                    count, = db.execute(f"SELECT count(*) FROM {name}").fetchone()
                    counts[name] = counts.get(name, 0) + count
    found = server.query(central, "".join(f"SELECT count(*) FROM lcmqa.{n};" for n in counts))
    assert dict(zip(counts, map(int, found.split()))) == counts


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_two_benches(lcmqa, server, central):
    other = another_bench(lcmqa, "other")
    serial = "序/\\N'\""
    failed = lcmqa.test("WH1602B2", "--inject", "idd=1.6", serial=serial, status=1)
    lcmqa.run("lot", "open", "L1", "--module", "WH1602B2", "--size", 20, "--supplier", "A\\B",
              "--simulated")
    lcmqa.test("WH1602B2", "--lot", "L1", "--procedure", "incoming", serial="B")
    assert lcmqa.json("db", "sync", central)["runs"] == 2
    assert lcmqa.json("db", "sync", central) == {"runs": 0, "rows": 0}
    time.sleep(1)  # benches are ordered by the clock, in whole seconds
    other.test("WH1602B2", serial=serial)
    assert other.json("db", "sync", central)["runs"] == 1

    assert_mirrored(server, central, lcmqa, other)
    assert server.query(central, """
        SELECT serial, attempt, verdict, left(defects, 3) FROM lcmqa.v_serial_history
        WHERE serial <> 'B' ORDER BY attempt""") == f"{serial}|1|FAIL|1.5\n{serial}|2|PASS|"
    assert server.query(central, "SELECT sum(units), sum(passed_first), sum(passed_last)"
                                 " FROM lcmqa.v_yield WHERE simulated") == "2|1|2"
    idd, = (m["value"] for s in failed["steps"] for m in s["measurements"] if m["name"] == "idd")
    arrived = server.query(central, "SELECT value FROM lcmqa.measurements WHERE name = 'idd'"
                                    f" AND run_id = '{failed['id']}'")
    assert float(arrived) == pytest.approx(idd, 1e-3)


def test_a_retest_that_skips_the_failed_step_clears_nothing(lcmqa, server, central):
    lcmqa.test("WH1602B2", "--inject", "row-open=3", status=1)
    for procedure, final in [("electrical", 0), ("production", 1)]:
        lcmqa.test("WH1602B2", "--procedure", procedure)
        lcmqa.run("db", "sync", central)
        assert server.query(central, "SELECT passed_last FROM lcmqa.v_yield") == str(final)
        with contextlib.closing(sqlite3.connect(lcmqa.db)) as db:
            assert db.execute("SELECT passed_last FROM v_yield").fetchall() == [(final,)]
        assert lcmqa.json("report", "quality", "--simulated")["final_yield"] == final


def test_bytes_and_control_characters_arrive(lcmqa, server, central):
    lcmqa.run("db", "check")
    with contextlib.closing(sqlite3.connect(lcmqa.db)) as db, db:
        db.execute("INSERT INTO attachments (id, file_name, media_type, added, sha256, content)"
                   " VALUES ('a', ?, '', '', '', ?)", ("a\tb\r\n\\.\n", bytes(range(256))))
    lcmqa.run("db", "sync", central)
    assert server.query(central, "SELECT encode(convert_to(file_name, 'UTF8') || content, 'hex')"
                        " FROM lcmqa.attachments") == (b"a\tb\r\n\\.\n" + bytes(range(256))).hex()


def test_a_restored_backup_loses_and_repeats_nothing(lcmqa, server, central):
    lcmqa.test("WH1602B1", serial="A")
    lcmqa.run("db", "backup", "backup.db")
    lcmqa.test("WH1602B1", serial="B")
    lcmqa.run("db", "sync", central)
    shutil.copy(lcmqa.folder / "backup.db", lcmqa.db)
    lcmqa.test("WH1602B1", serial="C")  # takes the place in the file that B had
    assert lcmqa.json("db", "sync", central)["runs"] == 1
    assert server.query(central, "SELECT string_agg(serial, '' ORDER BY serial), count(DISTINCT"
                        " (SELECT count(*) FROM lcmqa.steps WHERE run_id = r.id))"
                        " FROM lcmqa.runs r") == "ABC|1"


@contextlib.contextmanager
def held_up(server, central, table):
    """Until the end of the block, a sync stalls in the middle of sending `table`."""
    with subprocess.Popen(server.psql(central), stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL, text=True) as holder:
        print(f"BEGIN; LOCK lcmqa.{table} IN SHARE MODE; SELECT 1;", file=holder.stdin, flush=True)
        assert holder.stdout.readline() == "1\n"
        yield


def start_syncs(lcmqa, server, central, count):
    syncs = [subprocess.Popen(lcmqa.command("db", "sync", central), env=lcmqa.env)
             for _ in range(count)]
    waiting = "SELECT count(*) FROM pg_locks WHERE NOT granted"
    wait_for(lambda: server.query(server.conninfo("postgres"), waiting) == str(count))
    return syncs


def test_the_server_stops_in_mid_sync(lcmqa, server, central):
    lcmqa.test("WH1602B1")
    lcmqa.run("db", "sync", central)
    multiply_runs(lcmqa.db, 600)
    with held_up(server, central, "steps"):
        sync, = start_syncs(lcmqa, server, central, 1)
        lcmqa.test("WH1602B1", serial="while-it-waits")
        server.stop()
    try:
        assert sync.wait(60) == 4
        lcmqa.test("WH1602B1", serial="while-it-is-down")
        assert "central database" in lcmqa.run("db", "sync", central, status=4).stderr
    finally:
        server.start()
    assert server.query(central, "SELECT count(DISTINCT run_id) FROM lcmqa.measurements;"
                                 "SELECT count(*) FROM lcmqa.v_runs") == "600\n1"
    assert lcmqa.json("db", "sync", central)["runs"] == 601
    assert lcmqa.json("db", "check")["runs"] == 602
    assert_mirrored(server, central, lcmqa)


def test_a_bench_that_can_only_add(lcmqa, server, central):
    server.query(central, f"CREATE ROLE bench1 LOGIN PASSWORD '{SECRET}'")
    bench = central.replace("user=admin", "user=bench1")
    passwords = lcmqa.folder / "pgpass"
    passwords.write_text(f"*:*:*:bench1:{SECRET}\n")
    passwords.chmod(0o600)
    lcmqa.env["PGPASSFILE"] = str(passwords)
    lcmqa.test("WH1602B1")
    assert "central-schema" in lcmqa.run("db", "sync", bench, status=4).stderr

    script = lcmqa.run("db", "central-schema").stdout
    server.query(central, script + script + "GRANT lcmqa_bench TO bench1")
    with held_up(server, central, "steps"):  # both then send the same rows
        syncs = start_syncs(lcmqa, server, bench, 2)
    assert [sync.wait(60) for sync in syncs] == [0, 0]
    assert_mirrored(server, central, lcmqa)
    for statement in ["UPDATE lcmqa.runs SET verdict = 'PASS'", "DELETE FROM lcmqa.runs",
                      "TRUNCATE lcmqa.steps", "SELECT serial FROM lcmqa.runs"]:
        with pytest.raises(RuntimeError, match="permission denied"):
            server.query(central, f"SET ROLE bench1; {statement}")
    assert server.query(central, "SET ROLE lcmqa_reader; SELECT units FROM lcmqa.v_yield") == "1"
    assert SECRET not in (server.folder / "log").read_text()


@pytest.mark.parametrize("words, status", [
    (["host={folder} user=nobody password={secret}"], 4),
    (["host={folder}", "user=nobody", "password={secret}"], 4),
    (["host={folder} password=two {secret}"], 2),
    (["host={folder} password='{secret}"], 2),
    (["postgresql://nobody:{secret}%zz@/x?host={folder}"], 2),
    (["postgresql://nobody:a@{secret}@{escaped}/x"], 2),
])
def test_no_message_holds_a_password(lcmqa, server, words, status):
    escaped = str(server.folder).replace("/", "%2F")
    words = [word.format(folder=server.folder, escaped=escaped, secret=SECRET) for word in words]
    done = lcmqa.run("db", "sync", *words, status=status)
    assert done.stderr and SECRET not in done.stdout + done.stderr
