"""The `foot`, `hip` and `motion` lines."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING

from tegc._base.errors import Diagnostic, Mistakes, Position, TegcError, choices, listing
from tegc._body.body import Jointed, Rotary
from tegc._body.leg_kinds import LEG_KINDS, LegKind
from tegc._body.reading.legs import Legs
from tegc._body.robot import Robot, neutral_feet
from tegc._language.settings import Given, check_units, optional, settings_in
from tegc._language.syntax import tree
from tegc._language.units import LENGTH, value_of
from tegc._language.vocabulary import Home

if TYPE_CHECKING:
    from tegc._body.leg import Joint, Vector

_KINDS = ("rotary", *LEG_KINDS)
_USUAL_KINDS = {
    **dict.fromkeys(("insect", "spider", "hexapod", "reptile"), "sprawled"),
    **dict.fromkeys(("dog", "mammal", "erect"), "upright"),
    **dict.fromkeys(("rhex", "wheg", "whegs"), "rotary"),
}


def resolve_points(
    statements: Sequence[tree.Statement], part: str, legs: Legs
) -> list[tuple[Fraction, Fraction, Fraction]]:
    """Every leg's foot, or every leg's hip; or none, if the file places none."""
    lines = [it for it in statements if isinstance(it, tree.Placement) and it.part == part]
    if not lines:
        return []
    mistakes = Mistakes()
    points = {}
    for line in lines:
        with mistakes.caught():
            leg = legs.find(line.leg)
            if leg in points:
                message = f"the {part} of leg {line.leg.text} is already placed"
                raise TegcError(message, line.leg.position, "remove one of the two lines")
            written = [it for it in (line.x, line.y, line.z) if it]
            check_units(tree.Values([*written]), LENGTH, "100mm")
            x, y = value_of(line.x, LENGTH), value_of(line.y, LENGTH)
            points[leg] = x, y, value_of(line.z, LENGTH) if line.z else Fraction(0)
    mistakes.raise_any()
    if absent := legs.absent(points):
        message = f"no `{part}` line places {absent}"
        raise TegcError(message, lines[-1].leg.position, f"place every leg's {part}, or none")
    return [points[leg] for leg in range(len(points))]


def with_body(
    node: tree.Motion | None,
    statements: Sequence[tree.Statement],
    robot: Robot,
    legs: Legs,
    notes: list[Diagnostic],
) -> Robot:
    """The robot with its legs and its control loop. Adds its warnings to `notes`."""
    hips = [(float(x), float(y), float(z)) for x, y, z in resolve_points(statements, "hip", legs)]
    if node is None:
        _refuse_joints(statements)
    motion = _motion(node, statements, robot, legs, hips, notes) if node else None
    devices = [it for it in statements if isinstance(it, tree.Device)]
    pins = [leg.contact_pin for leg in motion.legs] if isinstance(motion, Jointed) else []
    if not devices and not set(pins) - {None}:
        return replace(robot, motion=motion)
    from tegc._body.reading.control import resolve_control  # late, to keep a plain gait quick

    servos = [it.servo for it in motion.joints if it.servo] if motion else []
    control = resolve_control(devices, pins, servos)
    debounce = robot.debounce if control.has_contacts else Fraction(0)
    return replace(robot, motion=motion, control=control, debounce=debounce)


def _motion(
    node: tree.Motion,
    statements: Sequence[tree.Statement],
    robot: Robot,
    legs: Legs,
    hips: Sequence[Vector],
    notes: list[Diagnostic],
) -> Rotary | Jointed:
    word, position = node.name.key, node.name.position
    if word not in _KINDS:
        message = f"there is no motion called `{node.name.text}`"
        raise TegcError(message, position, choices(_USUAL_KINDS.get(word, word), _KINDS))
    kind, mistakes = LEG_KINDS.get(word), Mistakes()
    home = Home.JOINTED if kind else Home.ROTARY
    given = settings_in(node.block, home, mistakes, kind.name if kind else None)
    mistakes.raise_any()
    needed = ("femur", "tibia", "height") if kind else ("sweep", "radius")
    if missing := [f"`{name}`" for name in needed if name not in given]:
        fix = "a leg of one link has `tibia = 0`" if missing == ["`tibia`"] else None
        raise TegcError(f"{word} motion needs {listing(missing)}", position, fix)
    if robot.feet is None:
        from tegc._body.reading.places import feet_fix

        fix = feet_fix(robot.legs, [_usual_foot(kind, given, hip) for hip in hips] if kind else [])
        raise TegcError("a `motion` block needs the feet's positions", position, fix)
    if kind is None:
        sweep, offset = float(given["sweep"].value), optional(given, "offset") or 0.0
        check_sweep(sweep, offset, position)
        radius, acceleration = float(given["radius"].value), optional(given, "acceleration")
        motors = _rotary_motors(statements, robot.legs)
        return Rotary(sweep, offset, radius, acceleration, optional(given, "mass"), motors)
    from tegc._body.reading.jointed import resolve_jointed  # late, to keep a plain gait quick
    from tegc._body.reading.parts import Parts

    feet = neutral_feet(robot)
    parts = Parts([it for it in statements if isinstance(it, tree.Part)], kind, legs, feet)
    return resolve_jointed(kind, given, parts, robot.legs, feet, hips, notes)


def _rotary_motors(statements: Sequence[tree.Statement], legs: Sequence[str]) -> tuple[Joint, ...]:
    """A `joint` block that names no joint describes them all."""
    blocks = [it for it in statements if isinstance(it, tree.JointBlock) and not it.joints]
    _refuse_joints([it for it in statements if not any(it is block for block in blocks)])
    mistakes = Mistakes()
    given = settings_in([line for it in blocks for line in it.block], Home.MOTOR, mistakes)
    mistakes.raise_any()
    from tegc._body.reading.joints import joint_of  # late, to keep a plain gait quick

    return tuple(joint_of(leg, "hip", given) for leg in legs)


def _usual_foot(kind: LegKind, given: Given, hip: Vector) -> tuple[float, float]:
    """To the millimetre."""
    x, y = kind.usual_foot(lambda name: optional(given, name) or 0.0, hip)
    return round(x, 3), round(y, 3)


def check_sweep(sweep: float, offset: float, position: Position) -> None:
    if sweep / 2 + abs(offset) >= math.pi / 2:
        message = "the sweep and its offset take a standing leg past the horizontal"
        raise TegcError(message, position, "keep sweep/2 + offset under 90deg")


def _refuse_joints(statements: Sequence[tree.Statement]) -> None:
    fix = "add a `motion sprawled` or `motion upright` block, or remove "
    for line in statements:
        if isinstance(line, tree.Placement) and line.part == "hip":
            raise TegcError("only jointed legs have hips", line.leg.position, fix + "the hips")
        if isinstance(line, tree.Part):
            raise TegcError("this block is only for jointed legs", line.position, fix + "this one")
