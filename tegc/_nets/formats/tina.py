"""Reads TINA's `.net`. The net is the sum of its declarations, which may come in any order."""

from __future__ import annotations

import re
from collections import defaultdict
from fractions import Fraction
from itertools import islice
from typing import NoReturn

from tegc._base.errors import Position, TegcError, listing, shortened
from tegc._base.files import MARK
from tegc._base.source import Source
from tegc._graph.event_graph import SETTINGS
from tegc._graph.linearity import token_count
from tegc._graph.petri import Arc, Node, PetriNet, arc_kind
from tegc._nets.formats.numbers import named_number
from tegc._nets.formats.tina_writer import KEYWORDS, TICK, TIMER

MOST_WORDS = 1_000_000
_NAME = r"[\w']++|\{(?:[^\\{}]|\\.)*+\}"
_WORD = re.compile(rf"(?:\s++|#[^\n]*+)*+({_NAME}|->|[?!]-|\S|\Z)", re.DOTALL)
_ARCS = {"*": "", "?": "test", "?-": "inhibitor", "!": "stopwatch", "!-": "stopwatch-inhibitor"}
_FACTORS = {"K": 10**3, "M": 10**6, "G": 10**9}


class _Words:
    """The file's words, with `word` the next one. At the end it is empty."""

    def __init__(self, source: Source) -> None:
        self._source, self._matches = source, _WORD.finditer(source.text)
        self.word, self.line, self._start = "", 1, 0
        self.take()

    def take(self) -> str:
        taken, match = self.word, next(self._matches, None)
        if match and match[1]:
            self.line += self._source.text.count("\n", self._start, match.start(1))
            self._start = match.start(1)
        self.word = match[1] if match else ""
        return taken

    def skip(self, word: str) -> bool:
        return self.word == word and bool(self.take())

    def fail(self, wanted: str) -> NoReturn:
        found = f"`{shortened(self.word)}`" if self.word else "the end of the file"
        column = self._start - self._source.text.rfind("\n", 0, self._start)
        position = self._source.position(self.line, column)
        raise TegcError(f"TINA's format has {wanted} here, not {found}", position)

    def one_of(self, *words: str) -> str:
        if self.word not in words:
            self.fail(listing((f"`{word}`" for word in words), last="or"))
        return self.take()

    def at_name(self) -> bool:
        first = self.word[:1]
        plain = first.isalnum() or first in ("_", "'")
        return (plain and self.word not in KEYWORDS) or (first == "{" and self.word != "{")

    def name(self) -> str:
        if not self.at_name():
            self.fail("a name")
        word = self.take()
        return re.sub(r"\\([{}\\])", r"\1", word[1:-1]) if word[0] == "{" else word

    def whole(self) -> int:
        if not (number := re.fullmatch(r"([0-9]{1,40})([KMG]?)", self.word)):
            self.fail("a whole number")
        self.take()
        return int(number[1]) * _FACTORS.get(number[2], 1)


