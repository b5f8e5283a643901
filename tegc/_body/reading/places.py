"""The `foot` and `hip` lines that look like slips, and those that are missing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction

from tegc._base.errors import Diagnostic
from tegc._base.quantities import length
from tegc._body.reading.leg_names import Signs, place_of, signs_of
from tegc._body.reading.legs import Legs
from tegc._language.syntax import tree

Point = tuple[Fraction, Fraction, Fraction]

_PLAINLY = Fraction(1, 20)  # of the body's length or width, past its middle
_MOST_LINES = 8
_AXES = "x is forward and y is left"


def misplaced(
    statements: Sequence[tree.Statement], part: str, legs: Legs, points: Sequence[Point]
) -> Iterator[Diagnostic]:
    """A warning, if the feet or the hips have what looks like a slip of a sign."""
    lines = (it for it in statements if isinstance(it, tree.Placement) and it.part == part)
    at = {legs.find(line.leg): line.leg.position for line in lines}
    signs = signs_of(legs.names)
    if wrong := _contradictions(signs, points):
        leg, axis = wrong[0]
        where = [("at the back", "at the front"), ("on the right", "on the left")][axis]
        message = f"the {part} of leg {legs.names[leg]} is {where[signs[leg][axis] < 0]}"
        fix = _mended(part, legs.names, signs, points)
        yield Diagnostic(f"{message}, against its name", at[leg], fix, "warning")
    elif part == "foot":
        first: dict[Point, int] = {}
        for leg, point in enumerate(points):
            if (other := first.setdefault(point, leg)) != leg:
                message = f"legs {legs.names[other]} and {legs.names[leg]} stand on one point"
                yield Diagnostic(message, at[leg], f"check the signs: {_AXES}", "warning")
                break


def feet_fix(names: Sequence[str], feet: Sequence[Sequence[float]] = ()) -> str:
    """With every leg's line if there are likely `feet`; else with one that suits the first leg."""
    if feet:
        return f"add a line for each leg, such as `{_lines('foot', names, feet)}`"
    name = names[0] if names else "1"
    row, side = signs_of(names)[0] if names else (0, 0)
    middle = place_of(name) in ("lm", "rm")
    foot = 0.12 * (row or (not middle)), 0.08 * (side or 1)
    return f"add a line such as `{_lines('foot', [name], [foot])}` for each leg: {_AXES}"


def _lines(part: str, names: Sequence[str], points: Sequence[Sequence[Fraction | float]]) -> str:
    lines = [
        f"{part} {name} = ({', '.join(map(length, point if any(point[2:]) else point[:2]))})"
        for name, point in zip(names[:_MOST_LINES], points, strict=False)
    ]
    return "; ".join(lines + ["..."] * (len(names) > _MOST_LINES))


def _contradictions(signs: Sequence[Signs], points: Sequence[Point]) -> list[tuple[int, int]]:
    """Each leg and axis. They are judged from the points' middle, as the origin may be anywhere."""
    found = []
    for axis in 0, 1:
        values = [point[axis] for point in points]
        low, high = min(values, default=0), max(values, default=0)
        found += [
            (leg, axis)
            for leg, value in enumerate(values)
            if signs[leg][axis] * (2 * value - low - high) < 2 * _PLAINLY * (low - high)
        ]
    return sorted(found)


def _mended(
    part: str, names: Sequence[str], signs: Sequence[Signs], points: Sequence[Point]
) -> str:
    def signed(value: Fraction, sign: int) -> Fraction:
        return sign * abs(value) if sign else value

    # With rows and sides both named, the file may be in another frame, such as x right, y forward.
    frames = [(1, 1), (1, -1), (-1, 1), (-1, -1)] if any(row for row, _ in signs) else []
    trials = [[(ahead * y, left * x, z) for x, y, z in points] for ahead, left in frames]
    if min(y for _, y, _ in points) < 0 < max(y for _, y, _ in points):  # a central origin
        pairs = zip(points, signs, strict=True)
        trials.append([(signed(x, row), signed(y, side), z) for (x, y, z), (row, side) in pairs])
    for trial in trials:
        if _agree(signs, trial):
            changed = {
                name: it for name, it, old in zip(names, trial, points, strict=True) if it != old
            }
            return f"{_AXES}: write `{_lines(part, list(changed), list(changed.values()))}`"
    return f"{_AXES}: check each `{part}` line"


def _agree(signs: Sequence[Signs], points: Sequence[Point]) -> bool:
    """Whether each point is on the side of the origin that its name says, and alone there."""
    return len(set(points)) == len(points) and all(
        sign * value > 0
        for pair, point in zip(signs, points, strict=True)
        for sign, value in zip(pair, point, strict=False)
        if sign
    )
