"""Walk the generated controller in MuJoCo, on the robot's model or on a box made from the file.

The servos, the loop and the sensors are those that the file describes. It walks --gait, or else the
file's first gait. If the speed has a unit, the gait is chosen from the file's `by_speed` line.

example:
  tegc walk zebro.g --switch 4s:wave --switch 9s:stand --rough 15mm --animation zebro.gif
  tegc walk dog.g --body dog.urdf --speed 0.3m/s --slope 10deg
"""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

import tegc
from tegc._api.arguments import ArgumentError
from tegc._cli import physics
from tegc._cli.common import (
    add_force,
    add_input,
    add_json,
    load_input,
    print_json,
    print_notes,
    write_result,
)
from tegc._language.units import (
    ANGULAR_SPEED,
    STIFFNESS,
    TIME,
    TORQUE,
)
from tegc._simulation.physics.words import summary

_DIMENSIONS = physics.GROUNDS | {
    "duration": TIME,
    "speed": physics.SPEED,
    "sideways": physics.SPEED,
    "turn": ANGULAR_SPEED,
    "stiffness": STIFFNESS,
    "torque": TORQUE,
}


def configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser)
    add = parser.add_argument
    add("--duration", metavar="TIME", help="default: 10s")
    switch = "ask for GAIT, or `stand`, at this time; may be repeated"
    add("--switch", metavar="TIME:GAIT", action="append", default=[], help=switch)
    add(
        "--speed",
        metavar="X",
        help="a fraction of the top speed, from -1 to 1 (default: 1), or as 0.3m/s",
    )
    add("--sideways", metavar="X", help="the speed to the left, written like --speed")
    add("--turn", metavar="X", help="the turn rate to the left: from -1 to 1, or as 20deg/s")
    add("--open-loop", action="store_true", help="use no sensor feedback")
    add("--no-levelling", action="store_true", help="use the foot contacts, but not the IMU")

    physics.add_ground(parser)
    add = physics.add_body(parser).add_argument
    add(
        "--ideal",
        action="store_true",
        help="perfect servos, loop and sensors, whatever the file says",
    )
    add("--stiffness", metavar="K", help="each servo's position gain, such as 95Nm/rad")
    add("--torque", metavar="T", help="each servo's torque limit, such as 2.5Nm or 20kgcm")

    output = parser.add_argument_group("output")
    output.add_argument("--view", action="store_true", help="steer it in MuJoCo's viewer")
    output.add_argument("--animation", metavar="OUT.gif", type=Path, help="save the walk")
    add_force(output)
    add_json(output)


def run(options: argparse.Namespace) -> int:
    if options.animation and options.animation.suffix.lower() != ".gif":
        options.usage_error("--animation must end in .gif")
    if not all(":" in switch for switch in options.switch):
        options.usage_error("--switch must have the form TIME:GAIT, as in 4s:wave")
    switches = (switch.partition(":") for switch in options.switch)
    model = load_input(options)
    try:
        outcome = tegc.walk(
            model,
            gait=options.gait,
            requests={physics.value(at, "switch", TIME): gait for at, _, gait in switches},
            **_quantities(options),
            seed=options.seed,
            open_loop=options.open_loop,
            levelling=not options.no_levelling,
            body=options.body,
            xacro=options.xacro,
            ideal=options.ideal,
            animation=bool(options.animation),
            view=options.view,
        )
    except ArgumentError as error:
        raise error.as_option from None
    print_notes(outcome.notes)
    if outcome.animation:
        write_result(options.animation, outcome.animation, options)
    if options.json:
        print_json(**{k: v for k, v in vars(outcome).items() if k not in ("notes", "animation")})
    else:
        print(summary(outcome, model.gaits))
    return 0


def _quantities(options: argparse.Namespace) -> dict[str, Any]:
    given, speeds = physics.quantities(options, _DIMENSIONS), ("speed", "sideways", "turn")
    if units := [
        it for it in speeds if it in given and physics.split(getattr(options, it), it).unit
    ]:
        given["velocity"] = [given.pop(it) if it in units else 0 for it in speeds]
    return given