class _Reader:
    def __init__(self, source: Source, stem: str) -> None:
        self.words, self.net = _Words(source), PetriNet(stem, source.name)
        self.net.ours = source.text.startswith(f"# {MARK}")
        self.nodes: dict[str, dict[str, Node]] = {"pl": {}, "tr": {}}
        self.arcs: list[tuple[Node, Node, Arc]] = []
        self.latest: dict[str, int] = {}  # the ends of the transitions' intervals
        self.timers: set[str] = set()
        self.tick = Fraction(1)

    def read(self) -> PetriNet:
        words, net = self.words, self.net
        while words.word:
            match words.one_of(*KEYWORDS):
                case "net":
                    net.name = words.name()
                case "tr" | "pl" as kind:
                    self._declaration(kind)
                case "lb":
                    words.name(), words.name()
                case "nt":
                    self._note()
                case _:
                    message = "the net has priorities (`pr`), and an event graph has none"
                    raise TegcError(message, net.at(words.line))
        return self._finished()

    def _node(self, kind: str) -> Node:
        line, name = self.words.line, self.words.name()
        if name not in self.nodes[kind]:
            self.nodes[kind][name] = Node(name, name, line)
        return self.nodes[kind][name]

    def _declaration(self, kind: str) -> None:
        words, node = self.words, self._node(kind)
        if words.skip(":") and words.name() == TIMER and kind == "tr":
            self.timers.add(node.key)
        while kind == "tr" and words.word in ("[", "]"):
            self._interval(node)
        if kind == "pl" and words.skip("("):
            node.tokens = token_count(
                Fraction(node.tokens + words.whole()), self.net.at(words.line)
            )
            words.one_of(")")
        if words.at_name() or words.word == "->":
            other = "pl" if kind == "tr" else "tr"
            while words.at_name():
                self.arcs.append((self._node(other), node, self._arc()))
            words.one_of("->")
            while words.at_name():
                self.arcs.append((node, self._node(other), self._arc()))

    def _arc(self) -> Arc:
        arc = Arc("", "", self.words.line)
        if self.words.word in _ARCS:
            kind = _ARCS[self.words.take()]
            arc.weight, arc.kind = Fraction(self.words.whole()), arc_kind(kind) if kind else None
        return arc

    def _interval(self, node: Node) -> None:
        """Of several, what they have in common."""
        words = self.words
        line, opening, earliest = words.line, words.take(), words.whole()
        words.one_of(",")
        latest = None if words.skip("w") else words.whole()
        closed = words.one_of("]", "[") + opening == "]["
        node.hold = max(node.hold, Fraction(earliest))
        if latest is not None:
            latest = self.latest[node.key] = min(latest, self.latest.get(node.key, latest))
        if node.hold > self.latest.get(node.key, node.hold) or (latest == earliest and not closed):
            raise TegcError(f"the interval of transition {node.label} is empty", self.net.at(line))

    def _note(self) -> None:
        name, _, at = self.words.name(), self.words.one_of("0", "1"), self.net.at(self.words.line)
        text = self.words.name()
        if name == TICK:
            self.net.in_seconds = text.endswith("s")
            self.tick = Fraction(named_number(text.removesuffix("s"), TICK, at))
            if self.tick <= 0:
                raise TegcError(f"`{TICK}` must be above 0", at)
        elif name.startswith("tegc_") and name[5:] in SETTINGS:
            self.net.settings[name[5:]] = text

    def _finished(self) -> PetriNet:
        net, places, transitions = self.net, self.nodes["pl"], self.nodes["tr"]
        if not any(it.hold for it in transitions.values()) and not self.latest:
            net.remark(f"net `{net.name}` has no intervals, so every hold is 0")
        elif any(self.latest.get(key) != it.hold for key, it in self._enabled_by_places()):
            net.remark("taking each transition to fire at the start of its interval")
        for node in transitions.values():
            node.hold *= self.tick
        for place in [it for it in places.values() if it.key in transitions]:
            while place.key in transitions or places.get(place.key, place) is not place:
                place.key += "'"  # TINA keeps the two kinds of name apart
            places[place.key] = places.pop(place.name)
        self._fold_timers()
        for source, target, arc in self.arcs:
            arc.source, arc.target = source.key, target.key
        net.places, net.transitions = list(places.values()), list(transitions.values())
        net.arcs = [arc for _, _, arc in self.arcs]
        return net

    def _enabled_by_places(self) -> list[tuple[str, Node]]:
        fed = {id(target) for _, target, _ in self.arcs}
        return [(key, node) for key, node in self.nodes["tr"].items() if id(node) in fed]

    def _fold_timers(self) -> None:
        """Make each run of tegc's own timers the hold that it was written for."""
        before: defaultdict[str, list[Node]] = defaultdict(list)
        after: defaultdict[str, list[Node]] = defaultdict(list)
        for source, target, arc in self.arcs if self.timers else ():
            copies = 1 if arc.weight == 1 and not arc.kind else 2  # which rules a special arc out
            before[target.key] += [source] * copies
            after[source.key] += [target] * copies
        merged: dict[str, Node] = {}
        for key, timer in list(self.nodes["tr"].items()):
            if key in self.timers and len(before[key]) == len(after[key]) == 1:
                first, second = before[key][0], after[key][0]
                alone = len(after[first.key]) == len(before[second.key]) == 1
                first = merged.get(first.key, first)
                if alone and first is not second and not (second.tokens or second.hold):
                    first.hold += timer.hold
                    merged[second.key] = first
                    del self.nodes["tr"][key], self.nodes["pl"][second.key]
        gone = self.timers - self.nodes["tr"].keys()
        self.arcs = [
            (merged.get(source.key, source), target, arc)
            for source, target, arc in self.arcs
            if source.key not in gone and target.key not in gone
        ]


def read_tina(source: Source, stem: str) -> PetriNet:
    if next(
        islice(_WORD.finditer(source.text), MOST_WORDS + 1, None), None
    ):  # before the slow part
        message = f"the file is over the limit of {MOST_WORDS:,} words for a `.net`"
        raise TegcError(message, Position(source.name))
    return _Reader(source, stem).read()
