"""Everything that one file describes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from tegc._base.errors import Diagnostic, Position, TegcError, choices
from tegc._base.source import Source
from tegc._body.robot import Robot
from tegc._gaits.event_graph import graph_of_gait
from tegc._gaits.gait import Gait, Requirement
from tegc._graph.dataflow import iteration_notes
from tegc._graph.event_graph import EventGraph
from tegc._language.settings import Settings

System = Gait | EventGraph


@dataclass(frozen=True)
class Model:
    """A file's gaits and nets. `model["trot"]` finds one by name, in any letter case."""

    file: str
    systems: tuple[System, ...]
    name: str | None = None  # from the `robot` line
    robot: Robot | None = None
    notes: tuple[Diagnostic, ...] = field(default=(), repr=False)  # warnings too
    defaults: Settings = field(default_factory=dict, repr=False)  # settings outside any gait
    requirements: tuple[Requirement, ...] = field(default=(), repr=False)  # likewise
    name_position: Position | None = field(default=None, repr=False)
    source: Source | None = field(default=None, repr=False, compare=False)  # of a `.g` file

    @property
    def gaits(self) -> tuple[Gait, ...]:
        return tuple(system for system in self.systems if isinstance(system, Gait))

    @property
    def nets(self) -> tuple[EventGraph, ...]:
        return tuple(system for system in self.systems if isinstance(system, EventGraph))

    def __iter__(self) -> Iterator[System]:
        return iter(self.systems)

    def __contains__(self, name: object) -> bool:
        return any(it is name or it.name.casefold() == str(name).casefold() for it in self.systems)

    def __getitem__(self, name: str) -> System:
        for system in self.systems:
            if system.name.casefold() == str(name).casefold():
                return system
        fix = choices(str(name), (system.name for system in self.systems)) if self.systems else None
        raise TegcError(f"there is no gait or net called `{name}`", Position(self.file), fix)


def narrowed(model: Model, name: str | None) -> Model:
    """The model with the named gait or net alone, or with all it has, which must be some."""
    if not model.systems:
        fix = "add a gait such as `<1,4> < <2,3>`, or start from `tegc new`"
        raise TegcError("the file has no gait or net", Position(model.file), fix)
    return model if name is None else replace(model, systems=(model[name],))


def model_of_nets(file: str, nets: Sequence[EventGraph], notes: Sequence[Diagnostic] = ()) -> Model:
    """An imported file's model. Nets that share a name are numbered, so that each can be picked."""
    taken: set[str] = set()
    named = []
    for number, net in enumerate(nets, 1):
        name = net.name
        while name.casefold() in taken:
            name += f"_{number}"
        taken.add(name.casefold())
        named.append(replace(net, name=name))
    return Model(file, tuple(named), notes=(*notes, *iteration_notes(named)))


def event_graph(system: System) -> EventGraph:
    """A gait has one, and a net is its own."""
    return graph_of_gait(system) if isinstance(system, Gait) else system
