"""A `name = value` line, with its value worked out."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Generic, TypeVar

from tegc._base.errors import Position
from tegc._base.quantities import duration, percent

_Value = TypeVar("_Value")


@dataclass(frozen=True)
class Setting(Generic[_Value]):
    name: str
    value: _Value
    position: Position = field(compare=False)

    def __str__(self: Setting[Fraction]) -> str:
        return f"{self.name} = {(percent if self.name == 'duty' else duration)(self.value)}"


Settings = Mapping[str, Setting[Fraction]]
