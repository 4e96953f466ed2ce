"""The rows and commands of a Markdown page."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Row:
    line: int
    header: tuple[str, ...]
    cells: tuple[str, ...]


@dataclass(frozen=True)
class Bench:
    name: str
    command: str


def rows(text: str) -> Iterator[Row]:
    """The rows of every table, below its header and rule."""
    header = None
    for number, line in enumerate(text.split("\n")):
        cells = tuple(cell.strip() for cell in line.strip()[1:-1].split("|"))
        if not line.startswith("|"):
            header = None
        elif header is None:
            header = cells
        elif not line.startswith("| ---"):
            yield Row(number, header, cells)


def benches(text: str) -> list[Bench]:
    """Each `cargo bench` that has a line of its own, named after its target or its package's folder."""
    found = re.finditer(r"^cargo bench (?:--bench |--manifest-path benches/)(\w+).*", text, re.MULTILINE)
    return [Bench(match[1], match[0]) for match in found]


def line_of(cells: Sequence[str]) -> str:
    return "|" + "".join(f" {cell} |" if cell else " |" for cell in cells)


def replace(path: Path, row: Row, line: str) -> None:
    lines = path.read_text(encoding="utf-8").split("\n")
    lines[row.line] = line
    path.write_text("\n".join(lines), encoding="utf-8")
