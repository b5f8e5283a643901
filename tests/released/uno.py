"""Builds a sketch for an Uno, with Arduino's own tools."""

import atexit
import functools
import shutil
import tempfile
from pathlib import Path

from tests.kit.tools import lacking, need, run, write

HARDWARE = Path("/usr/share/arduino/hardware")
FLASH, RAM = 32_256, 2048  # the boot loader has the rest of the flash
PREFERENCES = [
    "compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__",  # for Debian's core
    # So that a sketch that is too large is still linked, and can be measured.
    "compiler.c.elf.extra_flags=-Wl,--defsym=__TEXT_REGION_LENGTH__=128k",
    "upload.maximum_size=131072",
    "upload.maximum_data_size=65536",
]


@functools.cache
def core_cache():
    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def build(files, sketch, folder):
    """The firmware. `sketch` is a path, or the name of an example among the library's `files`."""
    need("arduino-builder", "avr-gcc")
    if not HARDWARE.is_dir():
        lacking("Debian's arduino-core-avr is not installed")
    libraries, output = folder / "libraries", folder / "build"
    write(libraries, files)
    output.mkdir()
    if isinstance(sketch, str):
        (sketch,) = libraries.glob(f"*/examples/{sketch}/{sketch}.ino")
    run(
        *["arduino-builder", "-compile", "-fqbn", "arduino:avr:uno", "-tools", "/usr/bin"],
        *["-hardware", HARDWARE, "-hardware", "/usr/share/arduino-builder"],
        *["-libraries", libraries, "-libraries", Path(__file__).parent / "libraries"],
        *(part for it in PREFERENCES for part in ("-prefs", it)),
        *["-build-path", output, "-build-cache", core_cache(), sketch],
    )
    return output / f"{sketch.name}.elf"


def size(*binaries):
    """The bytes of flash, and of RAM without the stack."""
    totals = run("avr-size", "--totals", *binaries).splitlines()[-1]
    text, data, zeroed = map(int, totals.split()[:3])
    return text + data, data + zeroed
