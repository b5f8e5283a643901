"""What a PNML node or arc says of itself, in the dialects of the tools that write it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from fractions import Fraction
from sys import intern

from tegc._base.errors import Position, TegcError, shortened
from tegc._nets.formats.markup import Element
from tegc._nets.formats.numbers import named_number
from tegc._nets.formats.pnml_writer import VERSION

COLOURED = "this is a coloured net, and tegc reads place/transition nets"
EXPORT_INSTEAD = "export `.json` or `.teg` instead"

_PREFIXES = {"tegc": "tegc:", "TimedPetriNetEditor": "editor:", "StochasticPetriNet": "prom:"}
_OF_COLOURS = ("hlinitialMarking", "hlinscription", "condition")
_SPECIAL_ARCS = ("inhibitor", "inhibit", "reset", "read", "test")
# Labels for the eye; and those that settle only conflicts, of which an event graph has none.
_HARMLESS = re.compile(
    r"(?i)(\w+:)?(id|name|label|description|comment|invisible|status|xmlns.*|arcpath|orientation|"
    r"angle|tagged|player|urgent|firingMode|infiniteServer|priority|weight|finalMarking|"
    r"(read|write)Variable|display.*|.*offset.*|position.*|x|y)"
)
_NAMING = frozenset(("id", "name"))
_NOTHING = ("", "0", "0.0", "false")


class Labels:
    """An element's children and attributes. Each is struck off as it is read."""

    __slots__ = ("_element", "_file", "_left", "_tools", "_twice", "ours")

    def __init__(self, element: Element, file: str) -> None:
        self._element, self._file, self.ours = element, file, False
        self._left: dict[str, Element | str] = dict(element.attributes)
        self._twice: set[str] = set()
        self._tools: list[str] = []
        self._add(element.children, "")
        if element.tag != "net" and not self._left.keys().isdisjoint(_OF_COLOURS):
            raise TegcError(COLOURED, self.at)

    @property
    def at(self) -> Position:
        return Position(self._file, self._element.line)

    @property
    def _tag(self) -> str:
        return self._element.tag

    def any_left(self) -> bool:
        """Most arcs and transitions have no more than their ids and a name."""
        return bool(self._tools) or not _NAMING.issuperset(self._left)

    def _add(self, children: list[Element], prefix: str) -> None:
        for child in children:
            if child.tag == "toolspecific":
                self._add_tool(child)
                continue
            name = prefix + (child.attributes.get("key", "") if prefix == "prom:" else child.tag)
            if isinstance(self._left.get(name), Element):
                self._twice.add(name)
            self._left[name] = child

    def _add_tool(self, data: Element) -> None:
        tool = data.attributes.get("tool", "")
        if tool == "tegc" and data.attributes.get("version") != VERSION:
            raise TegcError(
                "these times are in the format of a later tegc", self.at, "upgrade tegc"
            )
        self.ours |= tool == "tegc"
        if tool not in _PREFIXES:
            self._tools.append(tool)
            return
        own = {key: it for key, it in data.attributes.items() if key not in ("tool", "version")}
        self._left |= {_PREFIXES[tool] + key: value for key, value in own.items()}
        self._add(data.children, _PREFIXES[tool])

    def tools(self) -> Iterator[str]:
        """Others' data. `nupn` only says how the places nest."""
        return (f"the data of the tool `{shortened(it)}`" for it in self._tools if it != "nupn")

    def unread(self) -> Iterator[str]:
        yield from self.tools()
        for name, label in self._left.items():
            if not _HARMLESS.fullmatch(name) and _plain(label) not in _NOTHING:
                yield f"the `{shortened(name.rpartition(':')[2])}` of its {self._tag}s"

    def peek(self, name: str) -> Element | None:
        label = self._left.get(name)
        return label if isinstance(label, Element) else None

    def take(self, name: str) -> Element | str:
        if name in self._twice:
            raise TegcError(f"this {self._tag} has more than one `{name}`", self.at)
        return self._left.pop(name, "")

    def required(self, name: str) -> str:
        if name not in self._element.attributes:
            raise TegcError(f"this {self._tag} has no `{name}`", self.at)
        self._left.pop(name, None)
        return intern(self._element.attributes[name])  # as every id comes three times or more

    def name(self) -> str:
        label = self.peek("name")
        inner = label and (label.find("text") or label.find("value") or label)
        return inner.text if inner and not inner.children else ""

    def text(self, name: str) -> str:
        """Empty if the label is absent. One that is there must be readable."""
        if name not in self._left:
            return ""
        text = _plain(self.take(name))
        if text is None:
            raise TegcError(f"tegc cannot read this {self._tag}'s `{name}`", self.at)
        return text

    def number(self, name: str, default: int) -> Fraction | int:
        text = self.text(name)
        if name == "capacity":
            text = text or self.text("editor:capacity")
        if not text:
            return default
        # PIPE names each class of tokens, as in `Default,1`.
        if "," in text and re.match(r"[^\W\d][^,]*,", text):
            if not re.fullmatch(r"Default,[^,]*", text):
                raise TegcError(COLOURED, self.at)
            text = text.removeprefix("Default,")
        if name == "inscription" and text.lower().lstrip("-") == "nan":
            message = "this is TimedPetriNetEditor's PNML, whose times cannot be told from weights"
            raise TegcError(message, self.at, EXPORT_INSTEAD)
        return named_number(text, name.rpartition(":")[2], self.at) if text else default

    def guard(self) -> str | None:
        label = self.take("guard")
        if isinstance(label, Element):
            label = label.find("expression") or label
        text = _plain(label)
        return "..." if text is None else None if text.lower() in ("", "true") else text

    def delay(self) -> Fraction | int | None:
        """How long a transition must be enabled. None, and the label unread, if that is random."""
        if (interval := (self.peek("delay") or _ABSENT).find("interval")) and interval.children:
            self.take("delay")  # TINA's
            delay = named_number(interval.children[0].text, "delay", self.at)
        elif law := _plain(self._left.get("prom:distributionType", "")):
            if law not in ("IMMEDIATE", "DETERMINISTIC"):
                self.take("prom:distributionParameters")
                return None
            self.take("prom:distributionType")
            delay = self.number("prom:distributionParameters", 0) * (law != "IMMEDIATE")
        else:
            if "timed" in self._left and self.text("timed") != "true":
                self.take("rate")  # PIPE gives an immediate transition one too, as a weight
            if self._left.get("distribution") == "constant" and self._left.get("value") == "1.0":
                del self._left["distribution"], self._left["value"]  # TAPAAL's, when it has none
            delay = self.number("editor:delay", 0)
        if delay < 0:
            raise TegcError("a transition's delay cannot be negative", self.at)
        return delay

    def ages(self) -> tuple[Fraction | int, Fraction | int | None] | None:
        """TAPAAL's arc `[5,inf)` takes a token that is 5 old, which is a hold; `[3,5]` a window."""
        text = _plain(self._left.get("inscription", "")) or ""
        if not text.startswith(("[", "(")):
            return None
        if not (
            interval := re.fullmatch(r"\[([^,]+),\s*(?:inf\)|([^,]+)\])", self.text("inscription"))
        ):
            message = f"this arc has the time interval {shortened(text)}, which is not a hold"
            raise TegcError(message, self.at, "a hold is like [5,inf), and a window like [3,5]")
        most = named_number(interval[2], "inscription", self.at) if interval[2] else None
        return named_number(interval[1], "inscription", self.at), most

    def max_hold(self) -> Fraction | int | None:
        text = self.text("tegc:maxHold")
        return named_number(text, "maxHold", self.at) if text else None

    def kind(self) -> str | None:
        """Of an arc that is not plain."""
        words = [self.text(name).lower() for name in ("type", "arctype", "kind", "editor:kind")]
        for name in self._left.keys() & _SPECIAL_ARCS:
            words += [name] * (_plain(self.take(name)) not in ("0", "false"))
        return min(set(words) - {"", "normal", "regular", "timed"}, default=None)


_ABSENT = Element("", {}, 0, [], [])


def _plain(label: Element | str) -> str | None:
    """A label's text, or None if it has a structure instead."""
    if isinstance(label, str):
        return label.strip()
    if len(label.children) == 1 and (only := label.children[0]).tag == "text":  # as most are
        return None if only.children else only.text.strip()
    parts = [child for child in label.children if child.tag != "toolspecific"]
    inner = label.find("text") or label.find("value")
    if inner and sum(child.tag in ("text", "value", "structure", "token") for child in parts) == 1:
        return None if inner.children else inner.text.strip()
    if parts:
        return None
    said = label.text.strip() or label.attributes.get("value", "").strip()
    return said or (None if label.attributes else "")
