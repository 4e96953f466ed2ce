"""How each table of the page is measured. A table is known by its header."""

import csv
import importlib
import math
import shlex
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from statistics import mean

from suite import RunFailed, Suite

STARTS = Path(__file__).resolve().parents[1] / "starts"
START_TRIALS = 30


@dataclass(frozen=True)
class Table:
    # How many cells of a row say what to run.
    conditions: int
    # From the suite and those cells, the other cells.
    measure: Callable[..., list[str]]
    # The names that select a row, given its cells.
    names: Callable[[Sequence[str]], set[str]]


def percent(gap: float) -> str:
    decimals = 3 if abs(gap) < 0.01 else 2 if abs(gap) < 10 else 1
    return f"{round(gap, decimals) + 0.0:.{decimals}f}%".replace("-", "\N{MINUS SIGN}")


def seconds(value: float) -> str:
    return f"{value:.{2 if value < 10 else 1}f} s"


def words(cell: str) -> list[str]:
    return shlex.split(cell.strip("`"))


def gaps(suite: Suite, families: str, options: str, seeds: str) -> list[str]:
    runs = []
    found = []
    for instance in (it for family in families.split(", ") for it in suite.select(family)):
        for seed in range(1, int(seeds) + 1):
            run = suite.run(["run", *instance.arguments, *words(options), "--seed", str(seed)])
            runs.append(run)
            found.append(instance.gap(run.result[instance.field]))
            print(f"    {instance.name}: {percent(found[-1])} in {seconds(run.seconds)}", file=sys.stderr)
    slowest = max(run.seconds for run in runs)
    return [percent(mean(found)), percent(max(found)), seconds(slowest), f"{max(it.megabytes for it in runs):.0f} MB"]


def one_run(suite: Suite, _input: str, arguments: str) -> list[str]:
    run = suite.run(["run", *words(arguments), "--seed", "1"])
    points = sum(len(route["route"]) for route in run.result["routes"])
    length = run.result["length"]
    return [f"{length:,.{1 if length < 1000 else 0}f}", f"{points:,}", seconds(run.seconds), f"{run.megabytes:.0f} MB"]


def beside_lkh(suite: Suite, name: str, solver: str) -> list[str]:
    """One run of LKH, or of ringroute with some options. Both tours are measured by their unrounded edges."""
    (instance,) = suite.select(name)
    if solver.startswith("`ringroute"):
        run = suite.run(["run", *instance.arguments, *words(solver)[1:], "--seed", "1"])
        return [percent(instance.gap(run.result["length"])), seconds(run.seconds)]
    try:
        elkai = importlib.import_module("elkai")
    except ImportError as error:
        raise RunFailed("LKH's rows need `pip install elkai`") from error
    with (suite.folder / instance.arguments[0]).open(encoding="utf-8") as file:
        points = {str(index): (float(row["x"]), float(row["y"])) for index, row in enumerate(csv.DictReader(file))}
    started = time.monotonic()
    tour = elkai.Coordinates2D(points).solve_tsp(runs=1)
    taken = time.monotonic() - started
    if tour[0] != tour[-1] or set(tour) != set(points):
        raise RunFailed(f"LKH's tour of {name} is not a closed tour of every point")
    length = sum(math.dist(points[a], points[b]) for a, b in pairwise(tour))
    return [percent(instance.gap(length)), seconds(taken)]


def starts(suite: Suite, name: str) -> list[str]:
    (instance,) = suite.select(name)
    arguments = ["compare", *instance.arguments, "--reference", str(instance.best), "--trials", str(START_TRIALS)]
    for preset in [STARTS / "ring-only.ron", STARTS / "insertion-only.ron", "fast", STARTS / "insertion.ron"]:
        arguments += ["--preset", str(preset)]
    results = suite.run(arguments).result["results"]
    return [f"{percent(result['pdm'])}, {1000 * result['t_a']:.0f} ms" for result in results]


def families_of(cells: Sequence[str]) -> set[str]:
    return {name.split("/")[0] for name in cells[0].split(", ")}


TABLES: dict[tuple[str, ...], Table] = {
    ("Families", "Options", "Seeds", "Mean gap", "Worst", "Slowest", "Memory"): Table(3, gaps, families_of),
    ("Input", "Arguments", "Length", "Points", "Time", "Memory"): Table(2, one_run, lambda cells: {cells[0]}),
    ("Instance", "Solver", "Gap", "Time"): Table(2, beside_lkh, lambda _: {"lkh"}),
    ("Instance", "First route: ring", "Insertion", "After `fast`'s search: ring", "Insertion"): Table(
        1, starts, lambda _: {"ring"}
    ),
}
