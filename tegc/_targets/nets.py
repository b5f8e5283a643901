"""The variables that a net's templates see."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from tegc._base.errors import Diagnostic
from tegc._graph.event_graph import EventGraph
from tegc._nets.executor import MOST_TOKENS, Turns, plan_executor
from tegc._nets.scheduler import HORIZON, plan_scheduler
from tegc._targets.names import constant_of, constants


def net_variables(graph: EventGraph) -> dict[str, object]:
    plan, executor, events = plan_scheduler(graph), plan_executor(graph), _events(graph)
    turns = executor.turns if executor else None
    written = _written(graph, turns, events) if turns else {}
    return {
        "events": events,
        "plan": plan,
        "executor": executor,
        "turns": turns,
        "written": written,
        "numbers": max(written) + 1 if written else len(events),
        "ready": graph.ready,
        "unit": "second" if graph.in_seconds else "unit",
        "horizon": HORIZON,
    }


def net_warnings(graph: EventGraph) -> Iterator[Diagnostic]:
    executor = plan_executor(graph)
    if executor is None:
        message = (
            f"net `{graph.name}` gets a scheduler but no executor, "
            f"whose places have a limit of {MOST_TOKENS:,} tokens in all"
        )
        yield Diagnostic(message, graph.position, severity="warning")
    elif executor.turns:
        yield from _renamings(graph, executor.turns)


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
