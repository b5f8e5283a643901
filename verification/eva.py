"""Frama-C's Eva over the generated C, with a 16-bit int. It fails on any alarm.

Needs frama-c-base. Give it `.g` files, or it takes some of the examples.
"""

import re
import sys
import tempfile
from pathlib import Path

import tegc
from benchmarks.measure import EXAMPLES, output_of, write_files

HERE = Path(__file__).parent
SUBJECTS = [
    *(
        EXAMPLES / f"{it}.g"
        for it in ("gallery", "spider", "line", "railway", "cell", "rquad", "hexapod")
    ),
    *sorted(HERE.rglob("*.g")),
]
# Loops that Eva is asked to follow one turn at a time: over legs, joints, bytes and rows.
CORE_LOOP = re.compile(r"^( *)(for \(.*(?:LEGS\b|EVENTS\[ROWS|< size|< count))", re.MULTILINE)
ANY_LOOP = re.compile(r"^( *)(for \((?!.*\bbit\b)|while \(more)", re.MULTILINE)
# For each program: the source that it calls, those loops, and Eva's further options.
PARTS = {
    # Eva must read a row's number whole, after a copy byte by byte, to bound it.
    "any_calls.c": ("robot.c", CORE_LOOP, ["-eva-warn-copy-indeterminate=@all,-copy_bytes"]),
    "any_motion_calls.c": (
        "robot_motion.c",
        ANY_LOOP,
        # A NaN or an infinity is no run-time error. The controller's bytes may be any.
        ["-warn-special-float", "none", "-no-warn-invalid-bool"],
    ),
    "any_net_calls.c": (
        "robot.c",
        ANY_LOOP,
        # These carry what a check of the horizon has found back to the slot that it checked.
        [
            *["-eva-domains", "equality,symbolic-locations", "-eva-equality-through-calls", "all"],
            *["-eva-split-return", "full", "-eva-widening-delay", "10", "-eva-slevel-function"],
            "robot_next_cycle:1000,robot_fire:10,robot_report_late:10,within_horizon:10",
        ],
    ),
}
SOME_HAVE = {"raised": "RAISES", "event_time_us": "LOOKS_AHEAD", "set_duty": "SETS_DUTY"}
OPTIONS = [
    *["-machdep", "gcc_x86_16", "-eva", "-eva-ilevel", "64", "-eva-plevel", "1000"],
    *["-eva-no-print", "-eva-no-show-progress"],
    "-eva-warn-copy-indeterminate=-@all",  # copying a struct's padding is no error
]


def programs(files):
    """For each part of a file's output: its name, the program that calls it, and its macros."""
    if "robot_scheduler_t" in files["robot.h"]:
        yield "scheduler", "any_net_calls.c", []
        return
    macros = [f"-D{it}" for call, it in SOME_HAVE.items() if f"robot_{call}(" in files["robot.h"]]
    yield "timing", "any_calls.c", macros
    if header := files.get("robot_motion.h"):
        flags = ["-DROTARY"] * ("set_drive" in header) + ["-DSERVOS"] * ("pulses" in header)
        flags += ["-DSETS_DUTY"] * ("robot_set_duty(" in files["robot.h"])
        yield "motion in floating point", "any_motion_calls.c", [*flags, "-DROBOT_FIXED_POINT=0"]
        if "#error" not in header:
            yield "motion in fixed point", "any_motion_calls.c", [*flags, "-DROBOT_FIXED_POINT=1"]


def analyse(files, program, flags):
    source, loops, options = PARTS[program]
    unrolled = loops.sub(r"\1/*@ loop unroll 1000; */ \2", files[source])
    with tempfile.TemporaryDirectory() as name:
        write_files(Path(name), files | {source: unrolled})
        # `volatile` is there only to stop compilers from calling memcpy. To Eva it means unknown.
        flags = " ".join([f"-I{name}", f"-I{HERE / 'include'}", "-Dvolatile=", *flags])
        sources = HERE / program, Path(name) / source
        log = output_of("frama-c", f"-cpp-extra-args={flags}", *sources, *OPTIONS, *options)
    if "[eva:alarm]" in log or " 0 alarms generated" not in log:
        raise SystemExit(log)
    return re.findall(r"\d+ statements reached \(out of \d+\)|\d+ alarms?", log)


if __name__ == "__main__":
    for path in sys.argv[1:] or SUBJECTS:
        generated = tegc.compile(tegc.load(path), "c", prefix="robot")
        for part, *how in programs(generated):
            print(f"{Path(path).name}, {part}: {', '.join(analyse(generated, *how))}", flush=True)
