"""The instances of a suite, and timed runs of ringroute on them."""

import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any


class RunFailed(Exception):
    """There is no figure to give."""


@dataclass(frozen=True)
class Instance:
    family: str
    name: str
    # What follows `ringroute run`, with paths relative to the suite.
    arguments: list[str]
    # The best known value of a field of the result.
    best: float | None
    field: str = "length"

    def gap(self, value: float) -> float:
        """How much worse than the best known a value is, in percent."""
        if self.best is None:
            raise RunFailed(f"{self.family}/{self.name} has no best known {self.field}")
        excess = 100 * (value / self.best - 1)
        return -excess if self.field == "reward" else excess


@dataclass(frozen=True)
class Run:
    result: Any
    seconds: float
    megabytes: float


class Suite:
    def __init__(self, folder: Path, program: Path) -> None:
        self.folder = folder
        self.program = program
        self.instances = list(self._read())

    def _table(self, name: str) -> list[dict[str, str]]:
        with (self.folder / name).open(encoding="utf-8") as file:
            return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))

    def _read(self) -> Iterator[Instance]:
        for row in self._table("index.tsv"):
            on_map = ["--map", f"maps/{row['map']}.geojson"] if row["map"] else []
            best = float(row["best"]) if row["best"] else None
            yield Instance(row["family"], Path(row["goals"]).stem, [row["goals"], *on_map, "--planar"], best)
        for row in self._table("sites.tsv"):
            arguments = [row["goals"], "--map", row["map"], "--clearance", row["clearance"]]
            yield Instance("sites", Path(row["goals"]).stem, arguments, float(row["best"]))
        for row in self._table("watch.tsv"):
            arguments = [f"maps/{row['map']}.geojson", "--watch", row["range"], "--planar"]
            yield Instance("watch", f"{row['map']}-{row['range']}", arguments, float(row["estimate"]))
        for row in self._table("plans.tsv"):
            arguments = [*row["arguments"].split(), "--planar"]
            yield Instance(row["family"], row["name"], arguments, float(row["best"]), row["measure"])

    def select(self, name: str) -> list[Instance]:
        """The instances of a family, or the one called `family/instance`."""
        found = [it for it in self.instances if name in (it.family, f"{it.family}/{it.name}")]
        if not found:
            raise RunFailed(f"{self.folder} has no {name}")
        return found

    def run(self, arguments: Sequence[str]) -> Run:
        """Runs ringroute in the suite's folder. It prints only results that have passed its checker."""
        with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as errors:
            started = time.monotonic()
            child = subprocess.Popen([self.program, *arguments, "--json"], cwd=self.folder, stdout=out, stderr=errors)
            _, status, usage = os.wait4(child.pid, 0)
            seconds = time.monotonic() - started
            child.returncode = os.waitstatus_to_exitcode(status)
            out.seek(0)
            errors.seek(0)
            if child.returncode:
                raise RunFailed(f"ringroute {' '.join(arguments)}: {errors.read().decode(errors='replace').strip()}")
            per_megabyte = 1024**2 if sys.platform == "darwin" else 1024
            return Run(json.load(out), seconds, usage.ru_maxrss / per_megabyte)
