"""Find the fewest tokens to add to a net's named places, for a cycle time of at most --period.

A token is a slot of a buffer, a pallet, or one more machine. The answer is checked exactly, and
says whether it is proved least. If no tokens will do, the error names the circuit that is too slow.
With --capacities it finds instead how much room the places need, and with no --period the whole
trade-off between room and cycle time.

example:
  tegc size workshop.g --period 60s --places fixtures
"""

from __future__ import annotations

import argparse
import re
from collections.abc import Iterable
from fractions import Fraction
from pathlib import Path

import tegc
from tegc._api.sizing import CURVE_TIME_LIMIT, PICTURES, TIME_LIMIT
from tegc._base.errors import Position, TegcError
from tegc._cli.common import (
    add_force,
    add_json,
    add_net_input,
    load_systems,
    print_json,
    print_notes,
    split_quantity,
    write_result,
)
from tegc._language.units import NUMBER, TIME, Dimension, value_of
from tegc._nets.words.sizing import capacity_lines, sizing_lines

_COMMA = re.compile(r",(?![\d, ]*\])")  # between names, and not between the indices of one


def configure(parser: argparse.ArgumentParser) -> None:
    add_net_input(parser)
    add = parser.add_argument
    add("--period", metavar="TIME", help="default: that of the net's `require period`")
    places = "only these, with commas between; `buffer` is every `buffer[i]`, and `*` is any text"
    add("--places", metavar="NAMES", action="append", help=places)
    add("--capacities", action="store_true", help="find the least room, and add no tokens")
    add("--picture", metavar="OUT", type=Path, help="plot the trade-off, as .svg, .png or .pdf")
    limit = (
        f"then give the best so far (default: {TIME_LIMIT}s; {CURVE_TIME_LIMIT}s for a trade-off)"
    )
    add("--time-limit", metavar="TIME", help=limit)
    add_force(parser)
    add_json(parser)


def place_names(options: argparse.Namespace) -> list[str] | None:
    given = options.places
    return [it.strip() for it in _COMMA.split(",".join(given))] if given else None


def run(options: argparse.Namespace) -> int:
    kind = options.picture and options.picture.suffix.lower()[1:]
    if options.picture and (kind not in PICTURES or not options.capacities or options.period):
        options.usage_error("--picture is a .svg, .png or .pdf of --capacities with no --period")
    model = load_systems(options)
    if len(model.nets) > 1:
        raise TegcError("the file has several nets", Position(model.file), "pick one with `--gait`")
    net, period = (model.nets or model.systems)[0], None
    if options.period is not None:
        period = _above_zero(options.period, "--period", TIME if net.in_seconds else NUMBER)
    elif model.nets and model.nets[0].period_limit:
        period = model.nets[0].period_limit.most
    places = place_names(options)
    limit = options.time_limit and _above_zero(options.time_limit, "--time-limit", TIME)
    if not options.capacities:
        found = tegc.size(net, period, places=places, time_limit=limit)
        print_notes(found.notes)
        assert period is not None
        _show(found, sizing_lines(model.nets[0], period, found), options)
        return 0
    asked = period if options.period else None
    room = tegc.size(net, asked, places=places, time_limit=limit, capacities=True, picture=kind)
    if room.picture:
        write_result(options.picture, room.picture, options)
    _show(room, capacity_lines(model.nets[0], period, room), options)
    return 0


def _show(found: object, lines: Iterable[str], options: argparse.Namespace) -> None:
    if options.json:
        print_json(**_members(found))
    else:
        print("\n".join(lines))


def _members(found: object) -> dict[str, object]:
    members = {name: it for name, it in vars(found).items() if name not in ("notes", "picture")}
    period, curve = members["eigenvalue"], members.pop("curve", None)
    members["eigenvalue"] = None if period is None else float(period)
    members["eigenvalue_exact"] = None if period is None else str(period)
    return members | ({"curve": list(map(_members, curve))} if curve else {})


def _above_zero(text: str, option: str, dimension: Dimension) -> Fraction:
    value = value_of(split_quantity(text, option), dimension)
    if value <= 0:
        raise TegcError("this must be more than 0", Position(option))
    return value
