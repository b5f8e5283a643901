"""Runs a program in the world, on MicroPython's Unix port: ROBOT SCENE PROGRAM."""

import builtins
import sys
import time

import board_machine
import builder
import world

typed, interrupts = [], []


def pause(microseconds):
    world.advance(microseconds)
    if interrupts:
        raise interrupts.pop()


class Time:
    ticks_add, ticks_diff = time.ticks_add, time.ticks_diff
    sleep = staticmethod(lambda seconds: pause(round(seconds * 1e6)))
    sleep_ms = staticmethod(lambda milliseconds: pause(milliseconds * 1000))
    sleep_us = staticmethod(pause)

    @staticmethod
    def ticks_us():
        world.advance(10)
        return time.ticks_add(0, world.now_us)

    @staticmethod
    def ticks_ms():
        return Time.ticks_us() // 1000


class Bytes:
    def read(self, count=1):
        return Sys.stdin.read(count).encode()

    def readinto(self, buffer):
        buffer[:] = self.read(len(buffer))
        return len(buffer)


class Serial:
    buffer = Bytes()

    def read(self, count=1):
        while len(typed) < count:
            pause(2000)
        return "".join(typed.pop(0) for _ in range(count))

    def write(self, text):
        world.show(text)
        return len(text)

    def flush(self):
        pass


class Poll:
    def __init__(self):
        self.streams = []

    def register(self, stream, events=5):
        self.streams.append((stream, events))

    def poll(self, timeout=-1):
        ready = Select.POLLOUT | (Select.POLLIN if typed else 0)
        found = [(stream, events & ready) for stream, events in self.streams if events & ready]
        pause(0 if found else 2000)
        return found

    ipoll = poll


class Select:
    POLLIN, POLLOUT, POLLERR, POLLHUP, poll = 1, 4, 8, 16, Poll


class Sys:
    stdin = stdout = stderr = Serial()

    def __getattr__(self, name):
        return getattr(sys, name)


def show(*values, sep=" ", end="\n", **_):
    world.show(sep.join(str(it) for it in values) + end)


world.listen, world.type_in = lambda: None, typed.extend
world.finish = world.interrupt = lambda: interrupts.append(KeyboardInterrupt())
sys.modules.update(machine=board_machine, time=Time, select=Select, sys=Sys())
builtins.print = show

robot, scene, program = sys.argv[1:]
world.begin(robot, getattr(builder, scene)())
try:
    with open(program) as file:  # noqa: PTH123
        exec(file.read(), {"__name__": "__main__"})
except (KeyboardInterrupt, SystemExit):
    pass
except ZeroDivisionError:
    assert scene == "crash"
world.end()
