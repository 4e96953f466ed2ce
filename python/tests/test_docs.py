"""The Python that the docs and the docstrings show is run."""

import doctest
import re
import shutil
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import Mock

import pytest

import ringroute


def test_docstrings() -> None:
    for module in (ringroute, sys.modules[ringroute.plan.__module__]):
        failed, attempted = doctest.testmod(module)
        assert failed == 0 < attempted


def pose_stamped() -> SimpleNamespace:
    """Stands in for ROS's message."""
    position = SimpleNamespace(x=0.0, y=0.0, z=0.0)
    orientation = SimpleNamespace(x=0.0, y=0.0, z=0.0, w=1.0)
    return SimpleNamespace(header=SimpleNamespace(), pose=SimpleNamespace(position=position, orientation=orientation))


@pytest.mark.filterwarnings("default::ringroute.RouteWarning")
def test_pages(root: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    """Each page runs from top to bottom beside a copy of `scenes/`, with stand-ins for ROS."""
    navigator = Mock(spec=["waitUntilNav2Active", "get_clock", "followWaypoints", "isTaskComplete", "getResult"])
    navigator.isTaskComplete.side_effect = [False, True]
    modules = {
        "rclpy": Mock(spec=["init", "shutdown"]),
        "geometry_msgs.msg": SimpleNamespace(PoseStamped=pose_stamped),
        "nav2_simple_commander.robot_navigator": SimpleNamespace(BasicNavigator=lambda: navigator),
    }
    for name, module in modules.items():
        monkeypatch.setitem(sys.modules, name, module)
    shutil.copytree(root / "scenes", tmp_path / "scenes")
    monkeypatch.chdir(tmp_path)

    for page in [root / "README.md", *sorted(root.glob("docs/*.md"))]:
        names: dict[str, object] = {}
        for block in re.findall(r"^```python\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL):
            exec(compile(block, str(page), "exec"), names)

    (poses,) = navigator.followWaypoints.call_args.args
    assert {pose.header.frame_id for pose in poses} == {"map"}
    route = [(pose.pose.position.x, pose.pose.position.y) for pose in poses]
    assert all(isinstance(number, float) for point in route for number in point)
    assert ringroute.check(route, "scenes/samples/robot/stops.csv", map="scenes/samples/robot/floor.yaml")
