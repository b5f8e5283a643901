"""Builds a sketch with Arduino's own tools, and runs it on the simulated Uno of uno.c."""

import atexit
import re
import shutil
import subprocess
import tempfile
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from tests.kit.tools import lacking, run

HERE = Path(__file__).parent
HARDWARE = Path("/usr/share/arduino/hardware")
SIMAVR = Path("/usr/include/simavr")
BYTE_US = 87  # at 115200 baud
RESET, GROUND_PIN_2 = 256, 257
IMU = 0x68
FLASH = 32_256  # that the boot loader leaves
UNLIMITED = [  # for `build`, to measure a sketch that does not fit
    "compiler.c.elf.extra_flags=-Wl,--defsym=__TEXT_REGION_LENGTH__=128k"
    ",--defsym=__DATA_REGION_LENGTH__=16k",
    "upload.maximum_size=131072",
    "upload.maximum_data_size=16384",
]
EVENT = re.compile(r"(\d+) (\w+)([\d ]*)\n")


@dataclass
class Log:
    """What an Uno did. Each entry begins with its time in microseconds."""

    printed: list = field(default_factory=list)  # bytes
    transfers: list = field(default_factory=list)  # to a servo board: its address, and the bytes
    reads: list = field(default_factory=list)  # their times alone
    debug: list = field(default_factory=list)
    bus_hertz: int = 0
    spare_ram: int = 0

    @property
    def lines(self):
        """Each at the time of its first character."""
        found = re.finditer(rb"(.*)\r\n", bytes(byte for _, byte in self.printed))
        return [(self.printed[it.start()][0], it[1].decode()) for it in found]

    @property
    def said(self):
        return [text for _, text in self.lines]

    @property
    def on_pins(self):
        """The pin and the pulse of each write to the stand-in for the Servo library."""
        triples = zip(self.debug[::3], self.debug[1::3], self.debug[2::3], strict=False)
        return [(time, pin, high << 8 | low) for (time, pin), (_, low), (_, high) in triples]


@cache
def core_cache():
    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def build(sketch, libraries, folder, limits=()):
    """The firmware. The compiler may have nothing to say of the sketch or of its library."""
    if not HARDWARE.is_dir():
        lacking("Debian's arduino-core-avr is not installed")
    folder.mkdir(exist_ok=True)
    mend = "compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__"  # for Debian's core
    said = run(
        *["arduino-builder", "-compile", "-hardware", HARDWARE, "-tools", "/usr/bin"],
        *["-libraries", libraries, "-libraries", HERE / "stand_ins", "-fqbn", "arduino:avr:uno"],
        *["-hardware", "/usr/share/arduino-builder", "-prefs", mend, "-warnings", "all"],
        *(it for limit in limits for it in ("-prefs", limit)),
        *["-build-path", folder, "-build-cache", core_cache(), sketch],
    )
    complaint = rf"^{re.escape(str(libraries))}.*warning:|^WARNING"
    assert not re.search(complaint, said, re.MULTILINE), said
    return folder / f"{sketch.name}.elf"


def flash(firmware):
    return sum(map(int, run("avr-size", firmware).splitlines()[1].split()[:2]))


def static_ram(firmware):
    return sum(map(int, run("avr-size", firmware).splitlines()[1].split()[1:3]))


def simulate(firmware, seconds, script=(), bench=None):
    """Runs it with a bench on its bus. The script has (seconds, text to type) or (seconds, act)."""
    if not SIMAVR.is_dir():
        lacking("libsimavr-dev is not installed")
    acts = sorted(
        (round(start * 1e6) + n * BYTE_US, act)
        for start, text in script
        for n, act in enumerate(text.encode() if isinstance(text, str) else [text])
    )
    (path := firmware.with_name("script")).write_text("".join(f"{a} {b}\n" for a, b in acts))
    if not (uno := firmware.with_name("uno")).exists():
        run("gcc", "-O2", f"-I{SIMAVR}", HERE / "uno.c", "-lsimavr", "-o", uno)
    log, pipes = Log(), {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([uno, firmware, str(seconds), path], **pipes) as process:
        for event in filter(None, map(EVENT.fullmatch, process.stdout)):
            time_us, values = int(event[1]), [int(it) for it in event[3].split()]
            if bench:
                bench.advance(time_us)
            if (answer := _take(log, bench, time_us, event[2], values)) is not None:
                print(*answer, file=process.stdin, flush=True)
    assert process.returncode == 0
    return log


def _take(log, bench, time_us, kind, values):
    """Notes an event, and returns its answer if it needs one."""
    if kind == "bus":
        return [int(bool(bench and bench.stalled))]
    if kind == "call":
        address, reading = values
        log.reads += [time_us] * reading
        present = bool(bench and bench.answers(address))
        return [int(present), *(bench.read(address, 16) if present and reading else [])]
    if kind == "i2c":
        address, log.bus_hertz, *data = values
        if data:
            bench.write(address, data)
        log.transfers += [(time_us, address, data)] * (address != IMU and len(data) > 1)
    elif kind == "debug":
        log.debug.append((time_us, *values))
    elif kind == "spare":
        (log.spare_ram,) = values
    else:
        log.printed.append((time_us, *values))
    return None
