"""benchmark.py LCMQA TIME-STORE [RUNS]: the store with a million runs, and a sync."""
import json
import os
import pathlib
import shutil
import subprocess
import sys
import tempfile
import time

from store_support import Postgres, multiply_runs

SYNCED_RUNS = 20000


def output(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout


def report(what, figure, target, met):
    print(f"{what}: {figure} (target: {target}){'' if met else '  MISSED'}", flush=True)
    return met


def time_sync(lcmqa, db):
    multiply_runs(db, SYNCED_RUNS)
    with Postgres(durable=True) as server:
        start = time.monotonic()
        sent = json.loads(output(lcmqa, "db", "sync", server.conninfo("postgres"), "--db", db,
                                 "--json"))
        rate = sent["runs"] / (time.monotonic() - start)
    return report(f"sync of {sent['runs']} runs ({sent['rows']} rows) to a server on this machine",
                  f"{rate:.0f} runs/s", "at least 1000", rate >= 1000)


def main(lcmqa, time_store, runs="1000000"):
    with tempfile.TemporaryDirectory(prefix="lcmqa-bench-") as folder:
        small, large, synced = (pathlib.Path(folder, name) for name in ("s.db", "l.db", "c.db"))
        output(lcmqa, "test", "WG24064B", "--serial", "S0000001", "--fixture", "virtual",
               "--db", small, "--json")
        shutil.copy(small, large)
        shutil.copy(small, synced)
        met = [time_sync(lcmqa, synced)]

        multiply_runs(large, int(runs))
        os.sync()
        print(f"bytes per production run, with indexes: {large.stat().st_size // int(runs)}")
        took = json.loads(output(time_store, small, large))
    ratio = took["save_large_ms"] / took["save_small_ms"]
    met.append(report(f"saving a run among {runs}, against an empty database",
                      f"{took['save_large_ms']:.2f} ms / {took['save_small_ms']:.2f} ms"
                      f" = {ratio:.2f}", "at most 1.5", ratio <= 1.5))
    met.append(report(f"finding and loading a serial among {runs}",
                      f"mean {took['find_ms']:.2f} ms, longest {took['find_longest_ms']:.2f} ms",
                      "mean under 10 ms", took["find_ms"] < 10))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
