"""A gait's speed, and what it asks of the joints, in words."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from tegc._base.errors import Diagnostic, listing, shortened
from tegc._base.quantities import angle, length, number, percent
from tegc._body.body import Jointed
from tegc._gaits.feet.joint_use import JointUse, Overload, joint_uses, overloads
from tegc._gaits.feet.trajectory import is_followed
from tegc._gaits.feet.workspace import sideways_stride
from tegc._gaits.gait import Gait
from tegc._gaits.words.support import ways_text
from tegc._language.vocabulary import ROLES


def body_lines(gait: Gait) -> Iterator[str]:
    """What `check` adds to its verdicts."""
    told = any(it.figure == "margin" for it in gait.requirements)
    if (
        (told or gait.robot.motion)
        and is_followed(gait)
        and (ways := ways_text(gait, forwards=not told))
    ):
        yield f"stability margin {ways}"
    if gait.stride:
        yield f"top speed {speed_text(gait)}"
    yield from _joint_lines(gait)
    yield from _torque_lines(gait)


def speed_text(gait: Gait) -> str:
    """For a gait with a stride."""
    text = f"{number(gait.top_speed, 3)}m/s, with a stride of {length(gait.stride)}"
    text += f" and a traction of {percent(gait.traction)}" * (gait.traction != 1)
    if not isinstance(gait.robot.motion, Jointed) or not is_followed(gait):
        return text
    width = sideways_stride(gait)
    if width == 0:
        return f"{text}; it cannot go sideways"
    if width < float(gait.stride):
        speed = number(width * float(gait.top_speed / gait.stride), 3)
        return f"{text}; sideways {speed}m/s, with a stride of {length(round(width, 4))}"
    return text


def _joint_lines(gait: Gait) -> Iterator[str]:
    """For each kind of joint, the one nearest to its limits."""
    for role in ROLES:
        if uses := [use for use in joint_uses(gait) if use.joint.role == role]:
            widest = min(uses, key=lambda use: (round(use.spare, 6), round(use.low - use.high, 6)))
            fastest = max(uses, key=lambda use: (round(use.speed_ratio, 6), round(use.speed, 6)))
            used, limits, _, _ = _figures(widest)
            _, _, speed, limit = _figures(fastest)
            legs = [shortened(gait.robot.legs[use.leg]) for use in (widest, fastest)]
            turns = f"{used} in leg {legs[0]}" + f" (limits {limits})" * bool(limits)
            rate = f"{speed} in leg {legs[1]}" + f" (limit {limit})" * bool(limit)
            yield f"{role}: turns from {turns}, at up to {rate}"


def _torque_lines(gait: Gait) -> Iterator[str]:
    if rated := [use for use in joint_uses(gait) if use.joint.torque]:
        use = max(rated, key=lambda it: round(it.torque_ratio, 6))
        if use.torque is None:
            yield "torque: not checked, because the `motion` block gives no `mass`"
        else:
            needed, limit = _torque(use.torque), _torque(use.joint.torque or 0)
            yield f"torque: {_title(gait, use)} needs {needed} to carry the weight (limit {limit})"


def joint_rows(gait: Gait) -> list[Sequence[str]]:
    """Every joint as a table, its heading first. Joints with the same figures share a row."""
    legs: defaultdict[tuple[str, ...], list[str]] = defaultdict(list)
    for use in sorted(joint_uses(gait), key=lambda use: ROLES.index(use.joint.role)):
        legs[use.joint.role, *_figures(use)].append(shortened(gait.robot.legs[use.leg], 12))
    rows = [(role, " ".join(names), *figures) for (role, *figures), names in legs.items()]
    heading = ("joint", "legs", "range used", "limits", "peak speed", "speed limit")
    filled = [column for column in range(len(heading)) if any(row[column] for row in rows)]
    return [[row[column] for column in filled] for row in (heading, *rows)] if rows else []


def motor_warnings(gaits: Iterable[Gait]) -> Iterator[Diagnostic]:
    """For each gait that needs more speed or torque than a joint has."""
    for gait in gaits:
        for over in overloads(gait):
            message, fix = (_too_fast if over.of == "speed" else _too_heavy)(gait, over)
            if servo := over.better_servo:
                fix += f"; or use a servo such as the {servo}"
            yield Diagnostic(message, gait.position, fix, "warning")


def _too_fast(gait: Gait, over: Overload) -> tuple[str, str]:
    worst = over.worst
    message = (
        f"at its top speed, gait `{gait.name}` turns {_names(gait, over)} too fast: "
        f"{_rate(worst.speed)}, against a limit of {_rate(worst.joint.speed or 0)}"
    )
    slower = percent(math.ceil(100 * (worst.speed_ratio - 1)) / 100)
    steps = ", or reduce its `stride` and `lift`" * isinstance(gait.robot.motion, Jointed)
    return message, f"make the gait's times {slower} longer{steps}"


def _too_heavy(gait: Gait, over: Overload) -> tuple[str, str]:
    worst, motion = over.worst, gait.robot.motion
    assert motion is not None
    needed, limit = _torque(worst.torque or 0), _torque(worst.joint.torque or 0)
    message = (
        f"gait `{gait.name}` loads {_names(gait, over)} too heavily: "
        f"the motor needs a stall torque of {needed}, and has {limit}"
    )
    most = math.floor(1000 * (motion.mass or 0) / worst.torque_ratio) / 1000
    return message, (
        f"reduce the `mass` to {number(most, 4)}kg, keep more feet down, or move the feet "
        "nearer to their hips"
    )


def _names(gait: Gait, over: Overload) -> str:
    more = len(over.uses) - 1
    return listing([_title(gait, over.worst), *[f"{more} more"] * bool(more)])


def _title(gait: Gait, use: JointUse) -> str:
    return f"{shortened(gait.robot.legs[use.leg])}.{use.joint.role}"


def _figures(use: JointUse) -> tuple[str, str, str, str]:
    """The range used, and allowed; the speed used, and allowed. A limit may be empty."""
    low, high = use.joint.own_limits
    limits = _span(low, high) if math.isfinite(low) else ""
    limit = _rate(use.joint.speed) if use.joint.speed else ""
    return _span(use.low, use.high), limits, _rate(use.speed), limit


def _span(low: float, high: float) -> str:
    return f"{angle(low, 0)} to {angle(high, 0)}"


def _rate(speed: float) -> str:
    return f"{angle(speed, 0)}/s"


def _torque(torque: float) -> str:
    return f"{number(torque, 3)}Nm"
