"""PNML. The standard has no times, so ours go in `toolspecific`, and others' are read if plain."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction

from tegc._base.errors import Diagnostic, Position, TegcError, shortened
from tegc._base.files import MARK
from tegc._base.progress import progress
from tegc._base.quantities import exact, parse_number
from tegc._base.source import Source
from tegc._formats.markup import Element, escaped, read_xml
from tegc._graph.linearity import Arc, Node, PetriNet, check_room, linear_form, token_count
from tegc._model.model import Model, model_of_nets
from tegc._model.net import EventGraph

_VERSION = "1"
_OURS = f'<toolspecific tool="tegc" version="{_VERSION}">'
_WEIGHT_ADVICE = (
    "a max-plus linear net has only weights of 1. If these are times, as TimedPetriNetEditor "
    "writes them, PNML cannot tell them from weights: export `.json` or `.teg` instead"
)
_COLOURED = ("hlinitialMarking", "hlinscription", "condition")


class _Reader:
    """Takes each node and arc as the parser finishes it, so that no whole tree is kept."""

    def __init__(self, file: str, stem: str) -> None:
        self.file, self.stem = file, stem
        self.graphs: list[EventGraph] = []
        self.notes: list[Diagnostic] = []
        self._begin()

    def _begin(self) -> None:
        self.net = PetriNet(self.stem, self.file, weight_advice=_WEIGHT_ADVICE)
        self.references: dict[str, str] = {}
        self.delays: dict[str, Fraction] = {}
        self.unread: str | None = None  # where another tool may have put times

    def take(self, element: Element, parent: Element) -> bool:
        if element.tag == "net" and parent.tag in ("pnml", ""):
            self._finish(element)
        elif parent.tag not in ("net", "page"):
            return False
        elif element.tag == "place":
            self.net.places.append(self._place(element))
        elif element.tag == "transition":
            self.net.transitions.append(self._transition(element))
        elif element.tag == "arc":
            self.net.arcs.append(self._arc(element))
        elif element.tag in ("referencePlace", "referenceTransition"):
            self.references[self._attribute(element, "id")] = self._attribute(element, "ref")
        else:
            return False
        check_room(len(self.net.places), len(self.net.transitions), self.net.at(element.line))
        return True

    def _node(self, element: Element) -> Node:
        self._check_plain(element)
        return Node(self._attribute(element, "id"), _label(element, "name") or "", element.line)

    def _place(self, element: Element) -> Node:
        node, at = self._node(element), self.net.at(element.line)
        node.tokens = token_count(self._number(element, "initialMarking", 0), at)
        if self._number(element, "capacity", 0):
            message = f"place {shortened(node.key)} has a capacity"
            raise TegcError(message, at, "model it as a place of free slots that runs back")
        if (ours := self._ours(element)) and (hold := ours.find("hold")):
            node.hold = parse_number(hold.text, at)
        return node

    def _transition(self, element: Element) -> Node:
        node = self._node(element)
        if (interval := element.find("delay", "interval")) and interval.children:
            at = self.net.at(interval.line)
            self.delays[node.key] = parse_number(interval.children[0].text, at)
        elif element.find("delay") or (_label(element, "timed") or "").strip() == "true":
            self.unread = "the delays or rates of its transitions"
        return node

    def _arc(self, element: Element) -> Arc:
        self._check_plain(element)
        if element.attributes.get("inscription", "").startswith(("[", "(")):
            message = "this arc has a time interval, and tegc reads no timed-arc nets"
            raise TegcError(message, self.net.at(element.line))
        marked = element.find("type") or element.find("arctype")
        kind = marked and (marked.attributes.get("value") or _label(element, marked.tag))
        kind = (kind or element.attributes.get("type", "normal")).strip().lower()
        article = "an" if kind[:1] in "aeiou" else "a"
        return Arc(
            self._attribute(element, "source"),
            self._attribute(element, "target"),
            element.line,
            self._number(element, "weight" if "weight" in element.attributes else "inscription", 1),
            None if kind in ("normal", "regular") else f"{article} {shortened(kind)} arc",
        )

    def _finish(self, element: Element) -> None:
        net, ours = self.net, self._ours(element)
        net.name = _label(element, "name") or element.attributes.get("id") or self.stem
        unit = ((_label(ours, "unit") if ours else None) or "none").strip()
        if unit not in ("s", "none"):
            raise TegcError(
                f"the unit must be `s` or `none`, not `{shortened(unit)}`", net.at(element.line)
            )
        net.in_seconds = unit == "s"
        for node in () if ours else (*net.places, *net.transitions):
            node.name = node.name.strip()
        for arc in net.arcs if self.references else ():
            arc.source, arc.target = self._resolved(arc.source), self._resolved(arc.target)
        if self.delays:
            self._move_delays()
        self.graphs.append(linear_form(net))
        if self.unread and not ours:
            message = f"cannot tell whether {self.unread} are times, so they are not read as holds"
            self.notes.append(Diagnostic(message, net.at(), severity="warning"))
        elif not ours and not any(self.graphs[-1].holds):
            message = f"net `{net.name}` has no times that tegc knows, so every hold is 0"
            self.notes.append(Diagnostic(message, net.at(), severity="note"))
        self._begin()

    def _move_delays(self) -> None:
        """TINA's transition waits once it is enabled, and for one firing at a time."""
        net = self.net
        places = {place.key: place for place in net.places}
        for arc in net.arcs:
            if arc.source in places:
                places[arc.source].hold += self.delays.get(arc.target, 0)
        for key, delay in self.delays.items():
            if delay:
                net.places.append(Node(f"{key} is idle", "", tokens=1, hold=delay))
                net.arcs += [Arc(key, net.places[-1].key), Arc(net.places[-1].key, key)]
        message = "taking each transition to fire at the start of its `delay` interval"
        self.notes.append(Diagnostic(message, net.at(), severity="note"))

    def _resolved(self, key: str) -> str:
        for _ in range(100):  # references may chain, or by mistake run in a ring
            key = self.references.get(key, key)
        return key

    def _ours(self, element: Element) -> Element | None:
        for child in element.children:
            if child.tag == "toolspecific" and child.attributes.get("tool") == "tegc":
                if child.attributes.get("version") != _VERSION:
                    message = "these times are in the format of a later tegc"
                    raise TegcError(message, self.net.at(child.line), "upgrade tegc")
                return child
        return None

    def _check_plain(self, element: Element) -> None:
        for child in element.children:
            if child.tag in _COLOURED:
                message = "this is a coloured net, and tegc reads place/transition nets"
                raise TegcError(message, self.net.at(child.line))
            if child.tag == "toolspecific" and child.attributes.get("tool") != "tegc":
                self.unread = (
                    f"the data of the tool `{shortened(child.attributes.get('tool', ''))}`"
                )

    def _attribute(self, element: Element, name: str) -> str:
        if name not in element.attributes:
            raise TegcError(f"this {element.tag} has no `{name}`", self.net.at(element.line))
        return element.attributes[name]

    def _number(self, element: Element, label: str, default: int) -> Fraction:
        # PIPE names a class of tokens first, as in `Default,1`.
        text = (_label(element, label) or element.attributes.get(label, "")).strip()
        text = text.removeprefix("Default,")
        return parse_number(text, self.net.at(element.line)) if text else Fraction(default)


