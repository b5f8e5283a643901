"""The library of a builder's servo board, which also has a display."""

import world


def unplugged():
    return world.trouble == "unplugged"


def trouble():
    if unplugged():
        raise OSError("my board does not answer")
    return world.trouble


def get_pulse(channel):
    trouble()
    return world.outputs.get(("own", channel), 0)


def set_pulse(channel, pulse):
    trouble()
    world.outputs["own", channel] = pulse


def display(values):
    if not world.display_works:
        raise ZeroDivisionError("a bug in the builder's code")
    world.displayed = tuple(values)
