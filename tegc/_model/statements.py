"""From a file's statements to its model."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from tegc._base import limits
from tegc._base.errors import Diagnostic, Mistakes, Position, TegcError
from tegc._base.source import Source
from tegc._body.reading.legs import Legs
from tegc._body.reading.motion_block import resolve_points, with_body
from tegc._body.robot import Robot
from tegc._gaits.gait import Gait, Requirement
from tegc._gaits.reading.stepping import resolve_by_speed, with_stepping
from tegc._gaits.reading.steps import requirements_in, resolve_gait, with_freedoms
from tegc._gaits.reading.timing import chosen_settings, swing_and_stance
from tegc._language.settings import Given, Settings, settings_in
from tegc._language.syntax import tree
from tegc._language.syntax.parser import parse
from tegc._language.vocabulary import EXAMPLES, Home
from tegc._model.model import Model, System

_MANY_STEPS = 250
_Node = TypeVar("_Node", tree.RobotName, tree.Legs, tree.Motion, tree.BySpeed)


def read_model(
    source: Source, overrides: Mapping[str, tree.Quantity | Fraction] | None = None
) -> Model:
    """Parse a `.g` file and settle its meaning, or raise all the errors that can be found."""
    mistakes = Mistakes()
    with mistakes.caught():
        model = _resolve(source.name, parse(source, mistakes, EXAMPLES), overrides or {}, mistakes)
    mistakes.raise_any()
    return replace(model, source=source)


def _resolve(
    file: str,
    statements: Sequence[tree.Statement],
    overrides: Mapping[str, tree.Quantity | Fraction],
    mistakes: Mistakes,
) -> Model:
    defaults = settings_in(statements, Home.FILE, mistakes)
    with mistakes.caught():
        swing_and_stance(defaults)
    required = requirements_in(statements, mistakes)
    title = _single(statements, tree.RobotName, "robot", mistakes)
    notes: list[Diagnostic] = []
    robot, legs, whole = _robot(statements, defaults, mistakes, notes)
    _check_feet(required, statements, robot, mistakes)

    systems: list[System] = []
    slips = _slips(statements, robot, legs) if whole else []
    notes += slips
    named, nets = _named_once(statements, mistakes), {}
    if overrides or any(isinstance(node, tree.Net | tree.Let) for node in statements):
        from tegc._nets.reading.block import resolve_nets  # late, to keep a plain gait quick

        nets = resolve_nets(statements, overrides, mistakes, notes)
    for node in named:
        with mistakes.caught():
            if isinstance(node, tree.Net):
                systems += [nets[id(node)]] if id(node) in nets else []
                continue
            needs = requirements_in(node.block, mistakes)
            _check_feet(needs, statements, robot, mistakes)
            own = _own_settings(node)
            gait, remarks = resolve_gait(node, robot, legs, _timing_settings(node, own, defaults))
            gait = with_freedoms(gait, defaults | own, notes)
            gait = with_stepping(gait, own) if whole else gait
            systems.append(replace(gait, requirements=required + needs))
            notes += remarks
    with mistakes.caught():
        robot = _knowing_its_gaits(robot, systems, statements, slips)
        if robot.many_switches:
            notes.append(_too_many_switches(defaults["switch"].position))
        systems = [replace(it, robot=robot) if isinstance(it, Gait) else it for it in systems]
    return Model(
        file,
        tuple(systems),
        name=title.name.text if title else None,
        name_position=title.name.position if title else None,
        robot=robot if robot.legs else None,
        notes=tuple(notes),
        defaults=defaults,
        requirements=required,
    )


def _robot(
    statements: Sequence[tree.Statement],
    defaults: Given,
    mistakes: Mistakes,
    notes: list[Diagnostic],
) -> tuple[Robot, Legs, bool]:
    """The robot, its legs' names, and whether its body could be read."""
    declared = _single(statements, tree.Legs, "legs", mistakes)
    placements = [node for node in statements if isinstance(node, tree.Placement)]
    used = [placement.leg for placement in placements]
    gaits = [node for node in statements if isinstance(node, tree.Gait)]
    used += [leg for node in gaits for leg in (*node.pattern.legs, *node.raised)]
    legs = Legs(declared.names if declared else None, used)
    given = {name: setting.value for name, setting in defaults.items()}
    robot = Robot(
        legs.names,
        stride=given.get("stride", Fraction(0)),
        switch=given.get("switch"),
        com=given.get("com", (Fraction(0), Fraction(0))),
        traction=given.get("traction", Fraction(1)),
        turn_traction=given.get("turn_traction", Fraction(1)),
        debounce=given.get("debounce", Fraction(0)),
        leg_positions=legs.positions,
    )
    with mistakes.caught():
        feet = tuple((x, y) for x, y, _ in resolve_points(statements, "foot", legs))
        robot = replace(robot, feet=feet or None)
        motion = _single(statements, tree.Motion, "motion", mistakes)
        robot = with_body(motion, statements, robot, legs, notes)
        if by_speed := _single(statements, tree.BySpeed, "by_speed", mistakes):
            robot = replace(robot, by_speed=resolve_by_speed(by_speed, statements, robot))
        return robot, legs, True
    return robot, legs, False


