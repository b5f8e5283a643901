"""Runs the kept programs on whichever tegc is imported. As a script, it writes their traces."""

import contextlib
import json
import os
import re
import shutil
import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace

import tegc
from tests.kit.tools import run, write
from tests.released import record as first
from tests.released.fa3bc53 import robots, tools

HERE = Path(__file__).resolve().parent
FILES, PROGRAMS, TRACES = HERE / "files", HERE / "programs", HERE / "traces"
STAND_INS = HERE / "stand_ins"
COMMANDS = (PROGRAMS / "commands.txt").read_text().splitlines()
# Each robot, and what it has.
ROBOTS = {
    "hexapod": ["SERVOS", "IMU"],
    "quadruped": ["SERVOS", "IMU"],
    "pushrod": ["SERVOS", "COUNTS"],
}
NETS = ["cell", "batch", "grid"]
SKETCHES = {"Head": "hexapod", "OwnDriver": "own"}
# The target, the robot, the builder's scene, and the program with its arguments.
RUNS = [
    "linux hexapod commands linux_head.py walk --i2c /dev/i2c-7",
    "linux hexapod terminate robot walk",
    "linux hexapod calibrate robot calibrate",
    "linux own own_driver linux_own.py walk --port /dev/null --baud 57600",
    "linux own fault linux_own.py walk",
    "linux own crash linux_own.py walk",
    "linux own keyboard linux_own.py walk",
    "micropython hexapod commands micropython_head.py",
    "micropython hexapod calibrate micropython_calibrate.py",
    "micropython crawler stand_and_rest main.py",
    "micropython own own_driver micropython_own.py",
    "micropython own crash micropython_own.py",
]

firmware, posture = (robots.module(PROGRAMS / f"{it}.py") for it in ("firmware", "posture"))
uno = robots.module(HERE.parent / "uno.py")


def compiled(name, target):
    return tegc.compile(tegc.load(FILES / f"{name}.g"), target, prefix="robot")


def generate(name, target, folder):
    """Only the files that the release told its users to build or import."""
    files = compiled(name, target)
    write(folder, {it: files[it] for it in files if Path(it).stem in ("robot", "robot_motion")})


def run_posture(name, back_end, folder):
    """Each figure's label, kind and value."""
    generate(name, "python" if back_end == "python" else "c", folder)
    if back_end == "python":
        core, layer = robots.module(folder / "robot.py"), robots.module(folder / "robot_motion.py")
        constants = SimpleNamespace(**vars(core) | vars(layer))
        calls = core.Controller(), layer.Motion()
    else:
        defines = f"-DROBOT_FIXED_POINT={int(back_end == 'fixed')}", "-DCALLS_SERVOS"
        flags = "-std=c99", "-Wall", "-Werror", "-I.", "-shared", "-fPIC", *defines
        sources = PROGRAMS / "firmware.c", "robot.c", "robot_motion.c"
        run("gcc", *flags, *sources, "-lm", "-o", "robot.so", cwd=folder)
        constants = robots.firmware.Constants(folder / "robot.so")
        assert (back_end == "fixed") == constants.FIXED_POINT
        calls = robots.firmware.Controller(constants), firmware.Motion(constants)
    robot = robots.motion.Robot(constants, *calls, ROBOTS[name])
    robot.imu, robot.counts = "IMU" in ROBOTS[name], "COUNTS" in ROBOTS[name]
    return [[label, kind, robots.rounded(value)] for label, kind, value in posture.observe(robot)]


def run_executor(name, target, folder):
    generate(name, target, folder)
    command = [sys.executable, PROGRAMS / "executor.py"]
    if target == "c":
        sources = PROGRAMS / "executor.c", "robot.c"
        run("gcc", "-std=c99", "-Wall", "-Werror", "-I.", *sources, "-o", "program", cwd=folder)
        command = [folder / "program"]
    return first.output_of(*command, cwd=folder, path=folder).splitlines()


def run_package(line, folder):
    """The figures, and all that the program printed. A board gets only what the manual copies."""
    target, robot, scene, program, *arguments = line.split()
    files = compiled(robot, target)
    if target == "micropython":
        files = {it: files[it] for it in files if it.startswith(("robot/robot/", "robot/main.py"))}
    write(folder, files)
    folder /= "robot"
    path = os.pathsep.join(map(str, (folder, STAND_INS, PROGRAMS)))
    command = [sys.executable] if target == "linux" else ["micropython", "-X", "heapsize=4M"]
    program = PROGRAMS / program if (PROGRAMS / program).exists() else program
    command += [STAND_INS / f"on_{target}.py", robot, scene, program, *arguments]
    run(*command, cwd=folder, env=os.environ | {"PYTHONPATH": path, "MICROPYPATH": path})
    found = json.loads((folder / "figures.json").read_text())
    return [[*it[:2], robots.rounded(it[2])] for it in found["figures"]], found["said"]


def run_sketch(name, folder):
    """The numbers that it prints on a simulated Uno."""
    elf = uno.build(compiled(SKETCHES[name], "arduino"), PROGRAMS / name / f"{name}.ino", folder)
    said = run("simavr", "-m", "atmega328p", "-f", "16000000", elf)
    return [int(it) for it in re.findall(r"(-?\d+)\.\.", said)]


def copy_files(folder):
    shutil.copytree(FILES, folder, dirs_exist_ok=True)
    shutil.copy(tools.FILES / "dog.urdf", folder)


def run_command(command):
    """Its exit status, and its JSON or CSV. It runs among copies of the files."""
    if "--csv" in command:
        arguments = sys.executable, "-m", "tegc", *command.split()
        return [0, first.output_of(*arguments, cwd=".", path=tools.ROOT).splitlines()]
    return tools.promised(first.run_command(command))


def run_api():
    text = first.output_of(sys.executable, PROGRAMS / "api.py", cwd=FILES, path=tools.ROOT)
    return json.loads(text)


def run_template(name):
    model = tegc.load(FILES / f"{name}.g")
    files = tegc.compile(model, "text", prefix="robot", templates=HERE / "templates")
    heading, *queues = files["robot.txt"].splitlines()
    return [heading, *sorted(queues)]


def write_trace(name, found):
    lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in found.items())
    (TRACES / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):

        def empty():
            return Path(tempfile.mkdtemp(dir=scratch))

        # The other CSV files are timetables, which the commands read.
        models = [it for it in FILES.iterdir() if it.suffix != ".csv" or "route" in it.name]
        write_trace("files", {it.name: first.contents(it) for it in sorted(models)})
        write_trace("posture", {it: run_posture(it, "python", empty()) for it in ROBOTS})
        write_trace("executor", {it: run_executor(it, "c", empty()) for it in NETS})
        write_trace("templates", {it: run_template(it) for it in NETS})
        write_trace("packages", {it: run_package(it, empty())[0] for it in RUNS})
        write_trace("sketches", {it: run_sketch(it, empty()) for it in SKETCHES})
        write_trace("api", run_api())
        copy_files(".")
        write_trace("commands", {it: run_command(it) for it in COMMANDS})
