"""A drawing as a LaTeX document, whose one picture uses TikZ's `petri` library."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence

from tegc._pictures.dot import Spot
from tegc._pictures.petri import latex
from tegc._pictures.petri.drawing import (
    BAR,
    MOST_DOTS,
    RADIUS,
    Arc,
    Drawing,
    DrawnPlace,
    Label,
    Shape,
)
from tegc._pictures.style import VERMILION

_SCALE = 0.8  # which suits \footnotesize
_OPTIONS = rf"""x={_SCALE}pt, y={_SCALE}pt, >=stealth, font=\footnotesize,
    every label/.style={{black, align=center, inner sep=2pt}},
    every place/.style={{fill=white, text=black, inner sep=0pt,
      minimum size={2 * RADIUS * _SCALE:g}pt}},
    every token/.style={{fill=black, draw=black, thin}},
    every transition/.style={{fill, inner sep=0pt,
      minimum width={BAR[0] * _SCALE:g}pt, minimum height={BAR[1] * _SCALE:g}pt}},
    arc/.style={{->, rounded corners=3.5pt}},
    weight/.style={{black, inner sep=2pt}},
    leg/.style={{draw=black!60, fill=black!5, rounded corners=8pt}},
    critical/.style={{draw=vermilion, line width=1.5pt}}"""


def as_tikz(drawing: Drawing) -> bytes:
    picture = "\n".join(f"  {line}" for line in _picture(drawing))
    lines = [
        r"\documentclass[border=4pt]{standalone}",
        r"\usepackage{tikz}",
        r"\usetikzlibrary{petri}",
        *latex.stand_ins(picture),
        r"\begin{document}",
        rf"\begin{{tikzpicture}}[{_OPTIONS}]",
        picture,
        r"\end{tikzpicture}",
        r"\end{document}",
    ]
    return "".join(f"{line}\n" for line in lines).encode()


def _picture(drawing: Drawing) -> Iterator[str]:
    bars = [bar for _, bar in drawing.bars]
    origin = min(bar.spot[0] for bar in bars), min(bar.spot[1] for bar in bars)

    def at(spot: Spot) -> str:
        return f"({round(spot[0] - origin[0])},{round(origin[1] - spot[1])})"

    yield rf"\definecolor{{vermilion}}{{HTML}}{{{VERMILION[1:].upper()}}}"
    for leg, box in drawing.boxes:
        yield rf"\draw[leg] {at((box.left, box.top))} rectangle {at((box.right, box.bottom))};"
        title = at(((box.left + box.right) / 2, box.top + 12))
        yield rf"\node at {title} {{\bfseries {latex.text(leg.name)}}};"
    yield "% Events"
    for number, (event, bar) in enumerate(drawing.bars, 1):
        style = ["transition", *["critical"] * event.critical]
        style += ["fill=white"] if event.copy else ["fill=vermilion"] * event.critical
        style += [f"minimum height={_points(bar.size[1])}"] * (bar.size != BAR)
        yield rf"\node[{_listed(style, bar.labels)}] (t{number}) at {at(bar.spot)} {{}};"
    yield "% Places, each with its two arcs"
    for number, drawn in enumerate(drawing.places, 1):
        yield from _place(drawn, f"p{number}", bars, at)
    if drawing.caption:
        text = " \\\\\n    ".join(f"{{{latex.text(line)}}}" for line in drawing.caption)
        yield "% Caption"
        yield rf"\node[below=8pt, align=center] at (current bounding box.south) {{{text}}};"


def _place(
    drawn: DrawnPlace, key: str, bars: Sequence[Shape], at: Callable[[Spot], str]
) -> Iterator[str]:
    place = drawn.place
    dots, critical = place.tokens <= MOST_DOTS, ["critical"] * place.critical
    style = ["place", *critical, *[f"tokens={place.tokens}"] * (dots and place.tokens > 0)]
    inside = "" if dots else r"\tiny " * (place.tokens > 999) + str(place.tokens)
    options = _listed(style, drawn.ring.labels)
    yield rf"\node[{options}] ({key}) at {at(drawn.ring.spot)} {{{inside}}};"
    for arc, event, arrow in (
        (drawn.way_in, place.source, []),
        (drawn.way_out, place.target, ["<-"]),
    ):
        start = _on_bar(arc, bars[event], f"t{event + 1}")
        yield rf"\draw[{_listed(['arc', *arrow, *critical])}] {start} {_way(arc, at)} ({key});"


def _on_bar(arc: Arc, bar: Shape, key: str) -> str:
    """By the bar's name, so that the arc follows if it is moved."""
    across, down = arc.corners[0][0] - bar.spot[0], arc.corners[0][1] - bar.spot[1]
    side = "east" if across > 0 else "west"
    if abs(down) >= bar.size[1] / 2:
        return f"({key}.{'south' if down > 0 else 'north'}{f' {side}' if across else ''})"
    return f"({f'[yshift={_points(-down)}]' if down else ''}{key}.{side})"


def _way(arc: Arc, at: Callable[[Spot], str]) -> str:
    start, *corners, end = arc.corners
    weight = ""
    if arc.weight:
        last = arc.corners[-2]
        part = 0.5 if arc.bowed else math.dist(last, arc.weight_at) / math.dist(last, end)
        options = ["weight", arc.weight.side, *([] if arc.bowed else _shifts(arc.weight))]
        if not arc.bowed:  # TikZ measures only as far as the ring's edge
            part *= math.dist(last, end) / (math.dist(last, end) - RADIUS)
        weight = f" node[{_listed(options)}, pos={part:.2f}] {{{_lines(arc.weight)}}}"
    if arc.bowed:
        leftwards = (corners[0][0] > end[0]) == (end[1] > start[1])
        return f"to[bend {'left' if leftwards else 'right'}=35]{weight}"
    if len(corners) == 1 and not weight:
        if corners[0] == (end[0], start[1]):
            return "-|"
        if corners[0] == (start[0], end[1]):
            return "|-"
    return " ".join([*(f"-- {at(corner)}" for corner in corners), f"--{weight}"])


def _listed(style: Sequence[str], labels: Sequence[Label] = ()) -> str:
    def option(label: Label) -> str:
        shifts = f"[{', '.join(_shifts(label))}]" if any(label.shift) else ""
        return f"label={{{shifts}{label.side}:{{{_lines(label)}}}}}"

    return ", ".join([*style, *map(option, labels)])


def _shifts(label: Label) -> list[str]:
    shifts = {"x": label.shift[0], "y": -label.shift[1]}
    return [f"{axis}shift={_points(by)}" for axis, by in shifts.items() if by]


def _lines(label: Label) -> str:
    first, *rest = map(latex.text, label.lines)
    return first + "".join(rf"\\{{{line}}}" for line in rest)  # or a `[` would start an option


def _points(length: float) -> str:
    return f"{round(length * _SCALE, 1):g}pt"
