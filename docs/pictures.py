"""Draws the README's pictures. Needs the `render` and `sim` extras."""

import subprocess
import sys
from pathlib import Path

COMMANDS = [
    "render examples/starter.g --gait trot -o docs/img/net.svg",
    "render examples/starter.g --view gait --late 2:LF:200ms --switch 4:walk --cycles 5"
    " -o docs/img/gait.svg",
    "walk examples/hexapod.g --switch 1.8s:ripple --rough 20mm --duration 4.5s"
    " --animation docs/img/walk.gif",
]

for command in COMMANDS:
    checkout = Path(__file__).resolve().parent.parent
    subprocess.run([sys.executable, "-m", "tegc", *command.split()], cwd=checkout, check=True)
