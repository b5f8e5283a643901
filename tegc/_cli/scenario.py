"""The options that describe a run, which `simulate` and `render` share."""

from __future__ import annotations

import argparse
import math
from collections import defaultdict
from fractions import Fraction
from typing import Any, NamedTuple

from tegc._base.errors import TegcError
from tegc._base.quantities import duration
from tegc._cli.common import positive, split_quantity
from tegc._gaits.gait import Gait
from tegc._language.syntax.tree import Quantity
from tegc._language.units import NUMBER, TIME, value_of
from tegc._model.model import Model, System, narrowed


class _Switch(NamedTuple):
    when: int | Fraction  # a cycle, or a time
    gait: str


class _Late(NamedTuple):
    cycle: int
    event: str
    time: Quantity


def add_scenario(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--cycles",
        metavar="N",
        type=positive,
        help="cycles to run (default: 5, or 3 more than the last change)",
    )
    switch = "run a gait or net from this cycle, or a gait from a time like 1.3s; may be repeated"
    add("--switch", metavar="WHEN:GAIT", type=_switch, action="append", default=[], help=switch)
    late = "delay a leg's touchdown, or a net's event; may be repeated"
    add("--late", metavar="CYCLE:LEG:TIME", type=_late, action="append", default=[], help=late)
    add(
        "--unguarded",
        action="store_true",
        help="switch gaits without waiting for the old gait's feet to land",
    )


def run_arguments(model: Model, options: argparse.Namespace) -> dict[str, Any]:
    """The options as the arguments of `tegc.simulate`."""
    first = narrowed(model, options.gait).systems[0]
    switches: dict[int, System] = {}
    requests: dict[Fraction, System] = {}
    for when, name in options.switch:
        if name.casefold() == "stand" and name not in model:
            raise TegcError(
                "a simulated run cannot switch to `stand`", None, "end it with `--cycles`"
            )
        asked: dict[Any, System] = switches if isinstance(when, int) else requests
        if asked.setdefault(when, model[name]) is not model[name]:
            at = f"cycle {when}" if isinstance(when, int) else duration(when)
            raise TegcError(f"{at} has two switches")
    late: defaultdict[tuple[int, str], Fraction] = defaultdict(Fraction)
    for cycle, name, time in options.late:
        late[cycle, name] += value_of(time, TIME if first.in_seconds else NUMBER)
    marks = [2, *switches, *(cycle for cycle, _ in late), _cycles_for(first, requests)]
    return {
        "cycles": options.cycles or max(marks) + 3,
        "switches": switches,
        "requests": requests,
        "late": late,
        "guarded": not options.unguarded,
    }


def _cycles_for(system: System, requests: dict[Fraction, System]) -> int:
    """About how many begin before the last request."""
    cycles, since = 0, Fraction(0)
    for time in sorted(requests):
        cycles += math.ceil((time - since) / system.period) if isinstance(system, Gait) else 0
        system, since = requests[time], time
    return cycles + len(requests)


def _switch(text: str) -> _Switch:
    cycle, colon, gait = text.partition(":")
    if not (colon and gait):
        raise argparse.ArgumentTypeError(
            f"`{text}` must have the form WHEN:GAIT, as in 3:walk or 1.3s:walk"
        )
    time = split_quantity(cycle, "--switch")
    if not time.unit:
        return _Switch(positive(cycle), gait)
    try:
        return _Switch(value_of(time, TIME), gait)
    except TegcError as error:
        raise argparse.ArgumentTypeError(error.diagnostics[0].message) from None


def _late(text: str) -> _Late:
    cycle, _, rest = text.partition(":")
    event, _, time = rest.rpartition(":")
    if not (event and time):
        raise argparse.ArgumentTypeError(
            f"`{text}` must have the form CYCLE:LEG:TIME, as in 2:LF:80ms"
        )
    return _Late(positive(cycle), event, split_quantity(time, "--late"))
