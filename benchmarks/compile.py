"""`tegc compile` against the time that Python takes to import its two libraries."""

import sys
import tempfile
from pathlib import Path

from benchmarks.measure import EXAMPLES, TEGC, print_table, race


def many_legs(legs, groups):
    members = (range(first, legs + 1, groups) for first in range(1, groups + 1))
    return " < ".join(f"<{','.join(map(str, group))}>" for group in members)


with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    files = {"zebro.g": EXAMPLES / "zebro.g"}
    phases = ", ".join(f"{leg + 1}: {leg}/1000" for leg in range(1000))
    for label, text in {
        "100 legs in 2 groups": many_legs(100, 2),
        "1,000 legs in 2 groups": many_legs(1000, 2),
        "1,000 legs, one at a time": many_legs(1000, 1000),
        "1,000 legs as phases": f"phases({phases}) {{ period = 2s; duty = 75% }}",
    }.items():
        files[label] = folder / f"robot{len(files)}.g"
        files[label].write_text(text)
    commands = [[*TEGC, "compile", file, "--target", "c", "-o", folder] for file in files.values()]
    (imports, _), *results = race([[sys.executable, "-c", "import lark, jinja2"], *commands], 15)

print_table(
    ["Input", "Time", "× the imports", "× zebro.g", "Memory"],
    *(
        [
            label,
            f"{time:.2f} s",
            f"{time / imports:.1f}",
            f"{time / results[0][0]:.1f}",
            f"{mb:.0f} MB",
        ]
        for label, (time, mb) in zip(files, results, strict=True)
    ),
)
