"""Reads PNML. Each label is read, or known to have no bearing on firing, or reported by name."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from fractions import Fraction

from tegc._base.errors import Position, TegcError, listing, shortened
from tegc._base.progress import progress
from tegc._base.source import Source
from tegc._graph.event_graph import SETTINGS
from tegc._graph.linearity import check_room, token_count
from tegc._graph.petri import Arc, Node, PetriNet, arc_kind
from tegc._graph.snakes.colours import Colours
from tegc._nets.formats import pnml_snakes
from tegc._nets.formats.markup import Element, read_xml
from tegc._nets.formats.numbers import named_number
from tegc._nets.formats.pnml_labels import EXPORT_INSTEAD, Labels

_WEIGHT_ADVICE = (
    "correct the weight. If these are times, as TimedPetriNetEditor "
    f"writes them, PNML cannot tell them from weights: {EXPORT_INSTEAD}"
)
_NODES = ("place", "transition", "arc")


class _Reader:
    """Takes each node and arc as the parser finishes it, so that no whole tree is kept."""

    def __init__(self, file: str, stem: str, show: Callable[[str], None]) -> None:
        self.file, self.stem, self.show = file, stem, show
        self.nets: list[PetriNet] = []
        self._begin()

    def _begin(self) -> None:
        self.net = PetriNet(self.stem, self.file, weight_advice=_WEIGHT_ADVICE)
        self.colours = Colours()
        self.references: dict[str, str] = {}
        self.holds: dict[str, Fraction | int] = {}  # that arcs give to their places
        self.ends: list[tuple[str, Fraction | int]] = []  # of places' windows, by TAPAAL
        self.unread: dict[str, int] = {}  # what may be another tool's times, and its first line
        self.random = False  # whether some transition's delay is a distribution

    def take(self, element: Element, parent: Element) -> bool:
        if element.tag in _NODES and parent.tag in ("net", "page"):
            self._node(element)
        elif element.tag == "net" and parent.tag in ("pnml", ""):
            self._finish(element)
        elif element.tag == "snakes":
            self.net.notes += pnml_snakes.plugin_warnings(element, self.net.at(element.line))
        elif parent.tag not in ("net", "page"):
            return False
        elif element.tag in ("referencePlace", "referenceTransition"):
            labels = Labels(element, self.file)
            self.references[labels.required("id")] = labels.required("ref")
        else:
            if element.tag == "page":
                self.unread |= dict.fromkeys(Labels(element, self.file).tools(), element.line)
            elif lost := next(_nodes_within(element), None):
                message = f"this {lost.tag} is inside a `{shortened(element.tag)}`, not a page"
                raise TegcError(message, self.net.at(lost.line))
            return False
        return True

    def _node(self, element: Element) -> None:
        net, labels, line = self.net, Labels(element, self.file), element.line
        if element.tag == "arc":
            net.arcs.append(arc := Arc(labels.required("source"), labels.required("target"), line))
            if labels.any_left():
                self._arc(labels, arc)
        else:
            node, is_place = (
                Node(labels.required("id"), labels.name(), line),
                element.tag == "place",
            )
            (nodes := net.places if is_place else net.transitions).append(node)
            if labels.any_left():
                (self._place if is_place else self._transition)(labels, node)
            if len(nodes) % 1000 == 1:
                check_room(len(net.places), len(net.transitions), labels.at)
                self.show(f"line {line}")
        if labels.any_left():
            for what in labels.unread():
                self.unread.setdefault(what, line)

    def _place(self, labels: Labels, node: Node) -> None:
        at, tokens = labels.at, pnml_snakes.marking(labels, node.key, self.colours)
        count = labels.number("initialMarking", 0) if tokens is None else tokens
        node.tokens = token_count(count, at)
        node.capacity = token_count(labels.number("capacity", 0), at) or None
        node.hold = labels.number("tegc:hold", 0)
        node.max_hold = labels.max_hold()
        invariant = labels.text("invariant")
        if oldest := re.fullmatch(r"<=\s*(\d+)", invariant):  # TAPAAL's
            self._end(node.key, named_number(oldest[1], "invariant", at))
        elif invariant and not re.fullmatch(r"<\s*inf", invariant):
            node.fault = f"has an invariant, `{shortened(invariant)}`"

    def _end(self, place: str, most: Fraction | int | None) -> None:
        if most is not None:
            self.ends.append((place, most))

    def _transition(self, labels: Labels, node: Node) -> None:
        if guard := labels.guard():
            node.fault = f"has a guard, `{shortened(guard)}`"
        delay = labels.delay()
        self.random |= delay is None
        node.hold = delay or 0

    def _arc(self, labels: Labels, arc: Arc) -> None:
        if hold := labels.number("editor:duration", 0):
            self.holds[arc.target] = hold
        if ages := labels.ages():
            self.holds[arc.source], oldest = ages
            self._end(arc.source, oldest)
        if not pnml_snakes.inscription(labels, arc, self.colours):
            weights = [labels.number(name, 1) for name in ("weight", "inscription")]
            arc.weight = weights[weights[0] == 1]
        if kind := labels.kind():
            arc.kind = arc_kind(kind)

    def _finish(self, element: Element) -> None:
        net, labels = self.net, Labels(element, self.file)
        net.name = labels.name() or element.attributes.get("id") or self.stem
        unit = labels.text("tegc:unit") or "none"
        if unit not in ("s", "none"):
            raise TegcError(f"the unit must be `s` or `none`, not `{shortened(unit)}`", labels.at)
        net.in_seconds, net.ours = unit == "s", labels.ours
        net.settings = {it: text for it in SETTINGS if (text := labels.text(f"tegc:{it}"))}
        for node in () if labels.ours else (*net.places, *net.transitions):
            node.name = node.name.strip()
        for arc in net.arcs if self.references else ():
            arc.source, arc.target = self._resolved(arc.source), self._resolved(arc.target)
        self.unread |= dict.fromkeys(labels.tools(), element.line)
        if (kind := labels.text("editor:type")) == "GRAFCET":
            raise TegcError("this is a GRAFCET", labels.at, "export `.json` instead")
        holds = {self._resolved(key): it for key, it in self.holds.items() if kind != "Petri net"}
        ends = {self._resolved(key): it for key, it in sorted(self.ends, key=lambda it: -it[1])}
        for place in net.places:
            place.hold = holds.get(place.key, place.hold)
            place.max_hold = ends.get(place.key, place.max_hold)  # the soonest, if it has several
            if place.key in holds and place.capacity:
                place.fault = "has a capacity that leaves out the tokens on their way"
        for transition in net.transitions if self.random else ():
            transition.hold = 0  # a part of the times would pass for the whole
        if element.find("declare") or element.find("global"):
            self.colours.declared = lambda _: True  # Python, which is not run
        self.colours.mark_faults(net)
        self._remark(labels.ours)
        self.nets.append(net)
        self._begin()

    def _remark(self, ours: bool) -> None:
        net = self.net
        delayed = any(transition.hold for transition in net.transitions)
        if delayed:
            net.remark("taking each transition to fire as soon as its delay allows")
        if self.unread:
            message = f"cannot tell how {listing(self.unread, 6)} would bear on firing"
            line = min(self.unread.values())
            net.remark(f"{message}, so no time is taken from there", "warning", line)
        elif not (ours or delayed or any(place.hold for place in net.places)):
            net.remark(f"net `{net.name}` has no times that tegc knows, so every hold is 0")

    def _resolved(self, key: str) -> str:
        for _ in range(100):  # references may chain, or by mistake run in a ring
            if key not in self.references:
                break
            key = self.references[key]
        return key


def _nodes_within(element: Element) -> Iterator[Element]:
    """Those that a tool has put where the standard has none. Its own data may say anything."""
    for child in element.children if element.tag != "toolspecific" else ():
        if child.tag in _NODES and "id" in child.attributes:
            yield child
        yield from _nodes_within(child)


def read_pnml(source: Source, stem: str) -> list[PetriNet]:
    counts = (source.text.count(f"<{tag} ") for tag in ("place", "transition"))
    check_room(next(counts), next(counts), Position(source.name))  # before the slow part
    with progress("reading") as show:
        read_xml(source, (reader := _Reader(source.name, stem, show)).take)
    return reader.nets
