"""Contact feedback against open loop, over seeded rough ground. Needs the `sim` extra."""

import json
from statistics import mean

from benchmarks.measure import EXAMPLES, TEGC, output_of, print_table

SEEDS = range(10)

rows = []
for robot in "hexapod", "quadruped", "zebro", "rquad":
    for loop, flags in ("feedback", []), ("open loop", ["--open-loop"]):
        command = [*TEGC, "walk", EXAMPLES / f"{robot}.g", "--rough", "20mm", "--json", *flags]
        walks = [json.loads(output_of(*command, "--seed", seed)) for seed in SEEDS]
        rows.append(
            [
                robot,
                loop,
                f"{mean(it['unsupported'] / it['duration'] for it in walks):.1%}",
                f"{mean(it['rms_tilt'] for it in walks):.2f}°",
                f"{mean(it['distance'] for it in walks):.2f} m",
                sum(it["fell"] for it in walks),
            ]
        )
print_table(["Robot", "Control", "Too few feet down", "Tilt (rms)", "Distance", "Falls"], *rows)
