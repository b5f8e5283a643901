"""Each joint's name, sense and limits, and its servo."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tegc._base.errors import Diagnostic, Mistakes, TegcError, printable
from tegc._base.quantities import angle, duration
from tegc._body.leg import UNLIMITED, Joint, Servo
from tegc._body.servos.wiring import DRIVER_SETTINGS, Wiring
from tegc._language.settings import Given, optional
from tegc._language.units import counts_fix
from tegc._language.vocabulary import Role

_SERVO_SETTINGS = {"pulse", "counts", "travel", "centre", "trim", *DRIVER_SETTINGS}
_LONGEST_PULSE = 0.01
_MOST_COUNTS = 65535


def resolve_joints(
    legs: Sequence[str],
    roles: Sequence[Sequence[Role]],
    given: Sequence[Sequence[Given]],
    builds: Sequence[Given],
) -> list[tuple[Joint, ...]]:
    """For each leg, its joints."""
    every = [own for leg in given for own in leg]
    driven = any(own.keys() & _SERVO_SETTINGS for own in every)
    wiring = Wiring(every)
    mistakes = Mistakes()
    named: dict[str, str] = {}
    found: list[list[Joint]] = [[] for _ in legs]
    for leg, leg_name in enumerate(legs):
        for role, own in zip(roles[leg], given[leg], strict=True):
            title, joint = f"{leg_name}.{role}", joint_of(leg_name, role, own)
            if (other := named.setdefault(joint.name, title)) != title:
                message = f"{other} and {title} are both called `{printable(joint.name)}`"
                clash = next(it["name"] for it in (own, *every) if _is_called(it, joint.name))
                mistakes.add(message, clash.position, "give each joint its own name")
            if driven:
                _check_described(title, own, every)
                wiring.check_wired(title, own)
                with mistakes.caught():
                    joint = _driven(joint, title, own, wiring)
            found[leg].append(joint)
    for leg_name, build in zip(legs, builds, strict=True):
        with mistakes.caught():
            wiring.connect_switch(leg_name, build)
    mistakes.raise_any()
    return [tuple(joints) for joints in found]


def pulse_warnings(given: Sequence[Sequence[Given]]) -> Iterator[Diagnostic]:
    pulses = {
        it["pulse"].position: it["pulse"].value for leg in given for it in leg if "pulse" in it
    }
    for position, (shortest, longest) in pulses.items():
        if fix := counts_fix(shortest * 10**6, longest * 10**6):
            message = "these pulses are much shorter than a servo's usual 500us to 2500us"
            yield Diagnostic(message, position, fix, "warning")


def _is_called(given: Given, name: str) -> bool:
    return "name" in given and given["name"].value == name


def joint_of(leg: str, role: Role, given: Given) -> Joint:
    low, high = given["range"].value if "range" in given else UNLIMITED
    return Joint(
        role,
        given["name"].value if "name" in given else f"{leg}_{role}",
        -1 if "direction" in given and given["direction"].value == "reversed" else 1,
        optional(given, "zero") or 0.0,
        (float(low), float(high)),
        optional(given, "speed"),
        optional(given, "torque"),
        optional(given, "play"),
        position=given["speed"].position if "speed" in given else None,
    )


def _check_described(title: str, given: Given, every: Sequence[Given]) -> None:
    """One error, at the first joint that lacks what the others have."""
    on_bus = given.keys() & {"counts", "id", "protocol"}
    if missing := [it for it in ("counts" if on_bus else "pulse", "travel") if it not in given]:
        ends = "counts = 0 to 1023" if on_bus else "pulse = 500us to 2500us"
        fix = f"copy it from the data sheet: `servo {{ {ends}; travel = 180deg }}`; "
        fix += 'or name the servo, as in `servo { model = "MG996R" }`'
        settings = (it for own in (given, *every) for it in own.values())
        first = next(it for it in settings if it.name in _SERVO_SETTINGS)
        raise TegcError(f"the servo of {title} has no `{missing[0]}`", first.position, fix)


def _driven(joint: Joint, title: str, given: Given, wiring: Wiring) -> Joint:
    least, most = _counts(title, given) if "counts" in given else _pulse_us(given)
    trim = float(given["trim"].value * 10**6) if "trim" in given else 0.0
    if abs(trim) >= (most - least) / 2:
        message = f"the trim of {title} takes its servo past the end of its travel"
        raise TegcError(message, given["trim"].position, "a trim is usually under 100us")
    output = wiring.connect(title, given)
    travel, centre = float(given["travel"].value), optional(given, "centre") or 0.0
    protocol = given["protocol"].value if "protocol" in given else None
    counts, clock = "counts" in given, wiring.clock(title, output, given)
    servo = Servo(output, (least, most), travel, centre, trim, counts, protocol, clock)
    joint = replace(joint, servo=servo)
    if joint.own_limits[0] >= joint.own_limits[1]:
        message = f"the servo of {title} cannot reach any angle in the joint's `range`"
        line = f"joint {title} {{ centre = {angle(sum(joint.range) / 2, 0)} }}"
        fix = f"to centre the servo on that range, add `{line}`"
        raise TegcError(message, given["range"].position, fix)
    return joint


def _pulse_us(given: Given) -> tuple[float, float]:
    shortest, longest = given["pulse"].value
    if float(longest) > _LONGEST_PULSE:
        message = f"a pulse is over the limit of {duration(_LONGEST_PULSE)}"
        raise TegcError(message, given["pulse"].position, "servo pulses are about 500us to 2500us")
    return float(shortest * 10**6), float(longest * 10**6)


def _counts(title: str, given: Given) -> tuple[float, float]:
    if "pulse" in given:
        message = f"{title} has both a `pulse` and `counts`"
        raise TegcError(message, given["counts"].position, "remove one of the two")
    if "trim" in given:
        fix = "to correct a joint by an angle, change its `zero`"
        raise TegcError(
            f"{title} is a bus servo, so it takes no `trim`", given["trim"].position, fix
        )
    least, most = given["counts"].value
    if least.denominator != 1 or most.denominator != 1 or most > _MOST_COUNTS:
        message = f"`counts` are whole numbers, up to {_MOST_COUNTS:,}"
        raise TegcError(message, given["counts"].position)
    return float(least), float(most)
