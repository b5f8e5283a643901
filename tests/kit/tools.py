"""Finding and running other programs."""

import importlib
import os
import shutil
import subprocess

import pytest

STRICT = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Werror"]
COMPILERS = {
    "gcc": ["gcc"],
    "clang": ["clang"],
    "avr": ["avr-gcc", "-mmcu=atmega328p"],
    "arm": ["arm-none-eabi-gcc", "-mcpu=cortex-m0", "-mthumb"],
}


def lacking(reason):
    """Users may lack a toolchain, but CI may not."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def need(*programs):
    for program in programs:
        if not shutil.which(program):
            lacking(f"{program} is not installed")


def need_module(name):
    try:
        return importlib.import_module(name)
    except ImportError:
        return lacking(f"the Python package {name} is not installed")


def run(*command, **options):
    """The output of a program that must succeed."""
    need(str(command[0]))
    done = subprocess.run(
        [str(part) for part in command], capture_output=True, text=True, timeout=600, **options
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
