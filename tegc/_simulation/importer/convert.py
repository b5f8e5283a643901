"""The whole import: find the legs, stand the robot up, time its gaits, and write the file."""

from __future__ import annotations

import math
import random
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import permutations
from pathlib import Path
from statistics import median

from tegc._base import limits
from tegc._base.errors import Diagnostic, TegcError, printable, shortened
from tegc._base.quantities import length, number
from tegc._base.source import Source
from tegc._body.body import Jointed
from tegc._body.kinematics import forward_kinematics
from tegc._body.leg import Joint
from tegc._body.tuning import GRAVITY
from tegc._gaits.controller.transitions import crossing
from tegc._gaits.feet.joint_use import joint_uses
from tegc._gaits.gait import Gait
from tegc._model.statements import read_model
from tegc._simulation.importer import checks, tuning
from tegc._simulation.importer.base_frame import BaseFrame
from tegc._simulation.importer.feet import find_foot
from tegc._simulation.importer.fit import FittedLeg, check_revolute, fit_leg
from tegc._simulation.importer.gaits import GaitPlan, gait_lines, plan_gaits
from tegc._simulation.importer.kinematic_tree import KinematicTree
from tegc._simulation.importer.layout import lay_out
from tegc._simulation.importer.leg_chains import find_legs
from tegc._simulation.importer.options import Options
from tegc._simulation.importer.rotary import Axle, find_axles, rotary_lines
from tegc._simulation.importer.stance import Stance, find_stance
from tegc._simulation.importer.writer import BodyWriter
from tegc._simulation.models.draft import named
from tegc._simulation.models.load import blaming, load_description


@dataclass(frozen=True)
class Imported:
    text: str
    notes: tuple[Diagnostic, ...]  # of all that was guessed, mended or left out


def convert(path: Path, options: Options) -> Imported:
    description = load_description(path, options.xacro)
    if options.servo:
        speed = math.radians(options.servo.speed)
        description = replace(
            description, speeds={it.name: speed for it in description.spec.joints}
        )
    tree = KinematicTree(description)
    with blaming(description.lacking):
        if rotary := find_axles(tree, options.forward):
            text = _rotary(path, tree, *rotary, options)
        else:
            text = _jointed(path, tree, options)
    return Imported(_smooth_if_possible(text), (*description.notes, *tree.notes))


def _smooth_if_possible(text: str) -> str:
    """It keeps `soon` if it has one gait, or `check` would warn of a missing transition."""
    smooth = text.replace("\nswitch = soon\n", "\nswitch = smooth\n")
    pairs = list(permutations(read_model(Source.from_text(smooth, "")).gaits, 2))
    return smooth if pairs and all(crossing(*it) for it in pairs) else text


def _rotary(
    path: Path, tree: KinematicTree, axles: Sequence[Axle], frame: BaseFrame, options: Options
) -> str:
    if options.height or options.foot or options.foot_radius or options.knees:
        raise tree.error("these legs are rotary, and take no `--height`, `--foot` or `--knees`")
    checks.check_scale(tree, [it.chain for it in axles])
    tree.note(
        "each leg rotates continuously, so the legs are rotary",
        "a comment in the file converts `angle(leg)` to the model's joint angles",
    )
    speed = f"speed = {options.servo.speed:.4g}deg/s; " if options.servo else ""
    header = _file_header(path, frame, list(lay_out(axles).names.values()))
    text = "\n".join([*header, *rotary_lines(tree, axles, speed + _strength(options)), ""])
    read_model(Source.from_text(text, ""))
    return text


def _strength(options: Options) -> str:
    servo = options.servo
    return f"torque = {servo.torque:.3g}Nm; play = {servo.play:g}deg" if servo else ""


def _jointed(path: Path, tree: KinematicTree, options: Options) -> str:
    chains, frame = find_legs(tree, options.forward)
    for chain in chains:
        check_revolute(tree, chain)
    fitted = [fit_leg(tree, it, find_foot(tree, it, options), frame) for it in chains]
    _check_kinds_and_names(tree, fitted)
    checks.check_open_chains(tree, fitted)
    checks.check_none_lost(tree, chains, frame)
    checks.check_scale(tree, chains)
    _note_degrees(tree, [joint for chain in chains for joint in chain.joints])
    stance = find_stance(tree, fitted, frame, options)
    layout = lay_out(stance.legs)
    if options.height is None:
        message = (
            f"the model gives no standing height, so the hips stand at {length(stance.height)}"
        )
        tree.note(message, "give another with `--height`")
    if len(chains) < 4:
        tree.note(f"tegc has no balance control, and a robot with {len(chains)} legs needs it")

    writer, dynamics = BodyWriter(stance, layout.names), _mass_and_stiffness(tree, stance)

    def body(*more: tuple[str, str]) -> list[str]:
        return [
            *_file_header(path, frame, list(layout.names.values())),
            *writer.feet_and_hips(),
            "",
            *writer.motion([(f"height = {length(stance.height)}", "standing"), *more, *dynamics]),
            "",
            "# The motor angles, which `angles()` returns, are the model's joint positions.",
            *[f"joint {{ {_strength(options)} }}"] * bool(options.servo),
            *writer.joints(),
            "",
        ]

    try:
        plans = plan_gaits("\n".join(body()), stance, layout.gaits)
    except TegcError as error:
        raise tree.error(f"no gait fits: {error.diagnostics[0].message}") from None
    lift = f"lift = {plans[0][0].settings['lift']}", "the step height"
    text = "\n".join([*body(lift), *gait_lines(plans, stance.height), ""])

    robot = read_model(Source.from_text(text, "")).robot
    assert robot is not None
    assert isinstance(robot.motion, Jointed)
    _check_forward_kinematics(tree, [fitted[it] for it in layout.names], frame, robot.motion)
    _note_cuts(tree, *plans[0], options)
    return text


