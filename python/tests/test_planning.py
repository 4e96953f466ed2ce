"""Options, plans, checks, files, errors and warnings."""

import json
import math
import pickle
import re
import subprocess
import sysconfig
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import geopandas
import pytest
from shapely.geometry import shape

import ringroute
from ringroute import Goal

CORNERS = [(1, 1), (1, 9), (19, 1), (19, 9)]


def command(*arguments: str | Path) -> subprocess.CompletedProcess[str]:
    program = Path(sysconfig.get_path("scripts")) / "ringroute"
    return subprocess.run([program, *arguments], capture_output=True, text=True, check=False)


def test_the_wheel_holds_the_command(root: Path) -> None:
    assert command("--version").stdout.split() == ["ringroute", ringroute.__version__]
    assert command("run", root / "no-such-file.csv").returncode == 2
    scene = root / "scenes/starter/scene.ron"
    printed = json.loads(command("run", scene, "--seed", "3", "--preset", "attraction", "--json").stdout)
    assert ringroute.plan(scene, seed=3, preset="attraction").to_dict()["route"] == printed["route"]


def test_every_flag_is_a_keyword_that_is_described_and_known() -> None:
    flags = set(re.findall(r"^\s+--([a-z-]+)", command("run", "--help").stdout, re.MULTILINE)) - {"out", "json"}
    keywords = set(ringroute.Options.__annotations__)
    assert {flag.replace("-", "_") for flag in flags} == keywords - {"replay", "monitor"}
    for keyword in keywords:
        assert f" {keyword}: " in str(ringroute.Options.__doc__)
        options: Any = {keyword: object()}
        with pytest.raises(TypeError) as refusal:
            ringroute.plan([(0, 0)], **options)
        assert "no such option" not in str(refusal.value)


def test_a_scene_is_a_site_whose_goals_can_be_replaced(root: Path) -> None:
    site = ringroute.Site(root / "scenes/starter/scene.ron", preset="fast")
    assert len(site.plan().visits) == 5
    assert site.plan([(2, 5)]).length == pytest.approx(6)


def test_a_plan_overrides_the_sites_defaults() -> None:
    site = ringroute.Site(start=(0, 0), open=True)
    assert [site.plan([(3, 4)], open=is_open).length for is_open in (None, False)] == [5, 10]
    assert ringroute.plan(goals=[(3, 4)], start=(0, 0)).length == 10


def test_a_fleet_has_a_route_for_each_vehicle(room: ringroute.Site) -> None:
    plan = room.plan(CORNERS, start=[(1, 5), (19, 5)], speed=2)
    assert [(route.vehicle, route.length, route.duration) for route in plan.routes] == [(0, 16, 8), (1, 16, 8)]
    assert {visit.goal: visit.vehicle for visit in plan.visits} == {0: 0, 1: 0, 2: 1, 3: 1}
    assert list(geopandas.GeoDataFrame.from_features(plan).length) == [16, 16]
    with pytest.raises(AttributeError, match="2 routes"):
        _ = plan.route


def test_a_budget_collects_the_most_reward(room: ringroute.Site) -> None:
    plan = room.plan([Goal((1, 1), reward=5), Goal((1, 9), reward=2)], start=(1, 5), max_length=10, sorties=1)
    assert (plan.reward, plan.left_out) == (5, [1])


def test_a_plan_serves_as_a_warm_start_and_as_a_track(room: ringroute.Site) -> None:
    earlier = room.plan(CORNERS[:3], start=(2, 5))
    fresh = room.plan(CORNERS, start=(2, 5))
    assert room.plan(CORNERS, start=(2, 5), warm=earlier).length == pytest.approx(fresh.length)
    assert room.plan(CORNERS, start=(2, 5), done=earlier.routes).done == [0, 1, 2]


def test_watching_takes_the_shapes_for_the_map() -> None:
    plan = ringroute.plan([(0, 0), (20, 0), (20, 10), (0, 10)], watch=6, preset="fast")
    assert plan.coverage is not None
    assert (plan.coverage.area, plan.coverage.seen) == pytest.approx((200, 1))


def test_a_parameter_can_be_set(room: ringroute.Site) -> None:
    plan = room.plan(CORNERS, preset="best", set={"epochs_done.epochs": 1}, profile=True)
    assert {row["system"]: row["calls"] for row in plan.to_dict()["profile"]}["epochs_done"] == 1


