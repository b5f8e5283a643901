"""Runs a program in the world, as on a Raspberry Pi: ROBOT SCENE PROGRAM ARGUMENTS...

The program is a script, or `robot` for the command that pip would install.
"""

import os
import pkgutil
import runpy
import select
import signal
import sys
import threading
import time
import tomllib
from pathlib import Path

import builder
import world

robot, scene, *sys.argv = sys.argv[1:]
sys.modules["tegc"] = None  # the package does not need it
real_select, real_sleep = select.select, time.sleep

if scene == "keyboard":
    keys, terminal = screen, _ = os.openpty()
    os.dup2(terminal, 0), os.dup2(terminal, 1)
else:
    (stdin, keys), (screen, stdout) = os.pipe(), os.pipe()
    os.dup2(stdin, 0), os.dup2(stdout, 1)


def listen():
    if scene == "keyboard":
        real_sleep(0.0002)  # a terminal passes its bytes on a little later
    while real_select([screen], [], [], 0)[0]:
        text = os.read(screen, 4096).decode()
        if "\x1b[6n" in text:
            world.type_in("\x1b[1;1R")
        world.show(text.replace("\x1b[6n", ""))


def sleep(seconds):
    if threading.current_thread() is threading.main_thread():
        world.advance(round(seconds * 1e6))
    else:
        real_sleep(seconds)


def clock():
    if threading.current_thread() is threading.main_thread():
        world.advance(1)
    return world.now_us / 1e6


def wait_for(readers, writers, errors, timeout=None):
    if not timeout:
        return real_select(readers, writers, errors, timeout)
    if not any(ready := real_select(readers, writers, errors, 0)):
        sleep(timeout)
    return ready


time.sleep, select.select = sleep, wait_for
time.monotonic = time.perf_counter = clock
time.monotonic_ns = time.perf_counter_ns = lambda: round(clock() * 1e9)
signal.signal(signal.SIGINT, signal.default_int_handler)
world.listen, world.type_in = listen, lambda text: os.write(keys, text.encode())
world.finish = lambda: os.close(keys)
world.interrupt = lambda: signal.raise_signal(signal.SIGINT)
world.terminate = lambda: signal.raise_signal(signal.SIGTERM)

world.begin(robot, getattr(builder, scene)())
status = 0
try:
    if sys.argv[0] == "robot":
        scripts = tomllib.loads(Path("pyproject.toml").read_text())["project"]["scripts"]
        sys.exit(pkgutil.resolve_name(scripts["robot"])())
    runpy.run_path(sys.argv[0], run_name="__main__")
except SystemExit as stop:
    status = 1 if isinstance(stop.code, str) else stop.code or 0
except ZeroDivisionError:
    assert scene == "crash"
if scene in ("commands", "calibrate", "fault"):
    world.keep("status", "exact", status)
world.end()
