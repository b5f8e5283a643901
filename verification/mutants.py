"""Breaks the runtime on purpose, and fails unless the tests catch every break.

Each break is made in the C and in the Python alike, so the two still agree, and it takes a test
of the rules themselves to notice.
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TESTS = [f"tests/codegen/test_{it}.py" for it in ("rules", "exact", "storms")]

# The right text and the wrong text, in C and then in Python.
MUTANTS = {
    "a foot lands without its contact": [
        ("    c->legs[leg].on_ground = on_ground;", "    c->legs[leg].on_ground |= on_ground;"),
        (".on_ground = bool(on_ground)", ".on_ground = True"),
    ],
    "the gap runs from when a late foot was due": [
        ("if (leg->late || !leg->on_ground) {", "leg->due -= leg->late;\nif (!leg->on_ground) {"),
        ("self.now if leg.late else leg.due", "leg.due - leg.late"),
    ],
    "a held leg lifts": [
        ("walk->live && !leg->held", "walk->live"),
        ("self.live and not leg.held", "self.live"),
    ],
    "a leg lifts twice while its mate is held": [
        ("!(walk->under_way && leg->has_lifted)", "true"),
        ("not (self.under_way and leg.has_lifted)", "True"),
    ],
    "a switch skips its double stance": [
        ("gate += times_of(&c->requested)[GAP];", ""),
        (" + self.requested.guard_us", ""),
    ],
    "a switch does not wait for the old swings": [
        ("all_landed && !c->legs[leg].swinging", "all_landed && true"),
        ("self.mid_cycle or any(leg.swinging for leg in self.legs)", "self.mid_cycle"),
    ],
    "a stop can be cancelled": [
        ("c->pending = A_STOP;", "c->pending = A_SWITCH;"),
        ("= _A_STOP, False", "= _A_SWITCH, False"),
    ],
    "the least stance is ignored": [
        ("outlook->touchdown + times_us[STANCE]", "outlook->touchdown + times_us[STANCE] / 2u"),
        ("self.touchdowns[index] + stance_us", "self.touchdowns[index] + stance_us // 2"),
    ],
    "a swing is a microsecond too long": [
        ("leg->due = moment + times_us[SWING];", "leg->due = moment + times_us[SWING] + 1u;"),
        ("leg.due = moment + swing_us", "leg.due = moment + swing_us + 1"),
    ],
    "a phase hurries after a request": [
        ("(uint16_t)(PHASE_MAX - phase);", "(uint16_t)((PHASE_MAX - phase) / 2u);"),
        ("(PHASE_MAX - leg.phase) >> 16", "((PHASE_MAX - leg.phase) // 2) >> 16"),
    ],
    "a phase jumps when it takes a new rate": [
        ("aim_anew(leg, distance_left(leg, now),", "aim_anew(leg, distance_left(leg, now) / 2u,"),
        ("self.aim(self.distance_left(now),", "self.aim(self.distance_left(now) // 2,"),
    ],
    "a stall is cut too late": [
        ("shortest_span(&c->requested)) / 2u;", "shortest_span(&c->requested));"),
        ("min(spans) // 2", "min(spans)"),
    ],
    "speed drops its fractions": [
        ("c->carry = (uint8_t)low;", ""),
        ("scaled >> 8, scaled & 255", "scaled >> 8, 0"),
    ],
    "the clock is rewound without the gate": [
        ("    rewind_moment(&c->gate);\n", ""),
        ("rewound(self.gate)", "self.gate"),
    ],
    "a forecast skips cycles before the gait is steady": [
        ("#define PERIODS_TO_SETTLE 5u", "#define PERIODS_TO_SETTLE 0u"),
        ("unsettled_us = 5 * period_us", "unsettled_us = 0"),
    ],
}


def failing_test(changes):
    with tempfile.TemporaryDirectory() as name:
        copy = Path(name) / "tegc"
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "build", "docs"))
        for target, (right, wrong) in zip(("c", "python"), changes, strict=True):
            templates = (copy / "templates" / target / "gait").iterdir()
            (template,) = (it for it in templates if right in it.read_text())
            template.write_text(template.read_text().replace(right, wrong))
        command = [sys.executable, "-m", "pytest", "-x", "-q", "--tb=line", *TESTS]
        done = subprocess.run(command, cwd=copy, capture_output=True, text=True, timeout=300)
    assert "-Werror" not in done.stdout, "a mutant must compile"
    failures = (line.split()[1] for line in done.stdout.splitlines() if line.startswith("FAILED"))
    return next(failures, None)


survivors = 0
for fault, changes in MUTANTS.items():
    test = failing_test(changes)
    print(f"{fault}: {test.rpartition('::')[2] if test else 'NOT CAUGHT'}")
    survivors += test is None
raise SystemExit(survivors)
