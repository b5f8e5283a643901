"""cppcheck's MISRA C:2012 add-on over the generated C. It fails on anything but the deviations.

docs/verification.md gives the reason for each of those. Give it `.g` files, or it takes its own.
"""

import re
import sys
import tempfile
from collections import Counter
from pathlib import Path

import tegc
from benchmarks.measure import EXAMPLES, output_of, write_files

DEVIATIONS = {
    "2.5",
    "5.6",
    "5.7",
    "5.9",
    "8.9",
    "8.10",
    "10.8",
    "12.1",
    "15.5",
    "19.2",
    "20.1",
}
CPPCHECK = ["cppcheck", "--addon=misra", "--std=c99", "--platform=avr8", "--template={id}", "-q"]
SUBJECTS = [
    *(EXAMPLES / f"{it}.g" for it in ("zebro", "hexapod", "quadruped", "line")),
    Path(__file__).parent / "timing" / "every_setting.g",
]

unexpected = set()
for path in sys.argv[1:] or SUBJECTS:
    example = Path(path).stem
    with tempfile.TemporaryDirectory() as name:
        write_files(Path(name), tegc.compile(tegc.load(path), "c"))
        choices = (f"-D{example.upper()}_FIXED_POINT={it}" for it in (0, 1))
        findings = [rule for it in choices for rule in output_of(*CPPCHECK, it, name).split()]
    rules = Counter(re.sub("^misra-c2012-", "", finding) for finding in findings)
    print(f"{example}: {', '.join(f'{rule} ({count})' for rule, count in sorted(rules.items()))}")
    unexpected |= rules.keys() - DEVIATIONS
if unexpected:
    raise SystemExit(f"not listed as deviations: {', '.join(sorted(unexpected))}")
