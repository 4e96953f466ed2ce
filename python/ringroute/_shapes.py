"""The many forms that shapes come in, brought to a few: paths, the text of files, and bare coordinates.

Whatever has properties or a reference system becomes a file in memory, so that it means just what that file would.
"""

import json
import math
import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import groupby
from numbers import Real
from typing import Any, Protocol, TypeAlias

from ._errors import bad_input
from ._plan import Plan, Point


class Geometry(Protocol):
    """A Shapely geometry, a GeoDataFrame, or anything else that can describe itself as GeoJSON."""

    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


FilePath: TypeAlias = str | os.PathLike[str]
PointLike: TypeAlias = Iterable[float] | Geometry
Shapes: TypeAlias = FilePath | Geometry | Iterable[Any]
Disc: TypeAlias = tuple[Point, float, str | None, float | None, float | None, bool]


@dataclass(frozen=True)
class Goal:
    """A goal with what it asks and offers.

    Attributes:
        shape: A point `(x, y)`, or one geometry.
        radius: How far the goal reaches beyond its shape. A point with a radius is a disc.
        name: What its visit is called.
        hold: The seconds to wait there, in place of the option `hold`.
        reward: With the option `sorties`, what a visit is worth. The default is 1.
        required: With the option `sorties`, whether it may never be left out.
    """

    shape: PointLike | Mapping[str, Any]
    radius: float = 0.0
    name: str | None = None
    hold: float | None = None
    reward: float | None = None
    required: bool = False


class Converter:
    """Converts the shapes of one call, and collects the files in memory that stand for them."""

    def __init__(self, owner: str = "") -> None:
        self.files: list[tuple[str, str]] = []
        self._owner = owner

    def polygons(self, option: str, value: Shapes) -> tuple[list[str], list[list[Point]]]:
        """The files and the outlines of a map, of obstacles or of a zone. A list of points is an outline."""
        items = _one_or_many(option, value, _is_point_list)
        if not items and option in ("map", "area"):
            raise bad_input(option, "the list holds no shape", "give one, or leave the option out")
        outlines = [points(option, item) for item in items if not _is_whole(item)]
        wholes = [item for item in items if _is_whole(item)]
        # The shapes of one file unite, but zones all hold at once.
        groups = [[item] for item in wholes] if option == "within" else [wholes]
        return [file for group in groups for file in self._as_files(option, group)], outlines

    def goals(self, value: Shapes | Goal) -> tuple[list[str], list[Disc]]:
        """Files or else discs, but never both, so that the goals keep their order."""
        if isinstance(value, Mapping) and not _is_geojson(value):
            items: list[Any] = [replace(_as_goal(shape), name=str(name)) for name, shape in value.items()]
        else:
            items = [value] if isinstance(value, Goal) else _one_or_many("goals", value, _is_point)
        items = [item if _is_whole(item) else _as_goal(item) for item in items]
        # Bare numbers, unlike GeoJSON, do not suggest that they are degrees.
        if all(isinstance(item, Goal) and not _is_whole(item.shape) for item in items):
            return [], [_disc(index, goal) for index, goal in enumerate(items)]
        return self._as_files("goals", items), []

    def routes(self, option: str, value: Shapes) -> list[str]:
        """A file for each plan, line or list of points."""
        items = _one_or_many(option, value, _is_point_list)
        files = []
        for item in items:
            if isinstance(item, Plan):
                files.append(self._keep(option, "json", json.dumps(item.to_dict())))
            elif _is_whole(item):
                files += self._as_files(option, [item])
            else:
                files.append(self._keep(option, "json", _json(option, {"route": points(option, item)})))
        return files

    def _as_files(self, option: str, items: list[Any]) -> list[str]:
        files = []
        for is_collection, run in groupby(items, _is_collection):
            if is_collection:
                files += [self._as_file(option, item) for item in run]
            else:
                features = [_feature(option, item) for item in run]
                files.append(self._as_file(option, {"type": "FeatureCollection", "features": features}))
        return files

    def _as_file(self, option: str, item: Any) -> str:
        if is_path(item):
            return os.fsdecode(item)
        if not _is_geojson(item):
            return self._keep(option, "csv", item.to_csv(index=False))
        return self._keep(option, "geojson", _json(option, _collection(item)))

    def _keep(self, option: str, extension: str, text: str) -> str:
        name = f"<{self._owner}{option}>.{extension}"
        if any(name == earlier for earlier, _ in self.files):
            name = f"<{self._owner}{option} {len(self.files) + 1}>.{extension}"
        self.files.append((name, text))
        return name


def is_path(value: object) -> bool:
    """Whether a value names a file."""
    return isinstance(value, (str, bytes, os.PathLike))


