"""What a tick costs on an ATmega328P (simavr) and a Cortex-M0 (QEMU). The counts are exact."""

import re
import tempfile
from pathlib import Path

import tegc
from benchmarks.measure import EXAMPLES, HERE, output_of, print_table, write_files

TROT = "<1,4> < <2,3> { swing = 250ms; stance = 250ms }"
BOARD = EXAMPLES / "cortex-m"
AVR = ["avr-gcc", "-mmcu=atmega328p", "-std=gnu99"]
M0 = ["arm-none-eabi-gcc", "-mcpu=cortex-m0", "-mthumb", "-nostartfiles", "--specs=nano.specs"]
M0 += ["--specs=nosys.specs", f"-I{BOARD}", f"-T{BOARD / 'board.ld'}", BOARD / "board.c"]
SIMAVR = ["simavr", "-m", "atmega328p", "-f", "16000000"]
QEMU = ["qemu-system-arm", "-M", "microbit", "-nographic", "-semihosting", "-icount", "shift=6"]


def measure(model, *flags):
    """Mean and worst AVR cycles at -O2, mean M0 instructions, AVR flash at -Os, and AVR RAM."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_files(folder, tegc.compile(model, "c", prefix="robot"))
        moves = "-DROTARY" in flags or "-DJOINTED" in flags
        sources = [folder / "robot.c", *[folder / "robot_motion.c"] * moves]
        elf, counts = folder / "tick.elf", []
        for compiler, emulator in (AVR, SIMAVR), (M0, [*QEMU, "-kernel"]):
            program = [HERE / "firmware" / "tick.c", *sources, "-lm"]
            output_of(*compiler, "-O2", *flags, f"-I{folder}", *program, "-o", elf)
            found = re.findall(r"(mean|worst|state)=(\d+)", output_of(*emulator, elf))
            counts.append({key: int(value) for key, value in found})
        # Every call, with the compiler's own multiplication, division and floating point.
        output_of(*AVR, "-Os", "-nostartfiles", *sources, "-lm", "-o", elf)
        text, data = map(int, output_of("avr-size", elf).splitlines()[1].split()[:2])
    avr, m0 = counts
    return [avr["mean"], avr["worst"], m0["mean"], text + data, avr["state"], data]


if __name__ == "__main__":
    trot = tegc.loads(TROT)
    heading = ["AVR mean", "AVR worst", "M0 mean", "Flash", "State", "Tables in RAM"]
    print_table(
        ["Trot", *heading],
        ["tegc", *measure(trot)],
        ["tegc at speed 1.5", *measure(trot, "-DSPEED=384")],
        ["floating-point phase clock", *measure(trot, "-DPHASE_CLOCK")[:3], "", "", ""],
    )
    rows = []
    kinds = {"rquad": "ROTARY", "zebro": "ROTARY", "quadruped": "JOINTED", "hexapod": "JOINTED"}
    for robot in "biped", "gallery", "spider", "centipede", *kinds:
        model = tegc.load(EXAMPLES / f"{robot}.g")
        rows.append([robot, *measure(model)])
        if robot in kinds:
            rows.append([f"{robot} with motion", *measure(model, f"-D{kinds[robot]}")])
    print_table(["First gait of", *heading], *rows)
