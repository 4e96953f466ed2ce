"""Planning and checking: on a site that is prepared once, or as single jobs."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from . import _core
from ._errors import emit
from ._options import Options, configure, thread_count
from ._plan import Plan, Verdict
from ._shapes import Converter, Goal, PointLike, Shapes, is_path, point

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Site:
    """Free space that is prepared once, and then asked for plans, paths and checks.

    Any number of threads may use it at once, as no call holds the interpreter's lock while it works. In a notebook it
    draws itself.

    Args:
        source: The map, as for the option `map`; or the path of a `.ron` scene, whose goals and settings it keeps.
        **options: Any of `Options`. Those that shape free space are prepared now, and the rest are defaults for every
            plan and check. Files are not read again.

    Raises:
        InputError: If a file, a shape or an option is wrong.
    """

    def __init__(self, source: Shapes | None = None, /, **options: Unpack[Options]) -> None:
        if options.get("monitor") is not None:
            raise TypeError("a monitor follows one search; give it to `plan`")
        scene, shapes = _opened(source)
        self._threads = thread_count(options)
        self._site = configure(scene, None, _with_map(shapes, options), Converter("site's ")).prepare(self._threads)
        self.warnings: list[str] = self._site.warnings()
        emit(self.warnings)

    def plan(self, goals: Shapes | Goal | None = None, **options: Unpack[Options]) -> Plan:
        """Plans checked routes that touch every goal, or with `watch` see the site. Ctrl-C stops it.

        Args:
            goals: A file, a GeoDataFrame, a DataFrame with the columns of a CSV file, an array of points `(x, y)`, a
                list of points, geometries and `Goal`s, or a dict of those by name. By default, the site's own.
            **options: Any of `Options`. A plan that adds obstacles or changes the clearance prepares the map anew.

        Raises:
            InputError: If a file, a shape or an option is wrong.
            NoRouteError: If no route exists, as when a goal is out of reach.
        """
        return _solve(self._site.scene(), goals, options, self._threads)

    def path(self, start: PointLike, end: PointLike) -> Plan:
        """The exact shortest path between two points, as a plan of one open route.

        Raises:
            NoRouteError: If there is none. It says which point is at fault, and why.
        """
        return Plan(self._site.path(1, point("start", start), point("end", end)))

    def distances(self, pairs: Iterable[Iterable[PointLike]]) -> list[float]:
        """The length of the shortest path for each pair of points, or `math.inf` where there is none.

        Each costs far less than a call of `path`.
        """
        ends = [(point("pairs", start), point("pairs", end)) for start, end in pairs]
        return [math.inf if length is None else length for length in self._site.distances(self._threads, ends)]

    def check(self, routes: Shapes, goals: Shapes | Goal | None = None, **options: Unpack[Options]) -> Verdict:
        """Checks that routes keep to free space, and do all that `plan` would be asked with these arguments.

        Args:
            routes: A `Plan`, a `Route`, a file, a line, a list or array of points, or a list of any of those.
            goals: As for `plan`. With no goals, no `watch` and no `start`, the routes may lie between any points.
            **options: Any of `Options`.

        Raises:
            InputError: If a file, a shape or an option is wrong. A route that fails its check raises nothing.
        """
        return _check(self._site.scene(), routes, goals, options, self._threads)

    def _repr_svg_(self) -> str:
        return self._site.svg()


def plan(
    source: Shapes | Goal | None = None, /, *, goals: Shapes | Goal | None = None, **options: Unpack[Options]
) -> Plan:
    """Plans once, as `ringroute run` does. To plan many times on one map, make a `Site`.

    >>> plan([(0, 0), (3, 0), (3, 4)]).length
    12.0

    Args:
        source: The path of a `.ron` scene; or goals, as for `Site.plan`; or with `watch`, the map.
        goals: Further goals, as for `Site.plan`.
        **options: Any of `Options`.

    Raises:
        InputError: If a file, a shape or an option is wrong.
        NoRouteError: If no route exists, as when a goal is out of reach.
    """
    return _solve(*_job(source, goals, options), threads=0)


def check(
    routes: Shapes,
    source: Shapes | Goal | None = None,
    /,
    *,
    goals: Shapes | Goal | None = None,
    **options: Unpack[Options],
) -> Verdict:
    """Checks routes once, as `ringroute check` does: `routes` are as for `Site.check`, and the rest as for `plan`."""
    scene, goals, options = _job(source, goals, options)
    return _check(scene, routes, goals, options, threads=0)


def _opened(source: Any) -> tuple[_core.Scene, Any]:
    """The scene of a path, or else an empty one and the shapes that are yet to be given to it."""
    return (_core.Scene(os.fsdecode(source)), None) if is_path(source) else (_core.Scene(None), source)


def _job(source: Any, goals: Any, options: Options) -> tuple[_core.Scene, Any, Options]:
    """The scene, the goals and the options of a single job."""
    scene, shapes = _opened(source)
    if options.get("watch") is not None and options.get("map") is None:
        return scene, goals, _with_map(shapes, options)
    if shapes is not None and goals is not None:
        raise TypeError("the goals are given twice; give a map as `map`, and all goals in one list")
    return scene, goals if shapes is None else shapes, options


def _with_map(shapes: Shapes | None, options: Options) -> Options:
    if shapes is None:
        return options
    if options.get("map") is not None:
        raise TypeError("the map is given twice; give all of its pieces in one list")
    return {**options, "map": shapes}


def _solve(scene: _core.Scene, goals: Shapes | Goal | None, options: Options, threads: int) -> Plan:
    scene = configure(scene, goals, options, Converter())
    result = Plan(scene.solve(thread_count(options, threads), options.get("monitor") or _core.Monitor()))
    emit(result.warnings)
    return result


def _check(scene: _core.Scene, routes: Shapes, goals: Shapes | Goal | None, options: Options, threads: int) -> Verdict:
    converter = Converter()
    files = converter.routes("routes", routes)
    fault, solution = configure(scene, goals, options, converter).check(thread_count(options, threads), files)
    verdict = Verdict(fault, Plan(solution))
    emit(verdict.plan.warnings)
    return verdict
