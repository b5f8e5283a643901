"""From a gait as written, in groups or in phases, to its steps."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction

from tegc._base import limits
from tegc._base.errors import Diagnostic, Mistakes, TegcError, choices
from tegc._base.quantities import exact, number, parse_number, percent
from tegc._body.reading.legs import Legs
from tegc._body.robot import Robot
from tegc._gaits.event_graph import round_time
from tegc._gaits.gait import Gait, Requirement, Step, group_gait
from tegc._gaits.reading.timing import check_limits, group_timing, phase_timing
from tegc._graph.event_graph import common_denominator
from tegc._language.settings import Given, Settings
from tegc._language.syntax import tree
from tegc._language.syntax.explain import ONE_FOOT_UP
from tegc._language.units import LENGTH, PHASE, count_of, value_of


def resolve_gait(
    node: tree.Gait, robot: Robot, legs: Legs, settings: Settings
) -> tuple[Gait, list[Diagnostic]]:
    name, pattern = node.name, node.pattern
    _check_legs(node, legs)
    if isinstance(pattern, tree.Groups):
        groups = tuple(tuple(map(legs.find, group)) for group in pattern.groups)
        timing, notes = group_timing(f"gait `{name.text}`", settings, len(groups), name.position)
        gait = group_gait(name.text, robot, groups, timing)
    else:
        gait, notes = _phase_gait(name, pattern, robot, legs, settings)
    if name.key == "stand":
        message = f"gait `{name.text}` is an ordinary gait that steps, and not the built-in `STAND`"
        fix = "every controller can stand, so remove this gait; or give it another name"
        notes.append(Diagnostic(message, name.position, fix, "warning"))
    give_up = settings["give_up"].value if "give_up" in settings else None
    return replace(gait, position=name.position, written_give_up=give_up), notes


def with_freedoms(gait: Gait, given: Given, notes: list[Diagnostic]) -> Gait:
    """The gait with its `early_touchdown` and `duty_range`, from its own block or the file."""
    if early := given.get("early_touchdown"):
        gait = replace(gait, early_touchdown=early.value)
        if not gait.robot.control.has_contacts:
            message = "`early_touchdown` does nothing, since the robot has no foot switches"
            fix = "remove it, or give the `control` block `sensors = contacts`"
            warning = Diagnostic(message, early.position, fix, "warning")
            notes += [warning] * (warning not in notes)
    if not (duties := given.get("duty_range")):
        return gait
    for duty in duties.value:
        varied = replace(gait, steps=gait.steps_at(duty))
        subject = f"at a duty of {percent(duty)}, gait `{gait.name}`"
        swing = min(step.swing for step in varied.steps)
        check_limits(subject, gait.period, swing, min(varied.stances), duties.position)
    if gait.takes_turns and round_time(gait) < gait.period:
        # Delays would change the spacing of its groups, and so which swings can meet.
        message = (
            f"gait `{gait.name}` has a `duty_range`, and its stance sets its period, "
            "so it runs as its steady schedule, and `set_timing` is refused"
        )
        notes.append(Diagnostic(message, gait.position, severity="note"))
        gait = replace(gait, groups=None, timing=None)
    return replace(gait, duty_range=duties.value)


def _check_legs(node: tree.Gait, legs: Legs) -> None:
    """Every leg must step or be raised, and in groups step only once."""
    words = [*node.pattern.legs, *node.raised]
    if words[0].key == "raised" and words[0] not in legs:  # its block has been read as a group
        raise TegcError("no leg steps in this gait", words[0].position, ONE_FOOT_UP)
    alone = f". But {ONE_FOOT_UP}" * (len({word.key for word in words}) == 1)
    mistakes = Mistakes()
    present: set[int] = set()
    repeated: list[tree.Word] = []
    for word in node.pattern.legs:
        with mistakes.caught():
            leg = legs.find(word)
            if leg in present and isinstance(node.pattern, tree.Groups):
                repeated.append(word)
            present.add(leg)
    stepping = set(present)
    for word in node.raised:
        with mistakes.caught():
            present.add(leg := legs.find(word))
            if leg in stepping:
                message = f"leg {word.text} is raised, and also steps in gait `{node.name.text}`"
                raise TegcError(message, word.position, f"take it out of the gait's steps{alone}")
    absent = legs.absent(present)
    for word in repeated:
        fix = "use `phases(...)` for a leg that steps twice a cycle"
        fix = f"the gait leaves out {absent}: did you mean that?" if absent else fix
        mistakes.add(f"leg {word.text} is repeated in gait `{node.name.text}`", word.position, fix)
    mistakes.raise_any()
    if absent:
        message = f"gait `{node.name.text}` is missing {absent}"
        fix = f"add {absent}: every leg steps in every gait, unless its block has it `raised`"
        raise TegcError(message, node.name.position, fix + alone)


def _phase_gait(
    name: tree.Word, pattern: tree.Phases, robot: Robot, legs: Legs, settings: Settings
) -> tuple[Gait, list[Diagnostic]]:
    subject = f"gait `{name.text}`"
    needs_swing = any(phase.touchdown is None for phase in pattern.phases)
    period, swing, notes = phase_timing(subject, settings, needs_swing, name.position)
    mistakes = Mistakes()
    written: list[tuple[Step, tree.Word]] = []
    for phase in pattern.phases:
        with mistakes.caught():
            written.append((_step(phase, legs.find(phase.leg), period, swing, pattern), phase.leg))
    mistakes.raise_any()
    times = (time for step, _ in written for time in (step.lift_off, step.touchdown))
    common_denominator(times, name.position)
    written.sort(key=lambda pair: (pair[0].leg, pair[0].lift_off))
    gait = Gait(name.text, robot, period, tuple(step for step, _ in written))
    for index, (step, word) in enumerate(written):
        before = gait.previous_steps[index]
        stance = step.lift_off - gait.steps[before].touchdown + (period if before >= index else 0)
        with mistakes.caught():
            if stance <= 0:
                message = f"leg {word.text} lifts here with no stance time after its previous swing"
                raise TegcError(message, word.position, "shorten the swing, or move the step")
            check_limits(subject, period, step.swing, stance, word.position)
    mistakes.raise_any()
    return gait, notes


def _step(
    phase: tree.Phase, leg: int, period: Fraction, swing: Fraction, pattern: tree.Phases
) -> Step:
    start = value_of(phase.lift_off, PHASE)
    if not 0 <= start <= 1:
        raise TegcError(
            f"a lift-off is a fraction of the period, from 0 to 1, and this is {number(start)}",
            phase.lift_off.position,
            _phase_fix(phase.lift_off, pattern),
        )
    if phase.touchdown:
        end = value_of(phase.touchdown, PHASE)
        if end <= start:
            message = "this touchdown does not come after its lift-off"
            fix = f"for a swing that crosses the cycle's end, write `{number(end + 1)}`"
            if end == start:
                fix = f"give the leg a swing; {ONE_FOOT_UP}"
            raise TegcError(message, phase.touchdown.position, fix)
        swing = (end - start) * period
    lift_off = start % 1 * period
    return Step(leg, lift_off, lift_off + swing)


def _phase_fix(written: tree.Quantity, pattern: tree.Phases) -> str:
    """The same lift-off within the cycle, going by the scale that all the gait's phases suggest."""
    value = value_of(written, PHASE)
    bare = [phase.lift_off for phase in pattern.phases if not phase.lift_off.unit]
    numbers = [abs(parse_number(it.number, it.position)) for it in bare]
    if written.unit or max(numbers) < 2:
        return f"write `{exact(value % 1)}`"
    as_degrees = f"write `{exact(value / 360 % 1)}`"
    if max(numbers) > 100:
        return f"{as_degrees}, or `{exact(value % 360)}deg`"
    if max(numbers) < 2 * math.pi + 0.01 and any(it.denominator > 1 for it in numbers):
        return f"write `{number(value / math.tau % 1, 3)}`, if these are radians"
    if max(numbers) <= len(numbers):
        return "divide each by the number of beats in a cycle"
    return f"write `{exact(value % 100)}%` or `{exact(value % 360)}deg`, whichever you mean"


def requirements_in(lines: Iterable[object], mistakes: Mistakes) -> tuple[Requirement, ...]:
    found = []
    for line in lines:
        if isinstance(line, tree.Requirement):
            with mistakes.caught():
                found.append(_requirement(line))
    return tuple(found)


def _requirement(line: tree.Requirement) -> Requirement:
    figure = line.figure
    if figure.key == "support":
        feet = count_of(line.least, "a number of feet", limits.LEGS)
        return Requirement("support", Fraction(feet), figure.position)
    if figure.key == "margin":
        return Requirement("margin", value_of(line.least, LENGTH), figure.position)
    fix = choices(figure.text, ("support", "margin"))
    raise TegcError(f"`{figure.text}` is not something to require", figure.position, fix)
