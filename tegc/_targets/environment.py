"""Where templates are found, and the filters that they have."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from pathlib import Path

import jinja2

from tegc._base.errors import Position, TegcError
from tegc._base.files import shipped
from tegc._base.quantities import counted

PLAIN = ".py", ".pyi"  # files that are copied, as they need no template


class _BuiltIn(jinja2.FileSystemLoader):
    """Fills in the prefix as text, since Jinja is slow to compile its hundreds of uses."""

    def __init__(self, prefix: str) -> None:
        super().__init__(shipped("templates"))
        self._prefix = prefix

    def get_source(
        self, environment: jinja2.Environment, template: str
    ) -> tuple[str, str, Callable[[], bool]]:
        text, path, current = super().get_source(environment, template)
        text = text.replace("{{ name }}", self._prefix).replace("{{ NAME }}", self._prefix.upper())
        return text, path, current


@lru_cache(maxsize=8)
def built_in_environment(prefix: str) -> jinja2.Environment:
    return new_environment(None, prefix)


def new_environment(templates: Path | None, prefix: str) -> jinja2.Environment:
    if templates and not templates.is_dir():
        raise TegcError("there is no such folder of templates", Position(str(templates)))
    own = [jinja2.FileSystemLoader(templates, encoding="utf-8-sig")] if templates else []
    environment = jinja2.Environment(
        loader=jinja2.ChoiceLoader([*own, _BuiltIn(prefix)]),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        optimized=False,  # each template runs once
    )
    environment.filters |= {
        "counted": counted,
        "unsigned": _unsigned,
        "bits": _bits,
        "real": _real,
        "quoted": ascii,
    }
    return environment


def source_of(environment: jinja2.Environment, path: str) -> str:
    """The template `path.j2`, or else the plain file `path`, from the first folder with either."""
    assert isinstance(environment.loader, jinja2.ChoiceLoader)
    for loader in environment.loader.loaders:
        assert isinstance(loader, jinja2.FileSystemLoader)
        for source in [f"{path}.j2"] + [path] * path.endswith(PLAIN):
            if Path(loader.searchpath[0], source).is_file():
                return source
    return path


def _bits(count: int) -> int:
    """The width of a bit-field that tells so many things apart."""
    return max((count - 1).bit_length(), 1)


def _unsigned(most: int) -> str:
    """C's smallest type for the numbers from 0 to `most`."""
    return next(f"uint{bits}_t" for bits in (8, 16, 32) if most < 2**bits)


def _real(value: float) -> str:
    """A literal of single precision that always has a point or an exponent."""
    return repr(float(f"{value:.8g}") + 0.0)
