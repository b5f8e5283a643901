"""Write a file again with better numbers for one gait, found by walking it in MuJoCo.

It tunes --gait, or else the file's first, on the hardware that the file describes: for speed, or
with --steady-at for the least tilt at that speed. It takes minutes; Ctrl-C gives the best so far.

example:
  tegc tune dog.g --body dog.urdf -o fast.g
"""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

import tegc
from tegc._api.arguments import ArgumentError
from tegc._base.files import existing
from tegc._cli import physics
from tegc._cli.common import add_force, add_input, load_input, print_notes, write_result


def configure(parser: argparse.ArgumentParser) -> None:
    add_input(parser)
    add = parser.add_argument
    add("-o", "--output", metavar="OUT.g", type=Path, required=True, help="the tuned file")
    add("--steady-at", metavar="SPEED", help="seek the least tilt at this speed, as 0.1m/s")
    add("--generations", metavar="N", type=int, default=30, help="of ten gaits each; default: 30")
    add("--jobs", metavar="N", type=int, help="walks at once; default: one for each core")
    physics.add_ground(parser)
    physics.add_body(parser)
    add("--picture", metavar="OUT.svg", type=Path, help="plot the search")
    add_force(parser)


def run(options: argparse.Namespace) -> int:
    if options.picture and options.picture.suffix.lower() != ".svg":
        options.usage_error("--picture must end in .svg")
    model = load_input(options)
    outputs = [it for it in (options.output, options.picture) if it]
    physics.check_outputs(outputs, options)
    steady_at = options.steady_at and physics.value(options.steady_at, "steady-at", physics.SPEED)
    try:
        tuned = tegc.tune(
            model,
            gait=options.gait,
            steady_at=steady_at,
            body=options.body,
            xacro=options.xacro,
            **physics.quantities(options, physics.GROUNDS),
            seed=options.seed,
            generations=options.generations,
            jobs=options.jobs,
            picture=bool(options.picture),
        )
    except ArgumentError as error:
        raise error.as_option from None
    print_notes(tuned.notes)
    original = existing(Path(options.file), 10**8) or b""
    content = tuned.text.replace("\n", "\r\n" if b"\r\n" in original else "\n").encode()
    write_result(options.output, content if tuned.improved else original or content, options)
    if tuned.picture:
        write_result(options.picture, tuned.picture, options)
    print(comparison(tuned))
    return 0


_FIGURES = {
    "speed made": "{0.speed:.3f} m/s",
    "speed asked": "{0.speed_asked:.3f} m/s",
    "rms tilt": "{0.rms_tilt:.1f} degrees",
    "drift": "{0.drift:.1f} degrees",
    "near stall": "{0.near_stall:.1%}",
    "falls": "{0.falls}",
}


def comparison(tuned: Any) -> str:
    rows = [("", "before", "after"), *((name, *it) for name, it in tuned.changes.items())]
    rows += [
        (name, it.format(tuned.before), it.format(tuned.after)) for name, it in _FIGURES.items()
    ]
    return "\n".join(f"{name:15}{before:15}{after}" for name, before, after in rows)
