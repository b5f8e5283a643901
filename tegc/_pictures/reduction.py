"""Node reduction: legs that always step together are drawn as one."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace

from tegc._base.errors import shortened
from tegc._body.robot import Robot
from tegc._gaits.gait import Gait
from tegc._model.model import System


@dataclass(frozen=True)
class Subject:
    """What a graph shows: a system, and a label for each event and each leg."""

    system: System
    events: list[str]
    legs: list[str]
    reduced: bool = False


def subject_of(system: System, reduce: bool) -> Subject:
    if not isinstance(system, Gait):
        return Subject(system, list(system.events), [])
    if not reduce:
        legs = [name if not name.isdigit() else f"leg {name}" for name in system.robot.legs]
        return Subject(system, list(system.events), legs)
    alike: defaultdict[tuple[object, ...], list[int]] = defaultdict(list)
    for leg, own in enumerate(system.steps_by_leg):
        alike[tuple(replace(system.steps[step], leg=0) for step in own)].append(leg)
    classes = list(alike.values())
    if len(classes) == len(system.robot.legs):
        return subject_of(system, reduce=False)
    new = {legs[0]: number for number, legs in enumerate(classes)}
    gait = replace(
        system,
        robot=Robot(tuple(system.robot.legs[legs[0]] for legs in classes)),
        steps=tuple(replace(step, leg=new[step.leg]) for step in system.steps if step.leg in new),
        groups=system.groups and tuple((new[min(group)],) for group in system.groups),
    )
    events = []
    for event in gait.events:
        number, mark, turn = event[1:].partition("_")
        members = [str(leg + 1) for leg in classes[int(number) - 1]]
        events.append(event[0] + (_set(members) if members[1:] else members[0]) + mark + turn)
    return Subject(gait, events, [_names(system.robot, legs) for legs in classes], reduced=True)


def _set(members: list[str]) -> str:
    return f"{{{','.join(members if len(members) <= 3 else [members[0], '…'])}}}"


def _names(robot: Robot, legs: list[int]) -> str:
    names = [shortened(robot.legs[leg], 10) for leg in legs]
    if len(names) > 4:
        return f"{len(names)} legs: {', '.join(names[:3])}, …"
    return ("legs " if names[1:] else "leg ") * names[0].isdigit() + ", ".join(names)
