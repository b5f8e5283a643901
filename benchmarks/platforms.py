"""What the hexapod needs of an Uno, in its real Walk sketch, of MicroPython and of Linux."""

import re
import subprocess
import tempfile
import time
from bisect import bisect_left
from contextlib import closing
from pathlib import Path

import tegc
from tests.kit.tools import run, write
from tests.targets.programs import uno
from tests.targets.programs.bench import Bench
from tests.targets.programs.boards import generate, micropython
from tests.targets.programs.bus_servos import ServoBus
from tests.targets.programs.linux import Session, install
from tests.targets.programs.test_linux import HEXAPOD, MODELS, keep_walking, on_a_bus

BLIND = re.sub("(?m)^imu .*|; sensors = imu", "", HEXAPOD)
BOARDS = 0x40, 0x41
SCRIPT = [(5 + n / 2, f"v {40 * (n % 5)} {10 * (n % 3)} {5 * (n % 4)}\n") for n in range(30)]
SCRIPT += [(5.2 + n, f"p 10 -5 8 {n % 4} -4 5\ng {n % 4}\n") for n in range(15)]
START = """import gc
gc.collect()
empty = gc.mem_alloc()
import hexapod
c = hexapod.Controller()
"""
MOTION = """import hexapod_motion
m = hexapod_motion.Motion()
m.set_velocity(0.1, 0, 0)
for _ in range(20):
    m.run(c, 20_000)
    m.pulses()
"""


def on_an_uno(folder):
    for title, text in ("with the IMU", HEXAPOD), ("with no sensors", BLIND):
        write(folder / "libraries", tegc.compile(model := tegc.loads(text), "arduino"))
        sketch = folder / "libraries/hexapod/examples/Walk/Walk.ino"
        firmware = uno.build(sketch, folder / "libraries", folder / "build")
        log = uno.simulate(firmware, 20, SCRIPT, Bench(model))
        print(f"Uno, {title}: {uno.flash(firmware):,} bytes of flash", end=", ")
        print(f"{2048 - log.spare_ram:,} of RAM with the deepest stack")
        starts = [time for time in log.reads if time > log.lines[0][0]][
            :: len(BOARDS) + (text is HEXAPOD)
        ]
        ends = [time for time, _, _ in log.transfers if time > starts[0]][17::18]
        busy = [(end - start) / 1000 for start, end in zip(starts, ends, strict=False)]
        print(f"  a frame takes {sum(busy) / len(busy):.1f} ms, and {max(busy):.1f} at worst")


def on_linux(folder):
    """The program's own processor time, with the libraries and the calls of the kernel."""
    for protocol in MODELS:
        program, frames = install(folder / protocol, on_a_bus(protocol)), []
        bus = ServoBus(
            protocol, range(1, 19), lambda frames=frames: frames.append(time.monotonic())
        )
        with closing(bus), Session(program, "walk", bus=bus, real_time=True) as session:
            session.hears("ready")
            first, before = len(frames), processor_seconds(session.process.pid)
            keep_walking(session, frames, 500)
            spent = (processor_seconds(session.process.pid) - before) / (len(frames) - first)
        rate = (len(frames) - first - 1) / (frames[-1] - frames[first])
        print(f"Linux, {protocol}: {spent * 1000:.2f} ms a frame, at {rate:.2f} Hz")


def processor_seconds(process):
    return int(Path(f"/proc/{process}/schedstat").read_text().split()[0]) * 1e-9


def least_heap_kb(code, folder):
    def fits(kb):
        command = ["micropython", "-X", f"heapsize={kb}k", "-c", code]
        return subprocess.run(command, cwd=folder, capture_output=True).returncode == 0

    return bisect_left(range(1024), True, lo=4, key=fits)


def on_micropython(folder):
    generate(folder, "hexapod", "python")
    (compiled := folder / "compiled").mkdir()
    for source in folder.glob("*.py"):
        run("mpy-cross", source, "-o", compiled / source.with_suffix(".mpy").name)
    for title, code in ("timing alone", START), ("with motion", START + MOTION):
        held = micropython(f"{code}gc.collect()\nprint(gc.mem_alloc() - empty)", folder)
        source, bytecode = least_heap_kb(code, folder), least_heap_kb(code, compiled)
        print(f"MicroPython, {title}: holds {int(held) / 1024:.0f} KB on 32 bits", end="; ")
        print(f"on 64 it needs {source} KB from source, {bytecode} KB from .mpy")


if __name__ == "__main__":
    for measure in on_an_uno, on_linux, on_micropython:
        with tempfile.TemporaryDirectory() as name:
            measure(Path(name))
