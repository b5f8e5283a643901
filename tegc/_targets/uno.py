"""Whether a robot's Walk sketch will fit an Uno, from its parts and with no compiler."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from tegc._base.errors import Diagnostic, Position, listing
from tegc._body.body import Jointed
from tegc._body.robot import Robot
from tegc._gaits.controller.plan import ControllerPlan
from tegc._targets.motion.parameters import Parameter
from tegc._targets.motion.table import Table
from tegc._targets.uno_costs import COSTS

if TYPE_CHECKING:
    from tegc._targets.motion.plan import MotionPlan

FLASH, RAM = 32_256, 2048  # the boot loader has the rest of the flash

# What a file can do without, and the parts that then go.
_OPTIONAL = {
    "the IMU": ("imu", "imu per jointed leg", "fall_detection", "imu driver"),
    "foot switches": (
        *("contacts", "contacts per jointed leg", "prompt_contacts", "rough_ground"),
        *("switches", "switch"),
    ),
    "`switch = soon`": ("soon", "soon per leg", "soon per event"),
    "the transitions of `switch = smooth`": (
        *("smooth", "transition", "transition row", "looks_ahead"),
        *("wider_strides", "lower_lifts", "borrowed_leans"),
    ),
    "`duty_range`": ("duties",),
    "`early_touchdown`": ("lands_early",),
    "the gaits with `raised` legs": ("raises", "raises per leg", "raised_legs"),
    "`stiffness`": ("gravity_compensation",),
    "`shift`": ("weight_shift",),
    "`by_speed`": ("gait_choice", "prepares"),
}
# The fitted robots have none of these. Each is the difference between builds with it and without.
_MEASURED = {
    "looks_ahead": (660, 6),
    "smooth": (1090, 13),
    "transition": (10, 0),
    "transition row": (2.5, 0),
    "wider_strides": (300, 0),
    "lower_lifts": (200, 0),
    "borrowed_leans": (200, 0),
    "duties": (1180, 33),
    "lands_early": (330, 7),
}
_WORTH_SAYING = 200  # bytes of flash


def parts_of(plan: ControllerPlan, layer: MotionPlan | None) -> Counter[str]:
    """How many it has of each thing that takes room."""
    robot = plan.gaits[0].gait.robot
    parts = Counter(_controller_parts(plan, len(robot.legs)))
    if layer:
        parts.update(_motion_parts(layer, len(robot.legs)))
    if layer and layer.has.servos:
        parts.update(_driver_parts(robot))
    return +parts


def _controller_parts(plan: ControllerPlan, legs: int) -> dict[str, int]:
    events = sum(len(it.events) for it in plan.gaits)
    settings = {
        "soon": plan.soon,
        "raises": plan.raises,
        "gives_up": plan.gives_up,
        "debounce": plan.debounce_us > 0,
        "plain": plan.plain,
    }
    transitions = plan.transitions.plans if plan.transitions else ()
    return {
        "sketch": 1,
        "leg": legs,
        "gait": len(plan.gaits),
        "event": events,
        "times": len(plan.times),
        "soon per event": plan.soon * events,
        "looks_ahead": plan.looks_ahead,
        "smooth": bool(transitions),
        "transition": len(transitions),
        "transition row": sum(len(it.events) for it in transitions),
        "duties": bool(plan.duties),
        "lands_early": plan.lands_early,
        **settings,
        **{f"{name} per leg": has * legs for name, has in settings.items()},
    }


def _motion_parts(layer: MotionPlan, legs: int) -> dict[str, int]:
    has, kind = layer.has, "rotary" if layer.has.rotary else "jointed"
    return {
        **asdict(has),
        kind: 1,
        f"{kind} leg": legs,
        "joint": len(layer.joints[0].values) if layer.joints else 0,
        f"imu per {kind} leg": has.imu * legs,
        f"contacts per {kind} leg": has.contacts * legs,
        # A sketch with no servos calls `update`, which links less than `run` does.
        f"{kind} imu, undriven": has.imu and not has.servos,
        f"{kind} contacts, undriven": has.contacts and not has.servos,
        "gait cell": _cells(layer.gaits),
        "leg cell": _cells(layer.legs),
        "joint cell": _cells(layer.joints),
    }


def _driver_parts(robot: Robot) -> dict[str, int]:
    assert isinstance(robot.motion, Jointed)
    boards = [it.servo.output.board for it in robot.motion.joints if it.servo]
    switches = sum(it is not None for it in robot.control.contact_pins)
    return {
        robot.motion.kind.name: 1,
        "boards": any(boards),
        "boards alone": all(boards),
        "servo on a board": len(boards) - boards.count(None),
        "other servo": boards.count(None),
        "imu driver": robot.control.imu is not None,
        "switches": switches > 0,
        "switch": switches,
    }


def _cells(columns: Sequence[Parameter]) -> int:
    return sum(len(it.values) for it in Table([], columns).own)


def estimate(parts: Mapping[str, int]) -> tuple[int, int]:
    """The bytes of flash, and of RAM without the stack."""
    costs = COSTS | _MEASURED
    flash, ram = (
        sum(costs[name][column] * count for name, count in parts.items() if name in costs)
        for column in (0, 1)
    )
    return round(flash), round(ram)


def stack(parts: Counter[str]) -> int:
    """At its deepest. Each joint has an angle there, and in a sketch that drives it a pulse."""
    layers = parts["jointed"] + parts["rotary"] + parts["servos"]
    copy = parts["foresight"] * (60 + 37 * parts["leg"])  # of the controller, in `event_time_us`
    return 130 + 50 * layers + 6 * parts["joint"] + copy


def size_warnings(variables: Mapping[str, Any], position: Position) -> Iterator[Diagnostic]:
    """From the templates' variables, which have the plans already made."""
    plan: ControllerPlan = variables["plan"]
    parts = parts_of(plan, variables.get("layer"))
    flash, ram = estimate(parts)
    ram += stack(parts)
    lacks = [
        f"about {round(needed, digits):,} bytes of {memory}, of {limit:,}"
        for memory, needed, limit, digits in (("flash", flash, FLASH, -2), ("RAM", ram, RAM, -1))
        if needed > limit
    ]
    if lacks:
        message = f"`Walk` is unlikely to fit an Uno or a Nano: it needs {', and '.join(lacks)}"
        fix = "use a larger board, such as a Mega"
        if ram <= RAM and (ways := _savings(parts, flash - FLASH)):
            fix += f"; or leave out {listing(ways, last='or')}"
        if ram <= RAM and parts["servos"] and not plan.gaits[0].gait.robot.control.declared:
            fix += ". A file has every sensor unless it says `control { sensors = none }`"
        yield Diagnostic(message, position, fix, "warning")


def _savings(parts: Counter[str], excess: int) -> list[str]:
    """What could go, with the most flash first, unless all of it together would be too little."""
    saved = {
        what: estimate({name: parts[name] for name in names})[0]
        for what, names in _OPTIONAL.items()
        if parts[names[0]]
    }
    if sum(saved.values()) < excess:
        return []
    if parts["smooth"]:
        del saved["`switch = soon`"]  # which the file does not say
    ways = sorted((it for it in saved if saved[it] >= _WORTH_SAYING), key=saved.__getitem__)
    return [f"{what} ({round(saved[what], -2):,} bytes)" for what in reversed(ways)]
