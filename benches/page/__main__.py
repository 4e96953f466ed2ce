"""Measures the figures of docs/benchmarks.md again.

    python3 benches/page SUITE                   everything
    python3 benches/page SUITE tsplib lkh        the rows of some families, or some parts
    python3 benches/page SUITE --list            the names that there are
    python3 benches/page SUITE fields --write    and put the new rows in the page

The page says what to run: the first cells of a row are its conditions, and the others its figures.
"""

import argparse
import shlex
import subprocess
import sys
from pathlib import Path

import page
from suite import RunFailed, Suite
from tables import TABLES

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "docs" / "benchmarks.md"


def options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("suite", type=Path, help="the folder with index.tsv, sites.tsv, watch.tsv and plans.tsv")
    parser.add_argument("names", nargs="*", help="families or parts; all if none is given")
    parser.add_argument("--list", action="store_true", help="print the names, and measure nothing")
    parser.add_argument("--write", action="store_true", help="replace each measured row in the page")
    parser.add_argument("--bin", type=Path, help="the program to measure, in place of a fresh release build")
    parser.add_argument("--page", type=Path, default=PAGE, help="another page of the same form")
    return parser.parse_intermixed_args()


def built() -> Path:
    subprocess.run(["cargo", "build", "--release", "--locked", "--target-dir", "target"], cwd=ROOT, check=True)
    return ROOT / "target" / "release" / "ringroute"


def measure(row: page.Row, suite: Suite, write_to: Path | None) -> None:
    """Prints a row with its new figures."""
    table = TABLES[row.header]
    conditions = row.cells[: table.conditions]
    line = page.line_of([*conditions, *table.measure(suite, *conditions)])
    print(line, flush=True)
    if write_to:
        page.replace(write_to, row, line)


def run_bench(bench: page.Bench, suite: Suite) -> None:
    """Runs a `cargo bench` that the page shows. Its figures stand in prose, and are copied there by hand."""
    words = [word.replace("SUITE", str(suite.folder)) for word in shlex.split(bench.command)]
    words = [str(suite.program) if word == "RINGROUTE" else word for word in words]
    print(bench.command, flush=True)
    if subprocess.run(words, cwd=ROOT, check=False).returncode:
        raise RunFailed(f"{bench.command} failed")


def main() -> None:
    asked = options()
    text = asked.page.read_text(encoding="utf-8")
    rows = [(row, TABLES[row.header].names(row.cells)) for row in page.rows(text) if row.header in TABLES]
    benches = page.benches(text)
    known = {name for _, names in rows for name in names} | {bench.name for bench in benches}
    if asked.list:
        print(" ".join(sorted(known)))
        return
    wanted = set(asked.names) or known
    if unknown := wanted - known:
        sys.exit(f"the page has nothing called {', '.join(sorted(unknown))}; it has {', '.join(sorted(known))}")

    failures = []
    try:
        suite = Suite(asked.suite.resolve(), (asked.bin or built()).resolve(strict=True))
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(str(error))
    for item in [row for row, names in rows if names & wanted] + [it for it in benches if it.name in wanted]:
        try:
            if isinstance(item, page.Row):
                measure(item, suite, asked.page if asked.write else None)
            else:
                run_bench(item, suite)
        except RunFailed as failure:
            print(f"failed: {failure}", file=sys.stderr)
            failures.append(failure)
    if failures:
        sys.exit(f"{len(failures)} could not be measured, and were left as they were")


if __name__ == "__main__":
    main()