def point(option: str, value: Any) -> Point:
    """A pair of numbers, or a geometry that is one point."""
    if _is_geojson(value):
        geometry = _feature(option, value)["geometry"]
        if geometry["type"] != "Point" or len(geometry["coordinates"]) < 2:
            raise bad_input(option, f"this {geometry['type']} is no single point", "give one point")
        value = geometry["coordinates"][:2]
    numbers = _listed(option, value)
    if not _is_point(numbers):
        raise TypeError(f"{option}: expected a point (x, y), not {value!r:.80}")
    if len(numbers) != 2:
        remedy = "give x and y alone, with the longitude as x; a disc is a Goal((x, y), radius)"
        raise bad_input(option, f"a point has 2 numbers, not {len(numbers)}", remedy)
    return float(numbers[0]), float(numbers[1])


def points(option: str, value: Any) -> list[Point]:
    """One point or several."""
    return [point(option, item) for item in _one_or_many(option, value, _is_point)]


def _one_or_many(option: str, value: Any, is_one: Callable[[list[Any]], bool]) -> list[Any]:
    """The items of a list; or a list of one, if the value is whole or its contents make up a single item."""
    if _is_whole(value):
        return [value]
    items = _listed(option, value)
    return [items] if is_one(items) else items


def _listed(option: str, value: Any) -> list[Any]:
    if is_path(value) or not isinstance(value, Iterable):
        raise TypeError(f"{option}: expected coordinates or shapes, not {value!r:.80}")
    return list(value.tolist() if hasattr(value, "tolist") else value)


def _is_point(value: Any) -> bool:
    is_sequence = hasattr(value, "__len__") and not _is_whole(value)
    return is_sequence and len(value) > 0 and all(isinstance(number, (float, Real)) for number in value)


def _is_point_list(items: list[Any]) -> bool:
    return len(items) > 0 and (_is_point(items[0]) or _is_point(items))


def _is_geojson(value: Any) -> bool:
    # The class is asked first, as a GeoDataFrame would build all of its GeoJSON to answer.
    has_interface = hasattr(type(value), "__geo_interface__") or hasattr(value, "__geo_interface__")
    return has_interface or (isinstance(value, Mapping) and isinstance(value.get("type"), str))


def _is_whole(value: Any) -> bool:
    """Whether a value is a file, a geometry or a table, and so is not to be taken apart."""
    return is_path(value) or _is_geojson(value) or hasattr(value, "to_csv")


def _is_collection(item: Any) -> bool:
    """Whether it needs a file of its own, as it may hold many features, or name a reference system."""
    if isinstance(item, Goal):
        return False
    if is_path(item) or hasattr(item, "to_csv") or hasattr(item, "crs"):
        return True
    geojson = _geojson(item)
    return geojson["type"] == "FeatureCollection" or "crs" in geojson


def _geojson(item: Any) -> dict[str, Any]:
    return dict(getattr(item, "__geo_interface__", item))


def _collection(item: Any) -> dict[str, Any]:
    """The GeoJSON of a collection, with the reference system that a GeoDataFrame keeps apart from it."""
    if not hasattr(getattr(item, "crs", None), "to_epsg"):
        return _geojson(item)
    if item.crs.is_geographic:
        item = item.to_crs(4326)
    code = item.crs.to_epsg()
    name = item.crs.name if code is None else f"EPSG:{code}"
    return _geojson(item) | {"crs": {"type": "name", "properties": {"name": name}}}


def _feature(option: str, item: Any) -> dict[str, Any]:
    if isinstance(item, Goal):
        feature = _feature(option, item.shape)
        own = {key: value for key, value in vars(item).items() if key != "shape" and value is not None}
        return feature | {"properties": (feature.get("properties") or {}) | own}
    if not _is_geojson(item):
        return {"type": "Feature", "geometry": {"type": "Point", "coordinates": point(option, item)}}
    geojson = _geojson(item)
    return geojson if geojson["type"] == "Feature" else {"type": "Feature", "geometry": geojson}


def _as_goal(item: Any) -> Goal:
    return item if isinstance(item, Goal) else Goal(item)


def _disc(index: int, goal: Goal) -> Disc:
    return point(f"goal {index}", goal.shape), goal.radius, goal.name, goal.hold, goal.reward, bool(goal.required)


def _json(option: str, document: dict[str, Any]) -> str:
    if "features" in document:
        document = document | {"features": [_without_gaps(feature) for feature in document["features"]], "bbox": None}
    try:
        return json.dumps(document, allow_nan=False, default=_plain)
    except ValueError:
        raise bad_input(option, "a coordinate is not a finite number", "correct or remove that shape") from None


def _without_gaps(feature: Mapping[str, Any]) -> dict[str, Any]:
    """Leaves out what JSON cannot hold and nothing needs: NaN for a missing value, and the box of an empty shape."""
    properties = (feature.get("properties") or {}).items()
    kept = {
        str(key): _spelt(value) for key, value in properties if not (isinstance(value, float) and math.isnan(value))
    }
    return {**feature, "properties": kept, "bbox": None}


def _spelt(value: Any) -> Any:
    return str(value) if isinstance(value, float) and math.isinf(value) else value


def _plain(value: Any) -> Any:
    """What JSON has for a value of NumPy's, a date or the like."""
    return value.tolist() if hasattr(value, "tolist") else str(value)
