"""The variables that a net's templates see."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tegc._base.errors import Diagnostic
from tegc._graph.event_graph import EventGraph
from tegc._graph.liveness import unbounded_places
from tegc._graph.ports import ports
from tegc._nets.executor import MOST_TOKENS, ExecutorPlan, Turns, plan_executor
from tegc._nets.scheduler import HORIZON, plan_scheduler
from tegc._targets.names import constant_of, constants

_BOARDS = "arduino", "micropython"
_SKETCH_RAM = 300  # bytes beside the executor: the serial port's buffers, the clock and the stack


def net_variables(graph: EventGraph, target: str) -> dict[str, object]:
    # A board's clock is rounded down to a tick, which can cut a hold short by as much. So there a
    # net's own unit is divided as finely as a second is.
    timed = replace(graph, in_seconds=True) if target in _BOARDS else graph
    plan, executor, events = plan_scheduler(timed), plan_executor(timed), _events(graph)
    turns = executor.turns if executor else None
    written = _written(graph, turns, events) if turns else dict(enumerate(events))
    names = list(written.values())
    return {
        "events": events,
        "plan": plan,
        "executor": executor,
        "turns": turns,
        "written": written,
        "numbers": max(written, default=-1) + 1,
        "inputs": [names[it] for it in ports(graph.written, "input")] if executor else [],
        "in_flash": target == "arduino" or turns is not None,
        "ready": graph.ready,
        "unit": "second" if graph.in_seconds else "unit",
        "horizon": HORIZON,
    }


def net_warnings(graph: EventGraph, target: str) -> Iterator[Diagnostic]:
    executor = plan_executor(graph)
    if executor is None:
        message = (
            f"net `{graph.name}` gets a scheduler but no executor, "
            f"whose places have a limit of {MOST_TOKENS:,} tokens in all"
        )
        yield Diagnostic(message, graph.position, severity="warning")
        return
    if executor.turns:
        yield from _renamings(graph, executor.turns)
    if target == "arduino":
        yield from _size_warnings(graph, executor)


def executor_bytes(executor: ExecutorPlan) -> int:
    """Of its C struct on an AVR, which has no padding."""
    turns = executor.turns
    rounds = len(turns.rounds) if turns else 0
    numbers = turns.first_number + rounds if turns else len(executor.first_inputs) - 1
    places = 3 * _width(executor.slots) * (len(executor.queues) or 1)
    return 8 * (executor.slots or 1) + places + 4 * numbers + _width(numbers) * rounds


def _width(most: int) -> int:
    return next(size for size in (1, 2, 4) if most < 256**size)


def _size_warnings(graph: EventGraph, executor: ExecutorPlan) -> Iterator[Diagnostic]:
    from tegc._targets.uno import RAM  # late, as it knows of robots

    if (needed := executor_bytes(executor) + _SKETCH_RAM) > RAM:
        message = (
            "`Run` is unlikely to fit an Uno or a Nano: "
            f"it needs about {round(needed, -1):,} bytes of RAM, of {RAM:,}"
        )
        fix = "use a board with more"
        if graph.backlog > 1 and unbounded_places(graph):
            fix += f", or give the net a `backlog` of less than {graph.backlog}"
        yield Diagnostic(message, graph.position, fix, "warning")


def _events(graph: EventGraph) -> list[str]:
    positions = graph.event_positions or (graph.position,) * len(graph.events)
    return constants("EVENT", graph.events, positions)


def _written(graph: EventGraph, turns: Turns, events: Sequence[str]) -> dict[int, str]:
    """Each written event's constant, by its number. A firing keeps a constant that both want."""
    taken, found = {"EVENT_COUNT", *events}, {}
    for order, (name, number) in enumerate(zip(graph.written.events, turns.numbers, strict=True)):
        if number < turns.first_number:
            found[number] = events[number]
            continue
        constant = constant_of("EVENT", name, order + 1)
        while constant in taken:
            constant = f"WRITTEN_{constant}"
        taken.add(constant)
        found[number] = constant
    return found


def _renamings(graph: EventGraph, turns: Turns) -> Iterator[Diagnostic]:
    written = graph.written
    for event, constant in enumerate(_written(graph, turns, _events(graph)).values()):
        if constant.startswith("WRITTEN_"):
            name, usual = written.events[event], constant.removeprefix("WRITTEN_")
            message = f"event `{name}` is {constant} in the code, since {usual} is taken"
            position = written.event_positions[event] if written.event_positions else graph.position
            yield Diagnostic(message, position, "rename it", "warning")
