"""Rank the robot's group gaits that meet its `require` lines, by period and then margin.

Gaits that differ only in which group starts count as one. All are timed by the file's settings.
The file needs no gait of its own.

example:
  tegc explore zebro.g --top 5 --without LM
"""

from __future__ import annotations

import argparse
import math

import tegc
from tegc._base.errors import Position
from tegc._cli.common import add_file, add_json, load_file, positive, print_json, print_notes
from tegc._gaits.words.explore import none_found, ranking_lines, unsupported


def configure(parser: argparse.ArgumentParser) -> None:
    add_file(parser)
    parser.add_argument("--top", metavar="N", type=positive, default=10, help="default: 10")
    without = "keep this leg raised, as when it is broken; may be repeated"
    parser.add_argument("--without", metavar="LEG", action="append", default=[], help=without)
    add_json(parser)


def run(options: argparse.Namespace) -> int:
    model = load_file(options)
    ranking = tegc.explore(model, top=options.top, without=options.without)
    print_notes(ranking.notes)
    assert model.robot  # or there was nothing to explore
    if not ranking:
        print_notes([none_found(model.robot, ranking, Position(model.file))])
    else:
        print_notes(unsupported(ranking, Position(model.file)))
    if options.json:
        gaits = [
            {
                "groups": [[leg + 1 for leg in group] for group in gait.groups],
                "raised": [leg + 1 for leg in gait.raised],
                "period": float(gait.period),
                "min_support": gait.min_support,
                "margin": None if gait.margin == -math.inf else gait.margin,
            }
            for gait in ranking
        ]
        print_json(gaits=gaits)
    else:
        for line in ranking_lines(model.robot, ranking):
            print(line)
    return 0
