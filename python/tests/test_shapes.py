"""Shapes mean the same in whichever form they come."""

import math
from pathlib import Path
from typing import Any

import geopandas
import numpy as np
import pandas
import pytest
from shapely import LineString, MultiPoint, Point, Polygon, box

import ringroute
from ringroute import Goal

FLOOR = box(0, 0, 20, 10)
WALL = box(9, 0, 11, 8)


@pytest.mark.parametrize(
    "obstacles",
    [
        WALL,
        [WALL],
        (shape for shape in [WALL]),
        WALL.__geo_interface__,
        np.array(WALL.exterior.coords),
        [np.array(WALL.exterior.coords, dtype=int)],
        list(WALL.exterior.coords),
        np.array([box(9, 0, 11, 4), box(9, 4, 11, 8)]),
        [box(9, 0, 11, 4), [(9, 4), (11, 4), (11, 8), (9, 8)]],
        geopandas.GeoSeries([WALL]),
        geopandas.GeoDataFrame({"role": ["goal"], "built": [pandas.Timestamp(0)]}, geometry=[WALL]),
    ],
)
def test_an_obstacle_blocks_in_any_form(obstacles: Any) -> None:
    assert ringroute.Site(FLOOR, obstacles=obstacles, planar=True).path((6, 4), Point(14, 4)).length == 12


@pytest.mark.parametrize(
    "goals",
    [
        (14, 4),
        [(14, 4)],
        np.array([[14, 4]], dtype=np.float32),
        [np.array([14, 4])],
        Point(14, 4),
        [MultiPoint([(14, 4), (19, 1)])],
        Goal((17, 0), radius=5),
        {"pump": (14, 4)},
        {"type": Point(14, 4)},
        pandas.DataFrame({"x": [14], "y": [4]}),
        geopandas.GeoDataFrame({"radius": [5.0], "hold": [math.nan]}, geometry=[Point(17, 0)]),
    ],
)
def test_a_goal_is_visited_in_any_form(room: ringroute.Site, goals: Any) -> None:
    shortest = 7 + math.hypot(6, 8) - 5
    assert room.plan(goals, start=(6, 4), open=True).length == pytest.approx(shortest, abs=1e-4)


def test_goals_of_mixed_forms_keep_their_order_and_terms(room: ringroute.Site, tmp_path: Path) -> None:
    table = tmp_path / "stops.csv"
    table.write_text("name,x,y\nfiled,3,1\n")
    goals = [(2, 1), table, Goal(box(4, 0, 5, 2), name="crate", hold=7), LineString([(6, 0), (6, 2)])]
    plan = room.plan(goals, start=(1, 1), open=True, speed=1)
    assert [(visit.goal, visit.name) for visit in plan.visits] == [(0, None), (1, "filed"), (2, "crate"), (3, None)]
    assert plan.duration == pytest.approx(5 + 7, abs=1e-3)


def test_zones_all_hold_at_once() -> None:
    site = ringroute.Site(within=[box(0, 0, 10, 10), box(5, 0, 15, 10)], planar=True)
    assert site.distances([((6, 1), (9, 1)), ((6, 1), (14, 1)), ((6, 1), (1, 1))]) == [3, math.inf, math.inf]


def test_a_reference_system_decides_between_degrees_and_metres() -> None:
    stops = geopandas.GeoSeries([Point(14.40, 50.08), Point(14.40, 50.09)], crs=4326)
    for crs, is_degrees in [(4326, True), (4258, True), (3857, True), (32633, False)]:
        plan = ringroute.plan(stops.to_crs(crs), open=True)
        assert plan.degrees == is_degrees, crs
        assert plan.length == pytest.approx(1112.3, abs=0.5), crs
    with pytest.raises(ringroute.InputError, match="cannot be mixed"):
        ringroute.Site(stops.to_crs(32633).buffer(5000)).plan(stops)


def test_bare_numbers_are_whatever_the_rest_is() -> None:
    stops = [(14.40, 50.08), (14.40, 50.09)]
    assert not ringroute.plan(stops).degrees
    assert ringroute.plan(stops, planar=False).degrees
    assert ringroute.Site(box(14.39, 50.07, 14.41, 50.10)).plan(stops).degrees


@pytest.mark.parametrize(
    ("arguments", "kind", "words"),
    [
        ({"goals": np.ones((2, 3))}, ringroute.InputError, "goal 0: a point has 2 numbers, not 3"),
        ({"goals": [(1, math.nan)]}, ringroute.InputError, "finite"),
        ({"goals": [Point(1, math.inf)]}, ringroute.InputError, "finite"),
        ({"goals": []}, ringroute.InputError, "no goal"),
        ({"goals": [(1, 1)], "map": []}, ringroute.InputError, "no shape"),
        ({"goals": 7}, TypeError, "goals: expected"),
        ({"goals": [("1", "2")]}, TypeError, "expected a point"),
        ({"goals": [Goal((1, 1), radius=-1)]}, ringroute.InputError, "radius"),
        ({"goals": [(1, 1)], "obstacles": [(2, 2), (3, 3)]}, ringroute.InputError, "three points"),
        ({"goals": [(1, 1)], "obstacles": [Point(5, 5).buffer(1), None]}, TypeError, "obstacles: expected"),
        ({"goals": [(1, 1)], "start": Polygon()}, ringroute.InputError, "no single point"),
    ],
)
def test_what_is_no_shape_is_refused(
    room: ringroute.Site, arguments: dict[str, Any], kind: type[Exception], words: str
) -> None:
    with pytest.raises(kind, match=words):
        room.plan(**arguments)
