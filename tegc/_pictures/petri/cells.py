"""Gives each event a cell of a grid: chains of events run along rows, and long rows are folded."""

from __future__ import annotations

import itertools
import math
from collections import Counter
from collections.abc import Sequence

from tegc._base.digraph import successors, topological_order
from tegc._pictures.petri.drawing import Event, Leg, Place
from tegc._pictures.style import shared_start

Cell = tuple[int, int]  # a column and a row
_Link = tuple[int, int]

_UNFOLDED = 8  # cells in a line that fits a page
_MOST_IMPROVED = 40  # events, past which moving them one by one is slow and gains little
_ROUNDS = 4
_STAGES_WORTH = 1.6  # times the length of arcs
_TALLEST_FAN = 24  # rows


def net_cells(events: Sequence[Event], places: Sequence[Place]) -> list[Cell]:
    between = [it for it in places if it.source != it.target]
    forward, below = _forward_links(len(events), between)
    after = successors(*zip(*forward, strict=True)) if forward else {}
    direct = [(a, b) for a, b in forward if not any(b in below[it] for it in after[a] if it != b)]
    # Events named alike, such as one job's operations, are likely to belong in one row.
    alike = sorted(forward, key=lambda link: -len(shared_start([events[it].name for it in link])))
    cells = _best(len(events), between, forward, (direct, alike))
    if 2 * cells[0][1] > min(y for _, y in cells) + max(y for _, y in cells):
        cells = [(x, -y) for x, y in cells]  # so that it reads from the top
    cells = _folded(cells)
    fanned = any(abs(cells[a][1] - cells[b][1]) > 2 for a, b in forward)
    if fanned and max(y for _, y in cells) < _TALLEST_FAN:
        return cells
    return _transposed(_folded(_transposed(cells)))


def _best(
    count: int, places: Sequence[Place], forward: Sequence[_Link], orders: Sequence[Sequence[_Link]]
) -> list[Cell]:
    """A lattice if the net is one. Or else stages, unless a knot has far shorter arcs."""

    def cost(cells: Sequence[Cell]) -> float:
        return _cost(cells, set(cells), places)

    tight = sorted((_in_rows(count, forward, it, staged=False) for it in orders), key=cost)
    for cells in tight:
        if all(math.dist(cells[a], cells[b]) == 1 for a, b in forward):
            return cells
    staged = min((_in_rows(count, forward, it, staged=True) for it in orders), key=cost)
    knot = min((_improved(it, places) if count <= _MOST_IMPROVED else it for it in tight), key=cost)
    return staged if cost(staged) <= _STAGES_WORTH * cost(knot) else knot


def leg_cells(legs: Sequence[Leg]) -> list[Cell]:
    """From left to right as they lift off, in a new row while those above are still in the air."""
    abreast = math.ceil(len(legs) / max(round(math.sqrt(len(legs) / _UNFOLDED)), 1))
    cells: dict[int, Cell] = {}
    for first in range(0, len(legs), abreast):  # many legs run on below, like text
        top, column = max((row + 1 for _, row in cells.values()), default=0), -1
        last: dict[int, Leg] = {}  # of each row
        for leg in legs[first : first + abreast]:
            landed = (row for row, it in last.items() if it.touchdown <= leg.lift_off)
            row = next(landed, top + len(last))
            column = max(column, cells[last[row].events[-1]][0] if row in last else -1) + 1
            cells |= {event: (at, row) for at, event in enumerate(leg.events, column)}
            last[row] = leg
    return [cells[event] for event in sorted(cells)]


def _forward_links(count: int, places: Sequence[Place]) -> tuple[list[_Link], list[set[int]]]:
    """The places that make no circuit, with empty ones first; and all that each event leads to."""
    below = [{event} for event in range(count)]
    links: dict[_Link, None] = {}
    for place in sorted(places, key=lambda it: it.tokens > 0):
        if place.source not in below[place.target]:
            links[place.source, place.target] = None
            for reached in below:
                if place.source in reached and place.target not in reached:
                    reached |= below[place.target]
    return list(links), below


