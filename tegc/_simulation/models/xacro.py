"""Expands xacro in a process of its own: its expressions are Python, and may never end."""

from __future__ import annotations

import json
import os
import re
import subprocess
import sys
from contextlib import suppress
from dataclasses import astuple
from pathlib import Path
from typing import Any
from xml.dom import minidom

from tegc._base.errors import Diagnostic, Position, TegcError, shortened
from tegc._base.source import Source, check_size
from tegc._simulation.models.files import FILE_BYTES, find_package, read_source, root_of
from tegc._simulation.models.library import library

_SECONDS = 5  # of processor time
_WAIT = 60  # seconds on the clock, for a machine that is busy or cannot count the above
_MEMORY = 800_000_000
_TOO_MUCH = f"expanding the xacro passed the limit of {_SECONDS} s or {_MEMORY // 10**6} MB"


def expanded(path: Path, lacking: list[Diagnostic]) -> Source:
    """An include from a package that is missing is left out, and is added to `lacking`."""
    command = [sys.executable, "-P", "-m", __name__, str(path)]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    try:
        done = subprocess.run(command, capture_output=True, timeout=_WAIT, env=environment)
        answer, skipped = json.loads(done.stdout.splitlines()[-1])
    except (subprocess.TimeoutExpired, IndexError, ValueError):
        raise TegcError(_TOO_MUCH, Position(str(path))) from None
    lacking += [Diagnostic(message, Position(*at), fix) for message, at, fix in skipped]
    if isinstance(answer, str):
        return Source(str(path), answer)
    message, position, fix = answer
    raise TegcError(message, position and Position(*position), fix)


class _Expansion:
    """xacro, reading files as tegc does and finding packages without ROS."""

    def __init__(self, path: Path) -> None:
        self._path, self._sources = path, dict[str, Source]()
        self._xacro = library("xacro")
        self.skipped: list[Diagnostic] = []
        self._xacro.parse, self._call_macro = self._parse, self._xacro.handle_macro_call
        self._xacro.handle_macro_call = self._call_if_known
        library("xacro.substitution_args")._eval_find = self._find

    def text(self) -> str:
        try:
            text: str = self._xacro.process_file(str(self._path)).toxml()
        except Exception as error:  # an expression can raise anything
            raise self._explained(error) from None
        check_size(len(text), FILE_BYTES, str(self._path))
        return text

    def _find(self, package: str) -> str:
        """One that is missing matters only to an include, which then fails by name."""
        return str(find_package(package, self._path.resolve().parent) or f"/$(find {package})")

    def _call_if_known(self, node: Any, macros: Any, symbols: Any) -> Any:
        """One that is not known may be from an include that was left out."""
        if self.skipped and node.tagName.startswith("xacro:") and node.tagName != "xacro:call":
            try:
                self._xacro.resolve_macro(node.tagName.removeprefix("xacro:"), macros, symbols)
            except KeyError:
                node.parentNode.removeChild(node)
                return True
        return self._call_macro(node, macros, symbols)

    def _parse(self, _: None, name: str) -> Any:
        stack = self._xacro.filestack
        if len(stack) > 1 and "$(find " in name:
            name = name[name.index("$(find ") :]
            fix = "put that package beside this one, or on ROS_PACKAGE_PATH"
            message = f"the included file `{name}` is missing"
            self.skipped.append(Diagnostic(message, self._at(Path(name).name), fix))
            return minidom.parseString("<robot/>")
        if len(stack) > 1 and not Path(name).is_file():
            stack.pop()  # as xacro does, which lets an optional include pass
            raise self._xacro.XacroException("", exc=FileNotFoundError(2, "", name))
        if any(Path(name).samefile(it) for it in stack[:-1] if Path(it).exists()):
            stack.pop()
            raise TegcError(f"`{Path(name).name}` includes itself", self._at(Path(name).name))
        source = self._sources[name] = read_source(Path(name))
        root_of(source)
        return minidom.parseString(source.text.lstrip())

    def _explained(self, error: BaseException) -> TegcError:
        cause = error
        while inner := getattr(cause, "exc", None):
            cause = inner
        if isinstance(cause, TegcError):
            return cause
        if isinstance(cause, MemoryError):
            return TegcError(_TOO_MUCH, Position(str(self._path)))
        if isinstance(cause, RecursionError):
            return TegcError("the xacro's macros call each other without end", self._at(""))
        if isinstance(cause, FileNotFoundError):
            name = str(cause.filename)
            return TegcError(f"the included file `{name}` is missing", self._at(Path(name).name))
        message = " ".join(str(error).split())
        culprit = re.search(r"expression '(.*)'$|(\S+)$", message)
        at = self._at(culprit[1] or culprit[2] if culprit else "")
        return TegcError(f"xacro cannot expand this: {shortened(message, 300)}", at)

    def _at(self, text: str) -> Position:
        """xacro keeps no lines, so this is where the text first stands, nearest file first."""
        names = [*reversed(self._xacro.filestack), *self._sources]
        for source in (self._sources[it] for it in names if text and it in self._sources):
            for number, line in enumerate(source.lines, 1):
                if text in line:
                    return source.position(number, line.index(text) + 1)
        return Position(str(self._path))


def _answer(path: Path) -> object:
    with suppress(ImportError, ValueError, OSError):  # not every system has these limits
        import resource

        resource.setrlimit(resource.RLIMIT_CPU, (_SECONDS, _SECONDS))
        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
    skipped: list[Diagnostic] = []
    try:
        skipped = (expansion := _Expansion(path)).skipped
        answer: object = expansion.text()
    except TegcError as error:
        answer = astuple(error.diagnostics[0])[:3]
    return answer, [astuple(it)[:3] for it in skipped]


if __name__ == "__main__":
    print("\n" + json.dumps(_answer(Path(sys.argv[1]))))
