"""Arguments and output that several commands share."""

from __future__ import annotations

import argparse
import json
import sys
from collections.abc import Iterable

from tegc._base.errors import Diagnostic
from tegc._formats import load
from tegc._model.model import Model, narrowed


def add_input(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a .g file or a net; - for standard input")
    parser.add_argument("--gait", metavar="NAME", help="take this gait or net alone")


def add_json(parser: argparse._ActionsContainer) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def load_input(options: argparse.Namespace) -> Model:
    """The whole file, its notes printed."""
    model = load(options.file)
    print_notes(model.notes)
    return model


def load_systems(options: argparse.Namespace) -> Model:
    """The file with what `--gait` picks of it, its notes printed."""
    return narrowed(load_input(options), options.gait)


def print_notes(notes: Iterable[Diagnostic]) -> None:
    for note in notes:
        print(note, file=sys.stderr)


def print_json(**members: object) -> None:
    print(json.dumps({"format": 1, **members}, allow_nan=False))


def positive(text: str) -> int:
    """An argument that counts something."""
    if not (text.isascii() and text.isdigit() and len(text) < 19 and int(text) > 0):
        raise argparse.ArgumentTypeError(f"`{text}` is not a whole number above 0")
    return int(text)
