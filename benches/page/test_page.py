"""Measures a small page on a suite whose answers are known. It needs `cargo build` to have run."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import page
from tables import TABLES

HERE = Path(__file__).resolve().parent
PROGRAM = Path(os.environ.get("CARGO_TARGET_DIR", HERE.parents[1] / "target")) / "debug" / "ringroute"

# Round the square is 40.
FILES = {
    "square.csv": "x,y\n0,0\n10,0\n10,10\n0,10\n",
    "index.tsv": "family\tgoals\tmap\tbest\nsmall\tsquare.csv\t\t32\nlost\tnone.csv\t\t1\n",
    "sites.tsv": "map\tgoals\tclearance\tbest\n",
    "watch.tsv": "map\trange\testimate\n",
    "plans.tsv": "family\tname\targuments\tmeasure\tbest\n"
    "rewards\tall\tsquare.csv --start 0,0 --max-length 50 --sorties 1\treward\t5\n",
    "page.md": "| Families | Options | Seeds | Mean gap | Worst | Slowest | Memory |\n| --- |\n"
    "| small | `--preset fast` | 2 | old |\n| lost | | 1 | old |\n| rewards | | 1 | old |\n",
}


class MeasuringAPage(unittest.TestCase):
    def measure(self, *names: str) -> tuple[int, list[str]]:
        """The exit code, and the mean gap that each row has afterwards."""
        with tempfile.TemporaryDirectory() as folder:
            for name, text in FILES.items():
                Path(folder, name).write_text(text, encoding="utf-8")
            path = Path(folder, "page.md")
            command = [sys.executable, "-B", str(HERE), folder, *names, "--write", f"--bin={PROGRAM}", f"--page={path}"]
            code = subprocess.run(command, capture_output=True, check=False).returncode
            return code, [row.cells[3] for row in page.rows(path.read_text(encoding="utf-8"))]

    def test_only_the_family_asked_for_is_measured(self) -> None:
        self.assertEqual(self.measure("small"), (0, ["25.0%", "old", "old"]))

    def test_a_failed_run_keeps_its_row_and_less_reward_is_a_gap(self) -> None:
        self.assertEqual(self.measure(), (1, ["25.0%", "old", "20.0%"]))

    def test_an_unknown_name_is_refused(self) -> None:
        self.assertEqual(self.measure("smal"), (1, ["old", "old", "old"]))

    def test_the_real_page_has_every_kind_of_table(self) -> None:
        text = (HERE.parents[1] / "docs" / "benchmarks.md").read_text(encoding="utf-8")
        self.assertLessEqual(set(TABLES), {row.header for row in page.rows(text)})
