"""Draws the manual's pictures. Needs the `render` and `sim` extras."""

import re
import subprocess
import sys
from pathlib import Path

COMMANDS = [
    "render examples/starter.g --gait trot -o docs/img/net.svg",
    "render examples/workshop.g --no-caption -o docs/img/workshop.svg",
    "render examples/line.g --view gantt --cycles 4 --late 2:mill:30s -o docs/img/gantt.svg",
    "render build/hexapod.g --view gait --late 1:RF:150ms --switch 2.1s:ripple --cycles 6"
    " -o docs/img/gait.svg",
    "import examples/dog.urdf -o build/dog.g --force",
    "walk build/dog.g --body examples/dog.urdf --speed 0.55 --blocks 15mm --duration 2.8s"
    " --animation docs/img/walk.gif",
]

checkout = Path(__file__).resolve().parent.parent
(checkout / "build").mkdir(exist_ok=True)
hexapod = (checkout / "examples" / "hexapod.g").read_text()
hexapod = re.sub("(?m)^control .*", "", hexapod)  # it then waits for its feet
(checkout / "build" / "hexapod.g").write_text(re.sub(r"switch = \w+", "switch = smooth", hexapod))
for command in COMMANDS:
    subprocess.run([sys.executable, "-m", "tegc", *command.split()], cwd=checkout, check=True)
