"""Find the fewest tokens to add to a net's named places, for a cycle time of at most --period.

A token is a slot of a buffer, a pallet, or one more machine. The answer is checked exactly, and
says whether it is proved least. If no tokens will do, the error names the circuit that is too slow.

example:
  tegc size workshop.g --period 60s --places fixtures
"""

from __future__ import annotations

import argparse
import re
from fractions import Fraction

import tegc
from tegc._api.sizing import TIME_LIMIT
from tegc._base.errors import Position, TegcError
from tegc._cli.common import add_json, add_net_input, load_systems, print_json, split_quantity
from tegc._language.units import NUMBER, TIME, Dimension, value_of
from tegc._nets.words.sizing import sizing_lines

_COMMA = re.compile(r",(?![\d, ]*\])")  # between names, and not between the indices of one


def configure(parser: argparse.ArgumentParser) -> None:
    add_net_input(parser)
    add = parser.add_argument
    add("--period", metavar="TIME", help="default: that of the net's `require period`")
    places = "only these, with commas between; `buffer` is every `buffer[i]`, and `*` is any text"
    add("--places", metavar="NAMES", action="append", help=places)
    limit = f"then give the best so far (default: {TIME_LIMIT}s)"
    add("--time-limit", metavar="TIME", default=f"{TIME_LIMIT}s", help=limit)
    add_json(parser)


def run(options: argparse.Namespace) -> int:
    model = load_systems(options)
    if len(model.nets) > 1:
        raise TegcError("the file has several nets", Position(model.file), "pick one with `--gait`")
    net, period = (model.nets or model.systems)[0], None
    if options.period is not None:
        period = _above_zero(options.period, "--period", TIME if net.in_seconds else NUMBER)
    elif model.nets and model.nets[0].period_limit:
        period = model.nets[0].period_limit.most
    found = tegc.size(
        net,
        period,
        places=options.places and [it.strip() for it in _COMMA.split(",".join(options.places))],
        time_limit=_above_zero(options.time_limit, "--time-limit", TIME),
    )
    if options.json:
        exact = None if found.eigenvalue is None else str(found.eigenvalue)
        pace = None if found.eigenvalue is None else float(found.eigenvalue)
        print_json(**vars(found) | {"eigenvalue": pace, "eigenvalue_exact": exact})
    else:
        assert period is not None
        print("\n".join(sizing_lines(model.nets[0], period, found)))
    return 0


def _above_zero(text: str, option: str, dimension: Dimension) -> Fraction:
    value = value_of(split_quantity(text, option), dimension)
    if value <= 0:
        raise TegcError("this must be more than 0", Position(option))
    return value
