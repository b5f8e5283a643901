"""Lets early stages' objects show themselves in a notebook, without importing the late stages."""

from __future__ import annotations

from collections.abc import Callable
from typing import ClassVar


class Showable:
    _to_html: ClassVar[list[Callable[[object], str | None]]] = []  # the API adds one

    def _repr_html_(self) -> str | None:
        return self._to_html[0](self)
