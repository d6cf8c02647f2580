"""A PostgreSQL server of one's own, and a fast way to a large database."""
import contextlib
import glob
import hashlib
import os
import pathlib
import shutil
import sqlite3
import struct
import subprocess
import tempfile


def postgres_programs():
    found = sorted(glob.glob("/usr/lib/postgresql/*/bin/initdb"))
    return pathlib.Path(found[-1]).parent if found else None


class Postgres:
    """Listens only on a socket in its temporary folder. Only `admin` needs no password."""

    def __init__(self, durable=False):
        self.programs = postgres_programs()
        self.folder = pathlib.Path(tempfile.mkdtemp(prefix="lcmqa-pg-", dir="/tmp"))
        self.data = self.folder / "data"
        self.user = "postgres" if os.geteuid() == 0 else None  # the server refuses to be root
        self.options = f"-k {self.folder} -p 5432 -c listen_addresses='' -c fsync={durable}"

    def __enter__(self):
        if self.user:
            shutil.chown(self.folder, self.user)
        self.control("initdb", "--no-sync", "-U", "admin", "-E", "UTF8", "--no-locale")
        (self.data / "pg_hba.conf").write_text(
            "local all admin trust\nlocal all all scram-sha-256\n")
        self.start()
        return self

    def __exit__(self, *exception):
        with contextlib.suppress(subprocess.CalledProcessError):
            self.stop()
        shutil.rmtree(self.folder)

    def control(self, program, *args):
        subprocess.run([self.programs / program, "-D", self.data, *args], user=self.user,
                       cwd=self.folder, check=True, capture_output=True)

    def start(self):
        self.control("pg_ctl", "start", "-w", "-l", self.folder / "log", "-o", self.options)

    def stop(self):
        """As a crash would."""
        self.control("pg_ctl", "stop", "-w", "-m", "immediate")

    def conninfo(self, database, user="admin"):
        return f"host={self.folder} port=5432 dbname={database} user={user}"

    def psql(self, conninfo):
        return [self.programs / "psql", "-XAtq", "-v", "ON_ERROR_STOP=1", conninfo]

    def query(self, conninfo, sql):
        done = subprocess.run(self.psql(conninfo), input=sql, capture_output=True, text=True,
                              env=dict(os.environ, PGCLIENTENCODING="UTF8"))
        if done.returncode != 0:
            raise RuntimeError(done.stderr)
        return done.stdout.strip()


# What a run's seal covers, written here from the stored format and not taken from the product.
SEALED = {
    "runs": "id, module, module_text, serial, procedure, lot, operator, station, fixture,"
            " calibration, software, started, finished, simulated, verdict, message,"
            " bench_seconds, usb_transfers, violations, left_out, items",
    "steps": "position, name, title, outcome, judged_by, detail, seconds",
    "measurements": "step, name, value, unit, min, typ, max, limit_source, limit_reference,"
                    " outcome",
    "curves": "step, name, x_unit, y_unit, points",
    "defects": "step, item, aql, detail",
}


def sealed_bytes(part, row):
    data = bytes([part])
    for column, value in enumerate(row):
        if isinstance(value, int):
            data += struct.pack("<BBq", column, 1, value)
        elif isinstance(value, float):
            data += struct.pack("<BBd", column, 2, value)
        elif value is not None:
            data += struct.pack("<BBq", column, 3, len(value.encode())) + value.encode()
    return data


def seal_copies(db, first):
    body = b"".join(
        sealed_bytes(part, row) for part, (table, columns) in enumerate(SEALED.items()) if part
        for row in db.execute(f"SELECT {columns} FROM {table} WHERE run = 1 ORDER BY seq"))
    db.create_function("seal", -1, lambda *head: hashlib.md5(sealed_bytes(0, head) + body).digest())
    db.execute(f"INSERT INTO run_seals (run, digest) SELECT seq, seal({SEALED['runs']}) FROM runs"
               " WHERE seq >= ?", (first,))


def multiply_runs(path, total):
    """Copies run 1, with all its rows, until there are `total` runs."""
    with contextlib.closing(sqlite3.connect(path, isolation_level=None)) as db:
        db.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;"
                         "PRAGMA cache_size = -200000; BEGIN")
        first, = db.execute("SELECT max(seq) + 1 FROM runs").fetchone()
        fresh = {"id": "lower(hex(randomblob(18)))", "serial": "format('S%07d', n)", "run": "n"}
        for table in SEALED:
            names = [row[1] for row in db.execute(f"PRAGMA table_info({table})")][1:]
            db.execute(f"""
                WITH RECURSIVE numbers(n) AS (SELECT ? UNION ALL SELECT n + 1 FROM numbers
                                              WHERE n < ?),
                model AS MATERIALIZED (SELECT * FROM {table}
                                       WHERE {'seq' if table == 'runs' else 'run'} = 1)
                INSERT INTO {table} ({', '.join(names)})
                SELECT {', '.join(fresh.get(name, name) for name in names)}
                FROM numbers CROSS JOIN model""", (first, total))
        seal_copies(db, first)
        db.execute("COMMIT")
        db.execute("PRAGMA journal_mode = WAL")
