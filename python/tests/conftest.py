"""Sites that the tests share."""

from pathlib import Path

import pytest

import ringroute


@pytest.fixture(scope="session")
def root() -> Path:
    """The project's folder."""
    return Path(__file__).parents[2]


@pytest.fixture(scope="session")
def room() -> ringroute.Site:
    """20 by 10, with a wall up its middle. The way from (6, 4) to (14, 4) is 5 + 2 + 5 long."""
    floor = [(0, 0), (20, 0), (20, 10), (0, 10)]
    wall = [(9, 0), (11, 0), (11, 8), (9, 8)]
    return ringroute.Site(floor, obstacles=[wall], preset="fast")
