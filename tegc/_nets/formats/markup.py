"""Reads XML safely, a piece at a time, and writes users' text into it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from pyexpat import ErrorString, ExpatError, ParserCreate

from tegc._base.errors import Position, TegcError, shortened
from tegc._base.source import Source

_DEEPEST = 200
_UNWANTED = {"graphics"}


@dataclass(slots=True)
class Element:
    tag: str  # without any namespace prefix
    attributes: dict[str, str]
    line: int
    children: list[Element]
    pieces: list[str]

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    def find(self, *path: str) -> Element | None:
        for child in self.children:
            if child.tag == path[0] and (found := child.find(*path[1:]) if path[1:] else child):
                return found
        return None


def read_xml(source: Source, take: Callable[[Element, Element], bool]) -> list[Element]:
    """Offers each element to `take` with its parent, which keeps it as a child unless taken.

    Returns the root in a list, unless that is taken too.
    """
    text = source.text.lstrip()
    skipped = source.text.count("\n", 0, len(source.text) - len(text))
    parser = ParserCreate()
    parser.buffer_text = True
    path = [Element("", {}, 0, [], [])]

    def here() -> Position:
        return Position(source.name, skipped + parser.CurrentLineNumber)

    def start(tag: str, attributes: dict[str, str]) -> None:
        if len(path) > _DEEPEST:
            raise TegcError(f"the XML is nested past the limit of {_DEEPEST} levels", here())
        name = tag.rpartition(":")[2] if ":" in tag else tag
        path.append(Element(name, attributes, skipped + parser.CurrentLineNumber, [], []))

    def end(_: str) -> None:
        element = path.pop()
        if element.tag not in _UNWANTED and not take(element, path[-1]):
            path[-1].children.append(element)

    def characters(piece: str) -> None:
        if not (path[-1].children and piece.isspace()):
            path[-1].pieces.append(piece)

    def refuse_entity(name: str, *_: object) -> None:
        message = f"the file declares the XML entity `{shortened(name)}`, and tegc expands none"
        raise TegcError(message, here(), "remove the DOCTYPE, and write the text out")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.EntityDeclHandler = characters, refuse_entity
    try:
        parser.Parse(text, True)
    except ExpatError as error:
        line = min(skipped + error.lineno, len(source.lines))
        at = source.position(line, error.offset + 1)
        raise TegcError(f"this is not well-formed XML: {ErrorString(error.code)}", at) from None
    return path[0].children


def escaped(text: str) -> str:
    for char in text:
        if (char < " " and char not in "\t\n\r") or char in "\ufffe\uffff":
            message = f"XML cannot hold the character U+{ord(char):04X} of `{shortened(text)}`"
            raise TegcError(message, None, "rename it")
    plain = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
    return "".join(plain.get(c, c) if c.isprintable() else f"&#{ord(c)};" for c in text)