def _label(element: Element, name: str) -> str | None:
    found = element.find(name, "text") or element.find(name, "value") or element.find(name)
    return found.text if found and not found.children else None


def read_pnml(source: Source, stem: str) -> Model:
    counts = (source.text.count(f"<{tag} ") for tag in ("place", "transition"))
    check_room(next(counts), next(counts), Position(source.name))  # before the slow part
    reader = _Reader(source.name, stem)
    with progress("reading") as show:

        def take(element: Element, parent: Element) -> bool:
            show(f"line {element.line}")
            return reader.take(element, parent)

        read_xml(source, take)
    if not reader.graphs:
        raise TegcError("this XML has no PNML `net`", Position(source.name))
    return model_of_nets(source.name, reader.graphs, reader.notes)


def write_pnml(graphs: Sequence[EventGraph]) -> str:
    nets = (line for n, graph in enumerate(graphs, 1) for line in _net_lines(graph, f"n{n}"))
    head = '<?xml version="1.0" encoding="UTF-8"?>'
    root = '<pnml xmlns="http://www.pnml.org/version-2009/grammar/pnml">'
    return "\n".join([head, f"<!-- {MARK} -->", root, *nets, "</pnml>\n"])


def _net_lines(graph: EventGraph, key: str) -> Iterator[str]:
    def name(text: str) -> str:
        return f"<name><text>{escaped(text)}</text></name>"

    yield f'  <net id="{key}" type="http://www.pnml.org/version-2009/grammar/ptnet">'
    yield f"    {name(graph.name)}"
    yield f"    {_OURS}<unit>{'s' if graph.in_seconds else 'none'}</unit></toolspecific>"
    yield f'    <page id="{key}-page">'
    for index, event in enumerate(graph.events):
        yield f'      <transition id="{key}-t{index}">{name(event)}</transition>'
    for index, place in enumerate(graph.places()):
        own = f"{key}-p{index}"
        yield f'      <place id="{own}">'
        yield f"        {name(graph.place_name(index))}"
        if place.tokens:
            yield f"        <initialMarking><text>{place.tokens}</text></initialMarking>"
        yield f"        {_OURS}<hold>{exact(place.hold)}</hold></toolspecific>"
        yield "      </place>"
        yield f'      <arc id="{own}-in" source="{key}-t{place.source}" target="{own}"/>'
        yield f'      <arc id="{own}-out" source="{own}" target="{key}-t{place.target}"/>'
    yield "    </page>"
    yield "  </net>"
