"""The keywords that describe a problem, and how they reach a scene."""

import difflib
import json
import operator
from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypedDict

from . import _core
from ._errors import bad_input
from ._shapes import Converter, FilePath, Goal, PointLike, Shapes, point, points

MOST_THREADS = 1024


class Options(TypedDict, total=False):
    """The keywords of `Site`, `plan` and `check`: the options of `ringroute run`. `None` is as if left out.

    Shapes are the path of a file, anything with `__geo_interface__`, GeoJSON as a dict, or a list of those. A bare list
    or array of points `(x, y)` is a polygon's outline, or for `done` and `warm` a line. Lengths are metres if
    coordinates are longitude and latitude, and else the coordinates' own units.

    Attributes:
        map: Free space. Several pieces unite. With none, all of the plane is free.
        obstacles: Shapes to keep out of.
        within: Zones to stay inside as well. Each item of a list is a zone of its own.
        planar: Whether coordinates are planar, or else longitude and latitude. By default, geometries with no reference
            system are degrees if they could be, and bare numbers are whatever the rest is.
        clearance: The distance to keep from every wall.
        start: Where the route starts, or a list of points with a vehicle at each.
        end: Where it ends, if not at its start.
        open: Whether it ends wherever is shortest.
        skip_unreachable: Whether goals that are out of reach give a warning, in place of a `NoRouteError`.
        done: Tracks that were already travelled. What they touched and saw is left out.
        warm: An earlier plan, to start the search from.
        watch: Asks for a route that sees all of the site within this range, which may be `math.inf`.
        area: With `watch`, all that need be seen. It is no wall.
        coverage: With `watch`, the share that is enough to see.
        speed: The vehicle's speed, which gives the plan a duration.
        acceleration: With this the vehicle stops at every point, and duration is minimised in place of length.
        hold: The seconds to wait at each goal.
        photo: Whether missions take a picture at each goal.
        accuracy: How far the vehicle may stray from its route.
        max_points: The most points in a route.
        vehicles: How many vehicles share the work, so that the last finishes soonest.
        max_length: No route is longer. A vehicle makes as many sorties as it needs.
        max_duration: No route takes more seconds.
        sorties: The most sorties of each vehicle. Goals are then optional, and the most reward is collected.
        altitude: The height of a mission, in metres above home. 0 is for a boat or a rover.
        autopilot: What missions are written for.
        preset: The name of a preset, such as `"fast"`, or the path of a scene whose schedule is used.
        set: Parameters of systems, as in `{"decay_gain.alpha": 0.05}`.
        seed: The seed of the first trial. The default is 1.
        trials: How many searches to run. The best plan is kept.
        time_limit: The seconds to use. The plan then no longer depends on the seed alone.
        profile: Whether to time every system, for `Plan.to_dict` and a `.trace.json` file.
        replay: Whether to record the search, for an `.html` file.
        threads: How many threads to use. The default is one for each core.
        monitor: A `Monitor`, through which another thread can follow or stop the search.
    """

    map: Shapes | None
    obstacles: Shapes | None
    within: Shapes | None
    planar: bool | None
    clearance: float | None
    start: PointLike | Iterable[PointLike] | None
    end: PointLike | None
    open: bool | None
    skip_unreachable: bool | None
    done: Shapes | None
    warm: Shapes | None
    watch: float | None
    area: Shapes | None
    coverage: float | None
    speed: float | None
    acceleration: float | None
    hold: float | None
    photo: bool | None
    accuracy: float | None
    max_points: int | None
    vehicles: int | None
    max_length: float | None
    max_duration: float | None
    sorties: int | None
    altitude: float | None
    autopilot: Literal["ardupilot", "px4"] | None
    preset: FilePath | None
    set: Mapping[str, object] | None
    seed: int | None
    trials: int | None
    time_limit: float | None
    profile: bool | None
    replay: bool | None
    threads: int | None
    monitor: _core.Monitor | None


def configure(scene: _core.Scene, goals: Shapes | Goal | None, options: Options, converter: Converter) -> _core.Scene:
    """The scene with these goals and options, and with all files that `converter` has made."""
    settings: list[tuple[str, object]] = [] if goals is None else [("goals", converter.goals(goals))]
    for name, value in options.items():
        if name not in Options.__annotations__:
            nearest = difflib.get_close_matches(name, Options.__annotations__, n=1, cutoff=0)[0]
            raise TypeError(f"there is no option `{name}`; did you mean `{nearest}`?")
        if value is not None and name not in ("threads", "monitor"):
            settings.append((name, _converted(name, value, converter)))
    if options.get("open") and options.get("end") is not None:
        raise bad_input("open", "a route with an `end` cannot end wherever is shortest", "leave one of them out")
    return scene.with_settings(settings + [("file_in_memory", file) for file in converter.files])


def thread_count(options: Options, default: int = 0) -> int:
    """How many threads to use, where 0 is one for each core."""
    count = options.get("threads")
    if count is None:
        return default
    if not 1 <= operator.index(count) <= MOST_THREADS:
        raise bad_input("threads", f"{count} threads cannot be used", f"give from 1 to {MOST_THREADS}")
    return count


def _converted(name: str, value: Any, converter: Converter) -> object:
    match name:
        case "map" | "obstacles" | "within" | "area":
            return converter.polygons(name, value)
        case "done" | "warm":
            return converter.routes(name, value)
        case "start":
            return points(name, value)
        case "end":
            return point(name, value)
        case "set":
            return [(key, _as_in_a_scene(setting)) for key, setting in dict(value).items()]
        case _:
            return value


def _as_in_a_scene(value: object) -> str:
    return json.dumps(value) if isinstance(value, bool) else str(value)