def test_routes_are_checked_in_any_form(room: ringroute.Site) -> None:
    plan = room.plan([(14, 4)], start=(6, 4))
    for routes in (plan, plan.routes, plan.route, shape(plan.routes[0])):
        assert room.check(routes, [(14, 4)], start=(6, 4)).plan.length == 24
        assert room.check(routes)
        assert not room.check(routes, [(14, 1)], start=(6, 4))
    verdict = room.check([(6, 4), (14, 4)])
    assert isinstance(verdict.fault, ringroute.Error)
    with pytest.raises(ringroute.InputError, match="failed their check"):
        verdict.plan.export("route.csv")
    assert not ringroute.check([(0, 0), (3, 0), (0, 0)], [(0, 0), (3, 4)])


def test_poses_face_the_next_point(room: ringroute.Site) -> None:
    poses = room.path((6, 4), (14, 4)).routes[0].poses
    assert [yaw for _, _, yaw in poses] == [math.atan2(4, 3), 0, math.atan2(-4, 3), math.atan2(-4, 3)]


def test_each_mission_gets_a_file(tmp_path: Path) -> None:
    goals = [(14.39, 50.08), (14.41, 50.08)]
    plan = ringroute.plan(goals, planar=False, start=(14.4, 50.08), vehicles=2, altitude=30, autopilot="px4")
    assert plan.write(tmp_path / "round.gpx") == [tmp_path / "round.gpx"]
    with pytest.warns(ringroute.RouteWarning, match="fence"):
        files = plan.write(tmp_path / "flight.plan")
    assert [json.loads(file.read_text())["fileType"] for file in files] == ["Plan", "Plan"]
    assert [file.name for file in files] == ["flight-1-1.plan", "flight-2-1.plan"]
    with pytest.raises(ringroute.Error, match="cannot be written"):
        plan.write(tmp_path / "missing" / "round.gpx")


def test_plans_and_sites_draw_and_describe_themselves(room: ringroute.Site) -> None:
    plan = room.plan({"<b>&": (14, 4)}, start=(6, 4), replay=True)
    assert "<b>&" in "".join(ElementTree.fromstring(str(plan._repr_svg_())).itertext())
    assert ElementTree.fromstring(room._repr_svg_()).tag.endswith("svg")
    assert str(plan).startswith("Length")
    assert plan.export("search.html")["search.html"].startswith(b"<!")


def test_plans_and_errors_can_be_pickled(room: ringroute.Site) -> None:
    plan = room.plan(CORNERS)
    assert pickle.loads(pickle.dumps(plan)).routes == plan.routes
    with pytest.raises(ringroute.NoRouteError) as failure:
        room.plan([(1, 1), (10, 1)])
    assert pickle.loads(pickle.dumps(failure.value)).goals == [1]


def test_a_skipped_goal_warns_at_the_callers_line(room: ringroute.Site) -> None:
    with pytest.warns(ringroute.RouteWarning, match="skipped") as caught:
        plan = room.plan([(1, 1), (10, 1)], skip_unreachable=True)
    assert (plan.skipped, caught[0].filename, plan.warnings) == ([1], __file__, [str(caught[0].message)])


def test_an_error_has_its_place_as_data(room: ringroute.Site, tmp_path: Path) -> None:
    table = tmp_path / "stops.csv"
    table.write_text("x,y\n1,1\n2,far\n")
    with pytest.raises(ValueError, match="far") as failure:
        room.plan(table)
    assert isinstance(failure.value, ringroute.InputError)
    assert (failure.value.file, failure.value.line) == (table, 3)


@pytest.mark.parametrize(
    ("options", "kind", "words"),
    [
        ({"clearence": 1}, TypeError, "did you mean `clearance`"),
        ({"speed": "fast"}, TypeError, "the option `speed`"),
        ({"vehicles": 1.5}, TypeError, "the option `vehicles`"),
        ({"vehicles": -1}, ringroute.InputError, "`vehicles`"),
        ({"clearance": math.nan}, ringroute.InputError, "`clearance`"),
        ({"time_limit": 0}, ringroute.InputError, "`time_limit`"),
        ({"threads": 0}, ringroute.InputError, "threads"),
        ({"acceleration": 1}, ringroute.InputError, "the option `speed`"),
        ({"preset": "quick"}, ringroute.InputError, "no preset"),
        ({"open": True, "end": (1, 1)}, ringroute.InputError, "`end`"),
        ({"start": (10, 1)}, ringroute.NoRouteError, "the start"),
    ],
)
def test_a_bad_option_is_named(room: ringroute.Site, options: Any, kind: type[Exception], words: str) -> None:
    with pytest.raises(kind, match=words):
        room.plan(CORNERS, **options)
