"""Lints and type-checks the Python that each target generates, for robots and nets of each kind.

ruff has the rules of templates/ruff.toml. mypy is strict, except inside the controller, the motion
layer and the scheduler, where only the public methods have types. Name targets to check only them.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

import tegc
from tegc._language.drivers import picked_by
from tests.kit import EXAMPLES, ROOT
from tests.kit.tools import write
from verification.ros2.workspace import ROS

STUBS = Path(__file__).with_name("stubs")
LONGEST_LINE = 120  # with a robot's names and figures filled in
# As mypy.ini has it for `controller` and `motion` in a package.
UNTYPED_INSIDE = """--allow-untyped-defs --allow-incomplete-defs --allow-untyped-calls
--no-check-untyped-defs --no-warn-return-any --disable-error-code attr-defined"""
HEXAPOD = (EXAMPLES / "hexapod.g").read_text("utf-8")
UNWIRED = re.sub(r"(?m)^(leg|imu) .*|; sensors = imu", "", HEXAPOD)
ON_A_BUS = re.sub(r"(?m)^servo .*", "servo { counts = 0 to 1023; travel = 300deg }", UNWIRED)
WIRED = {
    "hexapod": HEXAPOD,
    "kit": (ROOT / "tests" / "targets" / "programs" / "kit.g").read_text("utf-8"),
    "switches": HEXAPOD + "leg LF { contact_pin = 17 }",
    **{it: f"{ON_A_BUS}joint {{ protocol = {it} }}" for it in picked_by("protocol")},
    **{it: f"{UNWIRED}joint {{ driver = {it} }}" for it in picked_by("driver")},
}


def python_files():
    """Every gait and net of the examples, of the files here and of the releases'."""
    files = [*EXAMPLES.glob("*.g"), *STUBS.parent.rglob("*.g")]
    files += (ROOT / "tests" / "released").rglob("files/*.g")
    for number, path in enumerate(sorted(files)):
        model = tegc.load(path)
        for part, subject in enumerate([model] if model.gaits else model.nets):
            yield from tegc.compile(subject, "python", prefix=f"file{number}_{part}").items()
    for name, text in WIRED.items():
        yield from tegc.compile(tegc.loads(text), "python", prefix=f"wired_{name}").items()


def nets_on_boards():
    """Each net's module and program, with a name of its own. The modules' types are `python`'s."""
    files = [EXAMPLES / "line.g", EXAMPLES / "railway.g", *STUBS.with_name("nets").glob("*.g")]
    models = [*map(tegc.load, sorted(files)), tegc.from_matrix([[2, 5], [3, None]])]
    for number, model in enumerate(models):
        for path, text in tegc.compile(model, "micropython", prefix=f"net{number}").items():
            yield Path(path).name.replace("main", f"main{number}"), text


def packages(target, texts):
    for name, text in texts.items():
        for path, content in tegc.compile(tegc.loads(text), target, prefix=f"with_{name}").items():
            if not path.endswith(("/setup.py", "/main.py")) or name == "hexapod":
                yield path.partition("/")[2], content


def check(target, files, *flags):
    with tempfile.TemporaryDirectory() as name:
        write(folder := Path(name), dict(files))
        ruff = ["ruff", "check", "--no-cache", "--config", ROOT / "templates" / "ruff.toml"]
        ruff += ["--line-length", str(LONGEST_LINE), "--output-format", "concise"]
        mypy = ["mypy", "--config-file", STUBS / "mypy.ini", *flags]
        print(f"{target}: {len(list(folder.rglob('*.py')))} files", flush=True)
        tools = [[sys.executable, "-m", *it, "."] for it in (ruff, mypy)]
        return sum(subprocess.run(it, cwd=folder).returncode for it in tools)


def main(targets):
    legs = {it: (EXAMPLES / f"{it}.g").read_text("utf-8") for it in ("hexapod", "zebro")}
    checks = {
        "python": [python_files(), *UNTYPED_INSIDE.split()],
        "linux": [packages("linux", WIRED)],
        "micropython": [packages("micropython", WIRED)],
        "nets": [nets_on_boards(), "--exclude", "^net", "--follow-imports", "silent"],
        "ros2": [packages("ros2", legs), "--python-executable", ROS / "bin" / "python"],
    }
    return sum(check(it, *checks[it]) for it in targets or checks) > 0


if __name__ == "__main__":
    raise SystemExit(main(sys.argv[1:]))
