"""`tegc explore`, with nothing but the margin to prune by: every gait has the same period."""

import math
import tempfile
from pathlib import Path

from benchmarks.measure import TEGC, print_table, race


def robot(legs, top, rules):
    angles = ((leg + 0.5) * math.tau / legs for leg in range(legs))
    spots = (f"({200 * math.cos(it):.0f}mm, {130 * math.sin(it):.0f}mm)" for it in angles)
    feet = "".join(f"foot {leg} = {spot}\n" for leg, spot in enumerate(spots, 1))
    return f"{feet}stride = 60mm\nperiod = 2s\n{rules}", top


CASES = {
    "6 legs, duty 75%": robot(6, 10, "duty = 75%"),
    "8 legs, duty 75%": robot(8, 10, "duty = 75%"),
    "8 legs, duty 90%": robot(8, 10, "duty = 90%"),
    "8 legs, duty 50%": robot(8, 10, "duty = 50%"),
    "8 legs, duty 75%, support ≥ 5, top 1,000": robot(8, 1000, "duty = 75%; require support >= 5"),
    "9 legs, duty 75%": robot(9, 10, "duty = 75%"),
}
rows = []
with tempfile.TemporaryDirectory() as name:
    file = Path(name) / "robot.g"
    for label, (text, top) in CASES.items():
        file.write_text(text)
        [(time, _)] = race([[*TEGC, "explore", file, "--top", top]], 1)
        rows.append([label, f"{time:.1f} s"])
print_table(["Robot", "Time"], *rows)
