"""Users' names as identifiers that no compiler will object to.

Every one gets a prefix such as `ZEBRO_LEG_`, so none can be a keyword or a platform's macro.
"""

from __future__ import annotations

import keyword
import re
import sys
import unicodedata
from collections.abc import Iterator, Sequence

from tegc._base.errors import Diagnostic, Mistakes, Position, TegcError
from tegc._base.source import stem_of
from tegc._language.drivers import DRIVERS
from tegc._model.model import Model

_C_HEADERS = """alloca arduino assert complex ctype dirent endian errno fcntl features fenv float
inttypes iso646 limits locale malloc math memory poll pthread sched servo setjmp signal spi stdalign
stdarg stdatomic stdbool stddef stdint stdio stdlib stdnoreturn string strings syslog termios tgmath
threads time uchar unistd wchar wctype wire"""
_PLATFORM_MODULES = """bluetooth board boot esp esp32 machine micropython network pyb rp2 utime
geometry_msgs launch launch_ros nav_msgs numpy rclpy sensor_msgs std_msgs tf2_ros trajectory_msgs
yaml gpiozero serial smbus2"""
_DRIVERS_MODULES = {
    name for it in DRIVERS.values() for code in it.code.values() for name in code.libraries
}
_LONGEST_LIBRARY_NAME = 63


def identifier(text: str) -> str:
    """ASCII letters, digits and single underscores. Accents drop, other scripts become codes."""
    bare = (char for char in unicodedata.normalize("NFKD", text) if not unicodedata.combining(char))
    spelt = (
        f"u{ord(char):04x}" if char.isalnum() and not char.isascii() else char for char in bare
    )
    return re.sub("[^A-Za-z0-9]+", "_", "".join(spelt)).strip("_")


def prefix_of(model: Model, given: str | None) -> str:
    """What the files, functions and constants are named after."""
    if given is None:
        name = identifier(model.name or stem_of(model.file))[:100]
        return name if name[:1].isalpha() else f"gait_{name}".rstrip("_")
    if not re.fullmatch("[A-Za-z][A-Za-z0-9_]{0,99}", given):
        fix = "use up to 100 letters, digits and underscores, starting with a letter"
        raise TegcError(f"the prefix `{given}` is not an identifier", None, fix)
    return given


def constant_of(kind: str, name: str, number: int) -> str:
    """The number stands in for a name that has no letter or digit."""
    return f"{kind}_{identifier(name).upper() or number}"


def constants(kind: str, names: Sequence[str], positions: Sequence[Position | None]) -> list[str]:
    """`LEG_LF` and the like, refusing any that collide."""
    mistakes = Mistakes()
    taken = {f"{kind}_COUNT": "the number of them"}
    found = [constant_of(kind, name, n) for n, name in enumerate(names, 1)]
    for constant, name, position in zip(found, names, positions, strict=True):
        owner = f"{kind.lower()} `{name}`"
        if constant in taken:
            message = f"{owner} would be {constant} in the code, and so would {taken[constant]}"
            mistakes.add(message, position, "rename it")
        taken.setdefault(constant, owner)
    mistakes.raise_any()
    return found


def shadow_warnings(model: Model, prefix: str, files: Sequence[str]) -> Iterator[Diagnostic]:
    """Warn of a name that the user's own code, or the platform, is likely to take amiss."""
    trouble = []
    if any(file.endswith(".h") for file in files) and prefix.lower() in _C_HEADERS.split():
        trouble.append(f"{prefix}.h would shadow the standard header <{prefix.lower()}.h>")
    if any(file.endswith(".c") for file in files) and prefix == "main":
        trouble.append("main.c is probably the name of your own program")
    if f"{prefix}/library.properties" in files and len(prefix) > _LONGEST_LIBRARY_NAME:
        trouble.append(f"an Arduino library's name has at most {_LONGEST_LIBRARY_NAME} characters")
    if f"{prefix}/package.xml" in files and not prefix.islower():
        trouble.append(f"a ROS package's name is in lower case, and `{prefix}` is not")
    is_package = f"{prefix}/{prefix}/__init__.py" in files
    if is_package or f"{prefix}.py" in files or f"{prefix}/{prefix}.py" in files:
        if keyword.iskeyword(prefix):
            trouble.append(f"`import {prefix}` cannot be written, because `{prefix}` is a keyword")
        elif prefix in {*sys.stdlib_module_names, *_PLATFORM_MODULES.split(), *_DRIVERS_MODULES}:
            ours = f"the package {prefix}" if is_package else f"{prefix}.py"
            trouble.append(f"{ours} would shadow the standard module `{prefix}`")
    position = model.name_position or Position(model.file)
    for message in trouble:
        yield Diagnostic(message, position, "choose another name with `--prefix`", "warning")