def _in_rows(
    count: int, forward: Sequence[_Link], preferred: Sequence[_Link], staged: bool
) -> list[Cell]:
    following: dict[int, int] = {}
    for a, b in preferred:
        if a not in following and b not in following.values():
            following[a] = b
    chains = [[event] for event in range(count) if event not in following.values()]
    for chain in chains:
        while chain[-1] in following:
            chain.append(following[chain[-1]])
    columns = _columns(count, forward, set(forward if staged else following.items()))
    tails, heads = [a for a, _ in forward], [b for _, b in forward]
    beside = successors(tails + heads, heads + tails)
    rows: dict[int, int] = {}
    taken: set[Cell] = set()
    while chains:
        joined = [[rows[b] for a in chain for b in beside[a] if b in rows] for chain in chains]
        turn = max(range(len(chains)), key=lambda it: (len(joined[it]), len(chains[it])))
        chain, near = chains.pop(turn), joined[turn]
        span = range(columns[chain[0]], columns[chain[-1]] + 1)
        highest, lowest = min(rows.values(), default=0), max(rows.values(), default=0)
        row = min(
            (
                row
                for row in range(highest - bool(near), lowest + 2)
                if taken.isdisjoint((column, row) for column in span)
            ),
            key=lambda row: (sum(abs(row - it) for it in near), -row if near else row),
        )
        rows |= dict.fromkeys(chain, row)
        taken.update((column, row) for column in span)
    return [(columns[event], rows[event]) for event in range(count)]


def _columns(count: int, forward: Sequence[_Link], rightwards: set[_Link]) -> list[int]:
    """The other links may be upright."""
    tails, heads = [a for a, _ in forward], [b for _, b in forward]
    order, after = topological_order(count, tails, heads), successors(tails, heads)
    columns, arriving = [0] * count, Counter(heads)
    for a in order:
        for b in after[a]:
            columns[b] = max(columns[b], columns[a] + ((a, b) in rightwards))
    for a in reversed(order):
        if len(after[a]) >= max(arriving[a], 1):
            columns[a] = min(columns[b] - ((a, b) in rightwards) for b in after[a])
    return columns


def _cost(cells: Sequence[Cell], taken: set[Cell], places: Sequence[Place]) -> float:
    """Arcs should be short and straight, and those of empty places should lead to the right."""
    total = 0.0
    for place in places:
        (x, y), (next_x, next_y) = cells[place.source], cells[place.target]
        across, down = next_x - x, next_y - y
        cost = abs(across) + 1.4 * abs(down)
        if across and down:
            cost += 0.5
        elif abs(across + down) > 1:
            cost += (x + _sign(across), y + _sign(down)) in taken
        total += 0.3 * cost if place.tokens else cost + 3 * (across < 0)
    return total


def _sign(number: int) -> int:
    return (number > 0) - (number < 0)


def _improved(start: Sequence[Cell], places: Sequence[Place]) -> list[Cell]:
    """Moves each event to a cell near a neighbour, or swaps two, while that lowers the cost."""
    cells, events = list(start), range(len(start))
    own = [[it for it in places if event in (it.source, it.target)] for event in events]
    for event in [*events] * _ROUNDS:
        ends = {cells[end] for it in own[event] for end in (it.source, it.target)}
        steps = itertools.product(sorted(ends)[:8], [(1, 0), (0, 1), (-1, 0), (0, -1)])
        for cell in dict.fromkeys((x + across, y + down) for (x, y), (across, down) in steps):
            moved, touched = list(cells), own[event]
            if cell in cells:
                other = cells.index(cell)
                moved[other], touched = cells[event], touched + own[other]
            moved[event] = cell
            if _cost(moved, set(moved), touched) < _cost(cells, set(cells), touched) - 0.7:
                cells = moved
    return cells


def _folded(loose: Sequence[Cell]) -> list[Cell]:
    """With no empty lines. Every other band is turned about, so that neighbours stay neighbours."""
    columns, rows = (sorted(set(it)) for it in zip(*loose, strict=True))
    cells = [(columns.index(x), rows.index(y)) for x, y in loose]
    width, height = len(columns), len(rows)
    if width <= max(_UNFOLDED, 4 * height):
        return cells
    bands = math.ceil(width / max(math.sqrt(1.4 * width * height), _UNFOLDED - 1))
    abreast = math.ceil(width / bands)

    def fold(x: int, y: int) -> Cell:
        band, x = divmod(x, abreast)
        return (
            (abreast - 1 - x, (band + 1) * height - 1 - y) if band % 2 else (x, band * height + y)
        )

    return list(itertools.starmap(fold, cells))


def _transposed(cells: Sequence[Cell]) -> list[Cell]:
    return [(y, x) for x, y in cells]
