"""Reads SDF3's XML: a synchronous or cyclo-static dataflow graph, with its execution times."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from tegc._base.errors import Diagnostic, Position, TegcError, listing, shortened
from tegc._base.source import Source, check_size
from tegc._graph.dataflow import ONE, unfolded
from tegc._graph.event_graph import Dataflow, EventGraph, Phases, common_denominator
from tegc._graph.linearity import token_count
from tegc._nets.formats.markup import Element, read_xml
from tegc._nets.formats.numbers import named_number

MOST_BYTES = 10_000_000
_MOST_PHASES = 5_000_000  # in all the lists of a file
# What each element may hold. Those with no entry are sizes or goals, and do not bear on firing.
_PARTS = {
    "sdf3": ("applicationGraph", "architectureGraph"),
    "applicationGraph": ("sdf", "sdfProperties", "csdf", "csdfProperties"),
    **dict.fromkeys(("sdf", "csdf"), ("actor", "channel")),
    "actor": ("port",),
    "port": (),
    "channel": (),
    **dict.fromkeys(
        ("sdfProperties", "csdfProperties"),
        ("actorProperties", "channelProperties", "graphProperties"),
    ),
    "actorProperties": ("processor",),
    "processor": ("executionTime", "memory"),
    "channelProperties": ("tokenSize", "bandwidth"),
}
_Ports = dict[tuple[str, str], Element]  # by actor and name


class _Channel(NamedTuple):
    name: str
    source: str
    gives: Phases
    target: str
    takes: Phases
    tokens: int
    position: Position


class _Reader:
    def __init__(self, file: str) -> None:
        self.file = file
        self.notes: list[Diagnostic] = []
        self.cyclo_static = False
        self._phases = 0

    def at(self, element: Element) -> Position:
        return Position(self.file, element.line)

    def check_parts(self, element: Element) -> None:
        for child in element.children if element.tag in _PARTS else ():
            if child.tag not in _PARTS[element.tag] and (child.attributes or child.children):
                fix = "model a buffer as a channel of free slots that runs back"
                message = f"tegc does not model SDF3's `{shortened(child.tag)}`"
                raise TegcError(message, self.at(child), fix if child.tag == "bufferSize" else None)
            self.check_parts(child)

    def only(self, parent: Element, *tags: str) -> Element:
        found = _all(parent, *tags)
        if len(found) != 1:
            message = f"this `{parent.tag}` must have one `{tags[0]}`, and has {len(found)}"
            raise TegcError(message, self.at(parent))
        return found[0]

    def text(self, element: Element, name: str) -> str:
        if name not in element.attributes:
            raise TegcError(f"this `{element.tag}` has no `{name}`", self.at(element))
        return element.attributes[name].strip()

    def number(self, element: Element, name: str, text: str) -> Fraction:
        value = Fraction(named_number(text, name, self.at(element)))
        if value < 0:
            raise TegcError(f"`{name}` cannot be {text}", self.at(element))
        return value

    def phases(self, element: Element, name: str) -> list[Fraction]:
        """A list such as `1,3*0`, which is 1, 0, 0, 0."""
        text, at, found = self.text(element, name), self.at(element), []
        if not self.cyclo_static and ("," in text or "*" in text):
            message = f"`{name}` is `{shortened(text)}`, and only a cyclo-static graph has lists"
            raise TegcError(message, at, "write a decimal point, or make the graph a `csdf`")
        known: dict[str, list[Fraction]] = {}
        for item in text.split(","):
            if item not in known:
                times, star, value = item.rpartition("*")
                count = token_count(self.number(element, name, times), at) if star else 1
                known[item] = [self.number(element, name, value)] * min(count, _MOST_PHASES + 1)
            self._phases += len(known[item])
            if self._phases > _MOST_PHASES:
                raise TegcError(f"the graph is over the limit of {_MOST_PHASES:,} phases", at)
            found += known[item]
        if not found or (name == "rate" and not any(found)):
            raise TegcError(f"`{name}` cannot be {shortened(text)}", at)
        return found

    def rates(self, port: Element) -> Phases:
        rates = self.phases(port, "rate")
        distinct = {id(rate): rate for rate in rates}
        counts = {key: token_count(rate, self.at(port)) for key, rate in distinct.items()}
        return tuple(counts[id(rate)] for rate in rates)

    def ports(self, actors: dict[str, Element]) -> _Ports:
        return {
            (name, key): port
            for name, actor in actors.items()
            for key, port in self.by_name(_all(actor, "port"), "name").items()
        }

    def by_name(self, elements: list[Element], key: str) -> dict[str, Element]:
        named: dict[str, Element] = {}
        for element in elements:
            name = self.text(element, key)
            if named.setdefault(name, element) is not element:
                message = f"this is a second `{element.tag}` for `{shortened(name)}`"
                raise TegcError(message, self.at(element))
        return named

    def channel(self, element: Element, free: _Ports) -> _Channel:
        at, ends = self.at(element), []
        known = {"name", "size", "initialTokens", "srcActor", "srcPort", "dstActor", "dstPort"}
        if odd := sorted(element.attributes.keys() - known):
            raise TegcError(f"tegc does not model a channel's `{shortened(odd[0])}`", at)
        for side, way in ("src", "out"), ("dst", "in"):
            actor, name = self.text(element, f"{side}Actor"), self.text(element, f"{side}Port")
            port = free.pop((actor, name), None)
            if port is None or self.text(port, "type") != way:
                message = f"`{shortened(actor)}` has no free `{way}` port `{shortened(name)}`"
                raise TegcError(message, at)
            ends.append((actor, self.rates(port)))
        initial = element.attributes.get("initialTokens", "0").strip()
        tokens = token_count(self.number(element, "initialTokens", initial), at)
        return _Channel(self.text(element, "name"), *ends[0], *ends[1], tokens, at)

    def times(self, application: Element, actors: dict[str, Element]) -> dict[str, list[Fraction]]:
        sections = _all(application, "sdfProperties", "csdfProperties")
        listed = [it for section in sections for it in _all(section, "actorProperties")]
        if not listed:
            self.note("the graph has no execution times, so every hold is 0")
            return {name: [Fraction(0)] for name in actors}
        properties = self.by_name(listed, "actor")
        for name in sorted(properties.keys() ^ actors.keys()):
            fault = "has no execution time" if name in actors else "is not in the graph"
            where = self.at(actors.get(name) or properties[name])
            raise TegcError(f"actor `{shortened(name)}` {fault}", where)
        times, several = {}, []
        for name in actors:
            offered = _all(properties[name], "processor")
            defaults = [it for it in offered if it.attributes.get("default") in ("true", "1")]
            chosen = defaults[-1] if defaults else self.only(properties[name], "processor")
            times[name] = self.phases(self.only(chosen, "executionTime"), "time")
            several += [shortened(name)] * (len(defaults) > 1)
        if several:
            self.note(f"taking the last of the default processors of {listing(several)}")
        return times

    def note(self, message: str) -> None:
        self.notes.append(Diagnostic(message, Position(self.file), severity="note"))


def _all(parent: Element, *tags: str) -> list[Element]:
    return [child for child in parent.children if child.tag in tags]


def read_sdf3(source: Source, stem: str) -> tuple[EventGraph, list[Diagnostic]]:
    check_size(len(source.text), MOST_BYTES, source.name)
    reader = _Reader(source.name)
    (root,) = read_xml(source, lambda *_: False)
    reader.check_parts(root)
    application = reader.only(root, "applicationGraph")
    graph = reader.only(application, "sdf", "csdf")
    reader.cyclo_static = "csdf" in (graph.tag, root.attributes.get("type"))
    actors = reader.by_name(_all(graph, "actor"), "name")
    if not actors:
        raise TegcError("the graph has no actors", reader.at(graph))
    free = reader.ports(actors)
    channels = [reader.channel(it, free) for it in _all(graph, "channel")]
    for (actor, name), port in free.items():
        message = f"no channel joins port `{shortened(name)}` of `{shortened(actor)}`"
        raise TegcError(message, reader.at(port))
    name = graph.attributes.get("name", "").strip() or stem
    flow = _dataflow(name, reader.times(application, actors), channels, Position(source.name))
    return unfolded(flow), reader.notes


def _dataflow(
    name: str, times: dict[str, list[Fraction]], channels: list[_Channel], at: Position
) -> Dataflow:
    """An event is the start of a firing, and a channel holds for its source's execution time."""
    distinct = {id(time): time for own in times.values() for time in own}
    unit = common_denominator(distinct.values(), at)
    whole = {key: int(time * unit) for key, time in distinct.items()}
    by_actor = {actor: tuple(whole[id(time)] for time in own) for actor, own in times.items()}
    holds = [by_actor[it.source] for it in channels]
    # With phases, a firing may need no token, or find its own before an earlier one does.
    varies = any(len(it) > 1 for it in (*holds, *(r for c in channels for r in (c.gives, c.takes))))
    fed = dict.fromkeys(it.target for it in channels if varies)
    channels = channels + [_Channel(f"{it} in order", it, ONE, it, ONE, 1, at) for it in fed]
    holds += [(0,)] * len(fed)
    number = {actor: number for number, actor in enumerate(times)}
    graph = EventGraph(
        name,
        list(times),
        [number[it.source] for it in channels],
        [number[it.target] for it in channels],
        [own[0] for own in holds],
        [it.tokens for it in channels],
        unit,
        place_names=[it.name for it in channels],
        position=at,
        implied=len(fed),
        durations=[by_actor[actor] for actor in times],
    )
    return Dataflow(
        graph,
        [it.gives for it in channels],
        [it.takes for it in channels],
        [it.position for it in channels],
        {channel: own for channel, own in enumerate(holds) if len(own) > 1},
    )
