"""Timing programs, and printing the results as Markdown."""

import os
import subprocess
import sys
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parent / "examples"
TEGC = [sys.executable, "-m", "tegc"]


def output_of(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    if done.returncode:
        raise SystemExit(done.stdout + done.stderr)
    return done.stdout + done.stderr


def race(commands, repeats):
    """For each command, its best time in seconds and its peak memory in MB. They take turns."""
    results = [[_once(command) for command in commands] for _ in range(repeats)]
    return [min(runs) for runs in zip(*results, strict=True)]


def _once(command):
    start = time.perf_counter()
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen(list(map(str, command)), **quiet)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{command} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1000


def print_table(*rows):
    heading, *body = rows
    for row in heading, ["---"] * len(heading), *body:
        print("| " + " | ".join(f"{it:,}" if isinstance(it, int) else it for it in row) + " |")
    print()


def write_files(folder, files):
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
