"""Times 100 jobs of ten goals on one site, as `benches/embedding.rs` does from Rust.

Usage: python python/benches/embedding.py MAP GOALS.csv, with a planar map and a table of the columns x, y and radius.
"""

import csv
import sys
import time
from itertools import islice
from pathlib import Path

import ringroute

JOBS = 100
GOALS_IN_A_JOB = 10


def main(map_file: str, table: str) -> None:
    """Prints the time that all took, and the length of all routes."""
    with Path(table).open(newline="") as file:
        rows = islice(csv.DictReader(file), JOBS * GOALS_IN_A_JOB)
        goals = [ringroute.Goal((float(row["x"]), float(row["y"])), float(row["radius"])) for row in rows]
    jobs = [goals[first : first + GOALS_IN_A_JOB] for first in range(0, len(goals), GOALS_IN_A_JOB)]

    started = time.perf_counter()
    site = ringroute.Site(map_file, planar=True)
    prepared = time.perf_counter() - started
    length = sum(site.plan(job).length for job in jobs)
    seconds = time.perf_counter() - started
    print(f"{len(jobs)} jobs: {seconds:.2f} s, of which the site {prepared:.2f} s; length {length:.1f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
