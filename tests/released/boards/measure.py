"""Measures programs for an Uno, with whichever tegc is imported.

As a script, it prints the bytes of the programs that were chosen for being close to the limit.
Given a release's commit, it writes those of that release's sketches that fit.
"""

import functools
import json
import runpy
import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace

import tegc

HERE = Path(__file__).resolve().parent
RELEASED = HERE.parent
FILES = {"b2479b8": "files", "fa3bc53": "fa3bc53/files", "70eef85": "70eef85/files"}
IMU_HEXAPOD = "70eef85/files/hexapod.g"

uno = SimpleNamespace(**runpy.run_path(str(RELEASED / "uno.py")))


def library(path):
    return tegc.compile(tegc.load(RELEASED / path), "arduino")


def sketch(path, name="Walk"):
    """The flash and RAM of a file's own sketch, or of one at a path."""
    return built(tuple(library(path).items()), name)


@functools.cache
def built(files, name):
    with tempfile.TemporaryDirectory() as folder:
        return uno.size(uno.build(dict(files), name, Path(folder)))


def objects(path):
    """The same for the C at -O2, with no section dropped."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        uno.write(folder, tegc.compile(tegc.load(RELEASED / path), "c"))
        uno.run("avr-gcc", "-mmcu=atmega328p", "-O2", "-c", *folder.glob("*.c"), cwd=folder)
        return uno.size(*folder.glob("*.o"))


CHOSEN = {
    "three_gaits": lambda: sketch("boards/three_gaits.g"),
    "three_gaits_imu": lambda: sketch("boards/three_gaits_imu.g"),
    "raised_leg": lambda: sketch("boards/raised_leg.g"),
    "saved_sketch": lambda: sketch("fa3bc53/files/hexapod.g", HERE / "Walk" / "Walk.ino"),
    "saved_imu_sketch": lambda: sketch(IMU_HEXAPOD, HERE / "WalkWithImu" / "WalkWithImu.ino"),
    "objects_at_O2": lambda: objects("files/hexapod.g"),
}


def sketches_that_fit(release):
    for file in sorted((RELEASED / FILES[release]).glob("*.g")):
        path = file.relative_to(RELEASED).as_posix()
        try:
            names = [Path(it).stem for it in library(path) if it.endswith(".ino")]
        except tegc.TegcError:
            continue  # a net has no sketch
        for name in names:
            try:
                flash, ram = sketch(path, name)
            except AssertionError as error:
                print(f"{path} {name} does not build: {str(error)[-300:]}")
                continue
            print(path, name, flash, ram)
            if flash <= uno.FLASH and ram <= uno.RAM:
                yield f"{path}:{name}", [flash, ram]


if __name__ == "__main__":
    for release in sys.argv[1:]:
        lines = (f"{json.dumps(key)}: {json.dumps(it)}" for key, it in sketches_that_fit(release))
        (HERE / f"{release}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
    for label, measure in {} if sys.argv[1:] else CHOSEN.items():
        try:
            print("{}: {:,} of flash, {:,} of RAM".format(label, *measure()))
        except tegc.TegcError:
            print(f"{label}: this release does not read the file")
