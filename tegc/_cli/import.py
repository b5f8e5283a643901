"""Write a .g file that walks the robot in a URDF, xacro or MJCF file.

It finds the legs from the shape of the kinematic tree, and prints a note for each guess. Meshes are
needed only if nothing else shows where the feet are. The expressions in a .xacro file are run.

example:
  tegc import dog.urdf -o dog.g --height 250mm
"""

# ruff: noqa: N999 (a command's module bears its name)

from __future__ import annotations

import argparse
import re
import sys
from pathlib import Path

import tegc
from tegc._cli.common import add_force, print_notes, split_quantity, write_result
from tegc._cli.physics import XACRO
from tegc._language.units import LENGTH, value_of
from tegc._simulation.importer.options import FORWARDS, KNEES


def configure(parser: argparse.ArgumentParser) -> None:
    parser._negative_number_matcher = re.compile(r"-\.?\d|-[xyz]$")  # so that -y is no option
    add = parser.add_argument
    add("file", metavar="MODEL", help="a URDF, xacro or MJCF file")
    add("-o", "--output", metavar="FILE.g", default="-", help="default: standard output")
    add("--height", metavar="LENGTH", help="the hips' height above the ground when standing")
    add("--forward", choices=FORWARDS, type=_axis, help="the trunk's axis that points forward")
    add("--knees", choices=KNEES, help="which way upright legs' knees point")
    foot = "the foot's centre in the frame of each leg's last link, as 0mm,0mm,-120mm"
    add("--foot", metavar="X,Y,Z", help=foot)
    add("--foot-radius", metavar="LENGTH", help="the radius of the ball of the foot")
    add("--servo", metavar="MODEL", help="fit the gaits to these servos, such as MG996R")
    add("--xacro", action="store_true", help=XACRO)
    add_force(parser)


def run(options: argparse.Namespace) -> int:
    radius, foot = options.foot_radius, options.foot
    if foot is not None:
        foot = [_metres(it, "--foot") for it in foot.strip("() ").split(",")]
    imported = tegc.import_model(
        options.file,
        height=None if options.height is None else _metres(options.height, "--height"),
        forward=options.forward,
        foot=foot,
        foot_radius=None if radius is None else _metres(radius, "--foot-radius"),
        knees=options.knees,
        servo=options.servo,
        xacro=options.xacro,
    )
    print_notes(imported.notes)
    if options.output == "-":
        sys.stdout.buffer.write(imported.text.encode())
    else:
        write_result(Path(options.output), imported.text.encode(), options)
    return 0


def _axis(text: str) -> str:
    return text.casefold().removeprefix("+")


def _metres(text: str, option: str) -> float:
    return float(value_of(split_quantity(text, option), LENGTH))
