"""The variables of what stands on the motion layer: servo drivers, sketches and the ROS 2 node."""

from __future__ import annotations

from typing import TYPE_CHECKING

from tegc._base.errors import Position, TegcError
from tegc._body.body import Rotary
from tegc._model.model import Model

if TYPE_CHECKING:
    from tegc._targets.package import Package

_PROGRAMS = "linux", "micropython"


def package_of(model: Model, target: str) -> Package | None:
    """For a target that puts its Python package together from plain files."""
    if not model.gaits or target not in ("ros2", *_PROGRAMS):
        return None
    from tegc._targets.package import node_package, program_package

    robot = model.gaits[0].robot
    return program_package(robot, target) if target in _PROGRAMS else node_package(robot)


def platform_variables(model: Model, target: str) -> dict[str, object]:
    if not model.gaits:
        return {}
    if target == "ros2" and model.gaits[0].robot.motion is None:
        fix = "add a `motion` block, or write the file with `tegc import`"
        message = "a ROS 2 node needs joints, and the file does not say how the legs are built"
        raise TegcError(message, Position(model.file), fix)
    motion = model.gaits[0].robot.motion
    if target in _PROGRAMS and not (motion and motion.joints[0].servo):
        message = f"a {target} program drives servos, and the file describes none"
        fix = 'add `servo { model = "MG996R" }` or the like, or use `--target python`'
        if isinstance(motion, Rotary):
            fix = "rotary legs need your own motor code: use `--target python`"
        raise TegcError(message, Position(model.file), fix)
    names = [gait.name for gait in model.gaits]
    variables: dict[str, object] = {
        "gait_names": names,
        "double_quoted": _double_quoted,
        "servos": None,
    }
    if model.gaits[0].robot.motion:
        from tegc._targets.program import PROGRAM  # late, as a plain gait has no joints
        from tegc._targets.servos import servo_variables

        return variables | servo_variables(model.gaits) | {"program": PROGRAM}
    return variables


def _double_quoted(text: str) -> str:
    """A string that Python and YAML both read as this text."""
    escaped = text.encode("unicode_escape").decode().replace('"', r"\"")
    return f'"{escaped}"'
