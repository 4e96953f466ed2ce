"""Short routes that touch every region, or see a whole site, in a map with obstacles.

A `Site` is prepared once, and then asked for plans, paths and checks:

>>> import ringroute
>>> room = [(0, 0), (20, 0), (20, 10), (0, 10)]
>>> wall = [(9, 0), (11, 0), (11, 8), (9, 8)]
>>> site = ringroute.Site(room, obstacles=[wall])
>>> site.path((6, 4), (14, 4)).length
12.0
>>> site.plan({"pump": (14, 4)}, start=(6, 4)).visits[0].name
'pump'

`plan` and `check` do one job, as the commands `ringroute run` and `ringroute check` do. `Options` lists the keywords
that all of these take.
"""

from ._core import VERSION, Monitor
from ._errors import Error, InputError, NoRouteError, RouteWarning
from ._options import Options
from ._plan import Coverage, Plan, Route, Verdict, Visit
from ._shapes import Goal
from ._site import Site, check, plan

__version__ = VERSION
__all__ = [
    "Coverage",
    "Error",
    "Goal",
    "InputError",
    "Monitor",
    "NoRouteError",
    "Options",
    "Plan",
    "Route",
    "RouteWarning",
    "Site",
    "Verdict",
    "Visit",
    "check",
    "plan",
]
