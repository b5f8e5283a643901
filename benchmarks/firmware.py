"""What a tick costs on an ATmega328P (simavr) and a Cortex-M0 (QEMU). The counts are exact."""

import re
import tempfile
from contextlib import contextmanager
from pathlib import Path

import tegc
from benchmarks.measure import EXAMPLES, HERE, output_of, print_table, write_files

TROT = "gait trot = <1,4> < <2,3> { swing = 250ms; stance = 250ms }"
LIMP = "gait limp = <1> < <2> < <3> { swing = 250ms; raised 4 }"
SOON, DEBOUNCE, GIVE_UP = SETTINGS = "switch = soon", "debounce = 5ms", "give_up = 300ms"
SMOOTH = "switch = smooth"
BOARD = EXAMPLES / "cortex-m"
AVR = ["avr-gcc", "-mmcu=atmega328p", "-std=gnu99"]
M0 = ["arm-none-eabi-gcc", "-mcpu=cortex-m0", "-mthumb", "-nostartfiles", "--specs=nano.specs"]
M0 += ["--specs=nosys.specs", f"-I{BOARD}", f"-T{BOARD / 'board.ld'}", BOARD / "board.c"]
SIMAVR = ["simavr", "-m", "atmega328p", "-f", "16000000"]
QEMU = ["qemu-system-arm", "-M", "microbit", "-nographic", "-semihosting", "-icount", "shift=6"]


@contextmanager
def generated(text):
    with tempfile.TemporaryDirectory() as name:
        write_files(Path(name), tegc.compile(tegc.loads(text), "c", prefix="robot"))
        yield Path(name)


def counts(folder, program, *flags, compiler=AVR, emulator=SIMAVR):
    sources = HERE / "firmware" / program, folder / "robot.c"
    output_of(*compiler, "-O2", *flags, f"-I{folder}", *sources, "-lm", "-o", folder / "a.elf")
    found = re.findall(
        r"(mean|worst|state|switching)=(\d+)", output_of(*emulator, folder / "a.elf")
    )
    return {key: int(value) for key, value in found}


def undisturbed(text, *flags):
    """Mean and worst AVR cycles at -O2, mean M0 instructions, AVR flash at -Os, and AVR RAM."""
    with generated(text) as folder:
        avr = counts(folder, "tick.c", *flags)
        m0 = counts(folder, "tick.c", *flags, compiler=M0, emulator=[*QEMU, "-kernel"])
        # Every call, with the compiler's own multiplication and division.
        output_of(*AVR, "-Os", "-nostartfiles", folder / "robot.c", "-o", folder / "a.elf")
        code, data = map(int, output_of("avr-size", folder / "a.elf").splitlines()[1].split()[:2])
    return [avr["mean"], avr["worst"], m0["mean"], code + data, avr["state"], data]


def disturbed(text):
    """AVR cycles: the mean of a tick spent waiting, and the worst that the search finds."""
    waits = re.sub(r"give_up = \w+", "give_up = 600s", text)
    flags = ["-DDEBOUNCE_US=5000u"] if DEBOUNCE in text else []
    flags += ["-DSMOOTH"] * (SMOOTH in text)
    with generated(waits) as folder:
        waiting = counts(folder, "tick.c", "-DWAITING")["mean"]
    with generated(text) as folder:
        searches = [counts(folder, "worst.c", *flags, it) for it in ("-O2", "-Os")]
    assert SMOOTH not in text or searches[0]["switching"] > 10_000, "too few reach a transition"
    return [waiting, *(it["worst"] for it in searches)]


def example(name):
    return (EXAMPLES / f"{name}.g").read_text(encoding="utf-8")


if __name__ == "__main__":
    heading = ["AVR mean", "AVR worst", "M0 mean", "Flash", "State", "Tables in RAM"]
    print_table(
        ["Trot", *heading],
        ["tegc", *undisturbed(TROT)],
        ["tegc at speed 1.5", *undisturbed(TROT, "-DSPEED=384")],
        *([f"with {it}", *undisturbed(f"{TROT}\n{it}", "-DSENSORS")] for it in SETTINGS),
        ["with a gait that raises a leg", *undisturbed(f"{TROT}\n{LIMP}")],
        ["floating-point phase clock", *undisturbed(TROT, "-DPHASE_CLOCK")[:3], "", "", ""],
    )
    robots = "biped", "gallery", "rquad", "quadruped", "zebro", "hexapod", "spider", "centipede"
    print_table(["First gait of", *heading], *([it, *undisturbed(example(it))] for it in robots))
    hexapod = (HERE.parent / "tests/released/fa3bc53/files/hexapod.g").read_text()  # with switches
    print_table(
        ["File", "Waiting", "Worst", "Worst at -Os"],
        ["the trot", *disturbed(TROT)],
        ["hexapod.g without its `switch`", *disturbed(hexapod.replace(SOON, ""))],
        ["hexapod.g with soon", *disturbed(hexapod)],
        ["hexapod.g with smooth", *disturbed(hexapod.replace(SOON, SMOOTH))],
        ["with soon, debounced and giving up", *disturbed(f"{hexapod}\n{DEBOUNCE}\n{GIVE_UP}")],
        ["spider.g: eight legs, all four settings", *disturbed(example("spider"))],
    )
