"""Faults in the pictures of nets, and in a notebook's tables."""

_PETRI, _STAYS = "tegc/_pictures/petri/", "tegc/_pictures/stays.py"
_NETS, _GANTT = ["tests/pictures/test_nets.py", "-k"], ["tests/pictures/test_gantt.py", "-k"]

_CHANGES = {
    "a picture swaps a place's weights": (
        (f"{_PETRI}content.py", "_weight(flow.gives[index])", "_weight(flow.takes[index])"),
        [*_NETS, "its_weights"],
    ),
    "a long line is not folded": (
        (f"{_PETRI}cells.py", "_UNFOLDED = 8", "_UNFOLDED = 800"),
        [*_NETS, "long_line"],
    ),
    "two arcs share a track": (
        (f"{_PETRI}tracks.py", "self._used.get(node, 0) | use", "self._used.get(node, 0)"),
        [*_NETS, "random_net"],
    ),
    "a ring's labels get no room": (
        (f"{_PETRI}grid.py", "union([bounds.padded(_CLEAR, pad), arcs])", "arcs"),
        [*_NETS, "random_net"],
    ),
    "a name is LaTeX": (
        (f"{_PETRI}latex.py", '"{}$&#_%"', '"{}$&#_"'),
        [*_NETS, "tikz_compiles"],
    ),
    "a Gantt chart's token goes in the cycle that it came": (
        (_STAYS, "came + tokens if came else 1", "max(came, 1)"),
        [*_GANTT, "its_mode"],
    ),
    "a Gantt chart's window begins when the hold ends": (
        (_STAYS, "start + float(most)", "start + float(hold + most)"),
        [*_GANTT, "late_event"],
    ),
    "a name in a notebook's table is HTML": (
        ("tegc/_pictures/tables.py", "escape(_text(value))", "_text(value)"),
        ["tests/pictures/test_tables.py", "-k", "names_stay_text"],
    ),
}
MUTANTS = {name: [change] for name, (change, _) in _CHANGES.items()}
TESTS = {name: tests for name, (_, tests) in _CHANGES.items()}
