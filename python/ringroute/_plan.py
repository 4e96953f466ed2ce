"""What planning and checking give."""

import json
import math
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias

from . import _core
from ._errors import Error, emit

Point: TypeAlias = tuple[float, float]


@dataclass(frozen=True)
class Visit:
    """The point at which a route touches a goal.

    Attributes:
        goal: The goal's index in the input, from 0.
        name: The goal's name, if it has one.
        at: A point of the route that lies in the goal.
        vehicle: The vehicle that visits it, from 0.
        sortie: Which of that vehicle's routes does, from 0.
    """

    goal: int
    name: str | None
    at: Point
    vehicle: int
    sortie: int


@dataclass(frozen=True)
class Route:
    """One route of one vehicle. To Shapely and GeoPandas it is a line.

    Attributes:
        vehicle: The vehicle, from 0.
        sortie: Which of its routes this is, from 0.
        length: Metres if coordinates are degrees, else their units.
        duration: With a speed, the seconds that it takes, holds included.
        points: Every bend. A closed route ends on its first point.
        visits: Where each of its goals is touched, in order.
    """

    vehicle: int
    sortie: int
    length: float
    duration: float | None
    points: list[Point] = field(repr=False)
    visits: list[Visit] = field(repr=False)

    @property
    def poses(self) -> list[tuple[float, float, float]]:
        """Each point of a planar route with its yaw: the radians from the x axis to the leg that leaves it."""
        yaw = 0.0
        poses = []
        for index, (x, y) in enumerate(self.points):
            following = (self.points[later] for later in range(index + 1, len(self.points)))
            ahead = next((point for point in following if point != (x, y)), None)
            if ahead is not None:
                yaw = math.atan2(ahead[1] - y, ahead[0] - x)
            poses.append((x, y, yaw))
        return poses

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return {"type": "LineString", "coordinates": self.points if len(self.points) > 1 else self.points * 2}


@dataclass(frozen=True)
class Coverage:
    """How much of the site a plan sees.

    Attributes:
        range: How far the sensor sees; `None` if there is no limit.
        seen: The share of the site that is seen, from 0 to 1.
        seen_of_visible: The share that is seen of what any route could see.
        area: The area of the site.
        unseen_area: The area that is not seen.
        hidden_area: The part of that which no route could see.
    """

    range: float | None
    seen: float
    seen_of_visible: float
    area: float
    unseen_area: float
    hidden_area: float


class Plan:
    """Checked routes, in the coordinates of the input. It prints as a summary, and draws itself in a notebook.

    Files hold the routes as they were checked: a change to an attribute does not reach them. A plan that was pickled
    keeps its attributes but not its site, and so writes no files; `check` gives a plan that does.

    Attributes:
        length: Of all routes: metres if `degrees`, else the coordinates' units.
        duration: With a speed, the seconds that all routes take.
        longest: The largest total of any vehicle: seconds with a speed, else length.
        routes: Every route, by vehicle and then by sortie. An idle vehicle has none.
        visits: Those of all routes, in the same order.
        reward: With `sorties`, the reward collected.
        left_out: With `sorties`, the indices of the goals that did not fit.
        skipped: With `skip_unreachable`, the indices of the goals that were out of reach.
        done: The indices of the goals that an earlier track had touched.
        coverage: With `watch`, what the routes see.
        closed: Whether the routes return to where they began.
        degrees: Whether coordinates are longitude and latitude.
        warnings: What planning had to warn of. Each was also raised as a `RouteWarning`.
    """

    def __init__(self, solution: _core.Solution) -> None:
        self._solution = solution
        data = self.to_dict()
        self.length: float = data["length"]
        self.duration: float | None = data.get("duration")
        self.longest: float = data["longest"]
        self.routes: list[Route] = [_route(route) for route in data["routes"]]
        self.visits: list[Visit] = [visit for route in self.routes for visit in route.visits]
        self.reward: float | None = data.get("reward")
        self.left_out: list[int] = data.get("left_out", [])
        self.skipped: list[int] = data["skipped"]
        self.done: list[int] = data.get("done", [])
        self.coverage: Coverage | None = Coverage(**data["coverage"]) if "coverage" in data else None
        self.closed: bool = data["closed"]
        self.degrees: bool = data["degrees"]
        self.warnings: list[str] = solution.warnings()

    @property
    def route(self) -> list[Point]:
        """The points of the only route.

        Raises:
            AttributeError: If there are several, so that a part is never taken for the whole.
        """
        if len(self.routes) != 1:
            raise AttributeError(f"this plan has {len(self.routes)} routes; use `routes`")
        return self.routes[0].points

    def to_dict(self) -> dict[str, Any]:
        """What `ringroute run --json` prints, which also has the times, the trials and what systems recorded."""
        data: dict[str, Any] = json.loads(self._solution.json())
        return data

    def write(self, path: str | os.PathLike[str]) -> list[Path]:
        """Writes the format that the name ends in, which may be any that `ringroute run --out` takes.

        It writes all of the format's files or none, and never over a file that the plan was made from.

        Returns:
            The files. If the format holds one route and the plan may have several, there is one for each, such as
            `flight-1-2.plan` for the first vehicle's second sortie.

        Raises:
            InputError: If the format is unknown or does not suit the plan, as `.gpx` does not suit a planar one.
            Error: If a file cannot be written.
        """
        files, warnings = self._solution.write(os.fspath(path))
        emit(warnings)
        return [name for name, _ in files]

    def export(self, name: str) -> dict[str, bytes]:
        """What `write` would write under this name, kept in memory: the contents of each file, by its name."""
        files, warnings = self._solution.export(name)
        emit(warnings)
        return {str(file): contents for file, contents in files}

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """A feature for each route."""
        figures = ("vehicle", "sortie", "length", "duration")
        features = [
            {
                "type": "Feature",
                "geometry": route.__geo_interface__,
                "properties": {figure: getattr(route, figure) for figure in figures},
            }
            for route in self.routes
        ]
        return {"type": "FeatureCollection", "features": features}

    def __str__(self) -> str:
        return self._solution.summary().rstrip()

    def __repr__(self) -> str:
        return f"<Plan: length {self.length:.6g}, routes: {len(self.routes)}, visits: {len(self.visits)}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _from_json, (self._solution.json(),), {"warnings": self.warnings}

    def _repr_svg_(self) -> str | None:
        try:
            return self.export("plan.svg")["plan.svg"].decode()
        except Error:
            return None


@dataclass(frozen=True)
class Verdict:
    """What the checker makes of some routes. It is true if they are valid.

    Attributes:
        fault: The first thing that is wrong with them, which is not raised; `None` if they are valid.
        plan: The routes as they were measured. With a fault, they can be drawn, but not written as routes.
    """

    fault: Error | None
    plan: Plan

    def __bool__(self) -> bool:
        return self.fault is None

    def _repr_svg_(self) -> str | None:
        return self.plan._repr_svg_()


def _route(data: dict[str, Any]) -> Route:
    vehicle, sortie = data["vehicle"], data["sortie"]
    visits = [Visit(visit["goal"], visit["name"], tuple(visit["at"]), vehicle, sortie) for visit in data["visits"]]
    return Route(vehicle, sortie, data["length"], data.get("duration"), [(x, y) for x, y in data["route"]], visits)


def _from_json(text: str) -> Plan:
    return Plan(_core.Solution(text))