def _note_cuts(tree: KinematicTree, plan: GaitPlan, gait: Gait, options: Options) -> None:
    if plan.slowed < tuning.NOTABLE_CUT:
        use = max(joint_uses(gait), key=lambda it: it.speed_ratio)
        speed = number(use.joint.speed or 0, 3)
        limit = f"the {speed}rad/s limit of joint `{shortened(use.joint.name)}`"
        fix = "name your servos with `--servo`, or " * (not options.servo)
        tree.note(
            f"gait `{plan.name}` is slowed to {plan.slowed:.0%} of its usual speed by {limit}",
            f"{fix}let `tegc tune` find the fastest gait that the servos can follow",
        )


def _check_kinds_and_names(tree: KinematicTree, fitted: Sequence[FittedLeg]) -> None:
    for it in fitted:
        if it.leg.kind is not fitted[0].leg.kind:
            one, other = (tree.quoted(leg.chain.joints[0]) for leg in (fitted[0], it))
            message = f"only one of joints {one} and {other} is a yaw joint"
            raise tree.error(f"{message}, but legs must be all sprawled or all upright")
        for joint in it.chain.joints:
            if len(tree.name(joint)) > limits.NAME_LENGTH:
                message = f"is over the limit of {limits.NAME_LENGTH} characters"
                raise tree.error(f"the name of joint {tree.quoted(joint)} {message}")


def _note_degrees(tree: KinematicTree, joints: Sequence[int]) -> None:
    """A range of over a turn limits nothing, so it is left out; but it may be in the wrong unit."""
    model = tree.model
    spans = {it: model.jnt_range[it] for it in joints if model.jnt_limited[it]}
    if wide := [
        tree.name(joint)
        for joint, (low, high) in spans.items()
        if high - low > math.tau and math.tau + tuning.DEGREES_TOLERANCE < max(-low, high) <= 360
    ]:
        tree.note(
            f"the range of {named(wide)} is over a full turn in radians, and is left out",
            "if the limits are in degrees, multiply them by 0.01745 in the model, and import again",
        )


def _file_header(path: Path, frame: BaseFrame, legs: Sequence[str]) -> Iterator[str]:
    name = re.sub(r"[^A-Za-z0-9]+", "_", path.name.split(".")[0]).strip("_")[:60]
    yield f"# Imported from {printable(shortened(path.name, 60))} by tegc, and yours to edit."
    yield f"robot {name if name[:1].isalpha() else f'robot_{name}'.rstrip('_')}"
    yield f"legs {', '.join(legs)}"
    yield ""
    origin = "the trunk's origin"
    if frame.origin.any():
        origin = f"({', '.join(map(length, frame.origin))}) in the trunk's frame"
    yield f"# Forward (the model's {frame.forward}) and left, from {origin}."


def _mass_and_stiffness(tree: KinematicTree, stance: Stance) -> list[tuple[str, str]]:
    """The `motion` block's lines about the whole robot, with their comments."""
    lines = []
    if tree.description.weighed:
        mass = float(tree.model.body_mass.sum())
        leg = sum(it.length for it in stance.legs) / len(stance.legs)
        names = [joint.name for it in stance.legs for joint in it.joints]
        known = [gain for name, gain in tree.description.gains.items() if name in names]
        gain = median(known) if known else tuning.SERVO_STIFFNESS * mass * GRAVITY * leg
        stiffness = f"{number(float(f'{gain:.2g}'))}Nm/rad"
        why = "the gain of the model's actuators" if known else "usual for this weight"
        tree.note(
            f"the servos' stiffness is taken as {stiffness}, which is {why}",
            "set `stiffness` to your servos' gain, which gravity compensation needs",
        )
        lines.append((f"mass = {number(mass, 3)}kg", ""))
        lines.append(
            (
                f"stiffness = {stiffness}",
                "the model's" if known else "assumed: put your servos' gain here",
            )
        )
    return lines


def _check_forward_kinematics(
    tree: KinematicTree, fitted: Sequence[FittedLeg], frame: BaseFrame, motion: Jointed
) -> None:
    """Note it if the file's forward kinematics differ from the model's, at random angles."""
    rng, zero_pose, worst = random.Random(0), tree.zero_pose, (0.0, 0.0, 0)
    for _ in range(int(tuning.TEST_POSES)):
        for it, leg in zip(fitted, motion.legs, strict=True):
            angles = [rng.uniform(-tuning.TEST_ANGLE, tuning.TEST_ANGLE) for _ in leg.joints]
            own = map(Joint.own, leg.joints, angles)
            posed, tip = tree.at_angles(dict(zip(it.chain.joints, own, strict=True))), it.chain.tip
            local = zero_pose.xmat[tip].reshape(3, 3).T @ (it.foot.centre - zero_pose.xpos[tip])
            foot = frame.from_trunk(posed.xpos[tip] + posed.xmat[tip].reshape(3, 3) @ local)
            error = math.dist(foot, forward_kinematics(leg, angles))
            worst = max(worst, (error / leg.length, error, it.chain.joints[0]))
    if worst[0] > tuning.FOOT_TOLERANCE:
        tree.note(
            f"the axes from joint {tree.quoted(worst[2])} down are not exactly parallel or "
            f"perpendicular, so the foot's position may be wrong by {length(worst[1])}"
        )
