"""Exceptions and warnings."""

import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from types import FrameType
from warnings import warn


class Error(Exception):
    """A failure, such as a file that cannot be written. Its message reads `place: cause; remedy`.

    Attributes:
        cause: What is wrong.
        remedy: What to do about it.
        place: Where the fault is, in words, such as `stops.csv, line 7`.
        file: The file that could not be read or written.
        line: The line at fault, from 1.
        feature: The feature at fault in GeoJSON or the like, as the message numbers it.
        goals: The indices of the goals at fault, such as those out of reach.
        warnings: What there was to warn of before the failure, which may be why.
    """

    __module__ = "ringroute"

    def __init__(
        self,
        message: str,
        *,
        cause: str | None = None,
        remedy: str | None = None,
        place: str | None = None,
        file: Path | None = None,
        line: int | None = None,
        feature: int | None = None,
        goals: Sequence[int] = (),
        warnings: Sequence[str] = (),
    ) -> None:
        super().__init__(message)
        self.cause = message if cause is None else cause
        self.remedy = remedy
        self.place = place
        self.file = file
        self.line = line
        self.feature = feature
        self.goals = list(goals)
        self.warnings = list(warnings)
        # Tracebacks show these from Python 3.11 on.
        self.__notes__ = [f"warning: {warning}" for warning in warnings]


class InputError(Error, ValueError):
    """A file, a shape or an option is wrong."""

    __module__ = "ringroute"


class NoRouteError(Error):
    """The input is sound, but no route exists."""

    __module__ = "ringroute"


class RouteWarning(UserWarning):
    """Something that whoever uses a route should know, such as that a goal was skipped."""

    __module__ = "ringroute"


def bad_input(place: str, cause: str, remedy: str) -> InputError:
    """An error in the same form as those of the Rust library."""
    return InputError(f"{place}: {cause}; {remedy}", cause=cause, remedy=remedy, place=place)


def emit(warnings: Iterable[str]) -> None:
    """Raises warnings, at the line that called into this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    for warning in warnings:
        warn(warning, RouteWarning, stacklevel=level)
