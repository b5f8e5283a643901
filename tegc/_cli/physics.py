"""The options that `walk` and `tune` share."""

from __future__ import annotations

import argparse
import os
import re
import unicodedata
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from tegc._base.errors import Position, TegcError
from tegc._language.syntax.tree import Quantity, Word
from tegc._language.units import ANGLE, LENGTH, NUMBER, Dimension, value_of

SPEED = Dimension("a speed", {f"{unit}/s": worth for unit, worth in LENGTH.units.items()})
GROUNDS = {"rough": LENGTH, "blocks": LENGTH, "steps": LENGTH, "slope": ANGLE}
XACRO = "expand the model as xacro, whatever its name; this runs its expressions"


def add_ground(parser: argparse.ArgumentParser) -> None:
    parser._negative_number_matcher = re.compile(r"-\.?\d")  # so that -5deg is no option
    add = parser.add_argument_group("the ground (default: level)").add_argument
    rough = "bumps this high from trough to crest (10mm if none is given)"
    add("--rough", metavar="HEIGHT", nargs="?", const="10mm", help=rough)
    add("--blocks", metavar="HEIGHT", help="square blocks of random heights, up to this much apart")
    add("--steps", metavar="HEIGHT", help="stairs with this rise; negative goes down")
    add("--slope", metavar="ANGLE", help="a ramp at this angle; negative goes down")
    add(
        "--seed",
        metavar="N",
        type=int,
        default=0,
        help="random seed for the ground, the trim errors and the noise",
    )


def add_body(parser: argparse.ArgumentParser) -> Any:
    """Returns the group, for more."""
    group = parser.add_argument_group("the body")
    model = "a URDF, xacro or MJCF file, matched by its joints' names"
    group.add_argument("--body", metavar="MODEL", help=model)
    group.add_argument("--xacro", action="store_true", help=XACRO)
    return group


def check_outputs(paths: Iterable[Path], options: argparse.Namespace) -> None:
    """Before a long wait, so that its result is not lost."""
    for path in paths:
        at = Position(str(path))
        if os.path.realpath(path) == os.path.realpath(options.file):
            raise TegcError("this would overwrite the input", at, "choose another name")
        if path.is_dir():
            raise TegcError("this is a folder", at, "give a file's name")
        if path.exists() and not options.force:
            raise TegcError("this file exists", at, "give `--force` to replace it")


def quantities(options: argparse.Namespace, dimensions: Mapping[str, Dimension]) -> dict[str, Any]:
    texts = {name: text for name in dimensions if (text := getattr(options, name)) is not None}
    return {name: value(text, name, dimensions[name]) for name, text in texts.items()}


def value(text: str, option: str, dimension: Dimension) -> float:
    quantity = split(text, option)
    bare = quantity.unit is None and dimension not in (LENGTH, ANGLE)
    return float(value_of(quantity, NUMBER if bare else dimension))


def split(text: str, option: str) -> Quantity:
    """A unit may have a stroke in it, and a number an exponent."""
    at, spelt = Position(f"--{option}"), unicodedata.normalize("NFKC", text).strip()
    unit = re.search(r"(?![eE][-+]?\d)([^\W\d]|°).*", spelt)
    if not unit or not unit.start():
        return Quantity(spelt, None, at)
    return Quantity(spelt[: unit.start()].strip(), Word(unit[0], at), at)
