"""Frama-C's Eva over the timing core, with a 16-bit int. It fails on any alarm.

Needs frama-c-base. Give it `.g` files, or it takes some of the examples.
"""

import re
import sys
import tempfile
from pathlib import Path

import tegc
from benchmarks.measure import EXAMPLES, output_of, write_files

# Comments that ask Eva to follow the loops over legs, bytes and rows one turn at a time.
COUNTED_LOOP = re.compile(r"^( *)(for \(.*(?:LEGS\b|< size|< count))", re.MULTILINE)
OPTIONS = [
    *["-machdep", "gcc_x86_16", "-eva", "-eva-ilevel", "64", "-eva-plevel", "1000"],
    *["-eva-no-print", "-eva-no-show-progress"],
    "-eva-warn-copy-indeterminate=-copy_bytes",  # copying a struct's padding is no error
    *["-then", "-report-classify"],
    *["-report-unclassified-unknown", "ERROR", "-report-unclassified-invalid", "ERROR"],
]

for path in sys.argv[1:] or [EXAMPLES / f"{it}.g" for it in ("rquad", "hexapod", "gallery")]:
    files = tegc.compile(tegc.load(path), "c", prefix="robot")
    files["robot.c"] = COUNTED_LOOP.sub(r"\1/*@ loop unroll 1000; */ \2", files["robot.c"])
    with tempfile.TemporaryDirectory() as name:
        write_files(Path(name), files)
        # The core's `volatile` only stops compilers from calling memcpy. To Eva it means unknown.
        preprocessing = f"-cpp-extra-args=-I{name} -Dvolatile="
        sources = Path(__file__).with_name("any_calls.c"), Path(name) / "robot.c"
        log = output_of("frama-c", preprocessing, *sources, *OPTIONS)
    figures = re.findall(r"\d+ statements reached \(out of \d+\)|\d+ alarms?", log)
    print(f"{Path(path).name}: {', '.join(figures)}")