def _slips(statements: Sequence[tree.Statement], robot: Robot, legs: Legs) -> list[Diagnostic]:
    if robot.feet is None:
        return []
    from tegc._body.reading.places import misplaced  # late, to keep a plain gait quick

    points = {part: resolve_points(statements, part, legs) for part in ("foot", "hip")}
    return [it for part in points for it in misplaced(statements, part, legs, points[part])]


def _knowing_its_gaits(
    robot: Robot,
    systems: Sequence[System],
    statements: Sequence[tree.Statement],
    slips: Sequence[Diagnostic],
) -> Robot:
    gaits = [system for system in systems if isinstance(system, Gait)]
    robot = replace(robot, many_steps=sum(len(gait.steps) for gait in gaits) > _MANY_STEPS)
    if robot.switch == "smooth":
        beats = sum(len({step.lift_off for step in gait.steps}) for gait in gaits)
        many = beats * (len(gaits) - 1) > limits.TRANSITIONS_SOUGHT
        robot = replace(
            robot, many_switches=many or (len(robot.legs) > limits.SMOOTH_LEGS and len(gaits) > 1)
        )
    motion = next((node for node in statements if isinstance(node, tree.Motion)), None)
    all_refused = not gaits and any(isinstance(node, tree.Gait) for node in statements)
    if motion is None or all_refused:
        return robot
    from tegc._gaits.reading.reach import with_workspaces  # late, to keep a plain gait quick

    try:
        return with_workspaces(robot, gaits, motion.name.position)
    except TegcError as error:
        if not slips:
            raise
        message = f"{slips[0].message}; and {error.diagnostics[0].message}"
        raise TegcError(message, slips[0].position, slips[0].fix) from None


def _too_many_switches(position: Position) -> Diagnostic:
    message = (
        f"transitions are sought for at most {limits.SMOOTH_LEGS} legs, and from at most "
        f"{limits.TRANSITIONS_SOUGHT} beats, counting each once for every other gait; "
        "so these gaits switch as with `soon`"
    )
    return Diagnostic(message, position, "keep fewer gaits, or write `switch = soon`", "warning")


def _single(
    statements: Sequence[tree.Statement], kind: type[_Node], keyword: str, mistakes: Mistakes
) -> _Node | None:
    found = [node for node in statements if isinstance(node, kind)]
    for node in found[1:]:
        word = node.names[0] if isinstance(node, tree.Legs | tree.BySpeed) else node.name
        mistakes.add(f"this is a second `{keyword}` line", word.position, "a file has only one")
    return found[0] if found else None


def _named_once(
    statements: Sequence[tree.Statement], mistakes: Mistakes
) -> list[tree.Gait | tree.Net]:
    named: dict[str, tree.Gait | tree.Net] = {}
    for node in statements:
        if isinstance(node, tree.Gait | tree.Net):
            first = named.setdefault(node.name.key, node)
            if first is not node:
                line = first.name.position.line
                message = f"the name `{node.name.text}` is already taken, on line {line}"
                unnamed = "a gait with no name is `main`: write `gait NAME = ...`, or join the two"
                fix = f"{unnamed} with `<`" if node.name.key == "main" else "rename one"
                mistakes.add(message, node.name.position, fix)
    return list(named.values())


def _own_settings(node: tree.Gait) -> Given:
    mistakes = Mistakes()  # a gait with a bad setting has no timing worth checking
    own = settings_in(node.block, Home.GAIT, mistakes)
    mistakes.raise_any()
    return own


def _timing_settings(node: tree.Gait, own: Given, defaults: Settings) -> Settings:
    if "give_up" in defaults:
        own = {"give_up": defaults["give_up"]} | own
    if isinstance(node.pattern, tree.Phases):
        if "double_stance" in own:
            message = "a gait written as phases has no `double_stance`: the phases set its gaps"
            raise TegcError(message, own["double_stance"].position, "remove it")
        if "period" in own and all(phase.touchdown for phase in node.pattern.phases):
            return own  # it lacks nothing, so the file's swing cannot contradict it
    return chosen_settings(own, defaults)


def _check_feet(
    requirements: Sequence[Requirement],
    statements: Sequence[tree.Statement],
    robot: Robot,
    mistakes: Mistakes,
) -> None:
    for requirement in requirements:
        if requirement.figure == "margin" and not any(
            isinstance(node, tree.Placement) and node.part == "foot" for node in statements
        ):
            from tegc._body.reading.places import feet_fix

            fix = feet_fix(robot.legs)
            mistakes.add("a margin needs the feet's positions", requirement.position, fix)
