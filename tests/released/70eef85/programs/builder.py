"""What a builder types and does to a running robot, and what the manual says then happens.

A scene is a generator. It yields to let a frame of 20 ms pass, and keeps its figures in the world.
This runs on MicroPython too.
"""

import world
from world import keep


def wait(seconds):
    for _ in range(round(seconds * 50)):
        yield


def until(condition):
    for _ in range(3000):
        if condition():
            return
        yield
    raise AssertionError("nothing came of waiting, after: " + " / ".join(world.said))


def hear(*starts):
    """The next line that starts so. The program may print others."""

    def heard():
        while world.unread and not any(world.unread[0].startswith(it) for it in starts):
            world.unread.pop(0)
        return world.unread

    yield from until(heard)
    return world.unread.pop(0)


def send(line):
    world.type_in(line + "\n")
    return (yield from hear("ok", "?"))


def ask(line):
    keep("answer to " + line, "exact", (yield from send(line)))


def all_off():
    return not any(world.pulses())


def stand():
    yield from hear("ready")
    yield from wait(2)
    keep("standing", "pulse", world.pulses())


def keep_walking(line, seconds=5):
    for _ in range(seconds):
        assert (yield from send(line)) == "ok"
        yield from wait(1)


def way_down():
    """Whether the motors moved before they went off, and for longer than a drop takes."""
    start_us, start, last = world.now_us, world.pulses(), world.pulses()
    while not all_off():
        last = world.pulses() if all(world.pulses()) else last
        yield
    moved = max(abs(a - b) for a, b in zip(start, last))  # noqa: B905
    return "lies down" if moved > 100 and world.now_us - start_us > 300_000 else "drops"


def leave(act):
    """The program may exit as soon as the motors are off, and the world then ends the scene."""
    act()
    keep("in the end it", "exact", (yield from way_down()))


def commands():
    yield from stand()
    for line in "p 5 0 10", "p", "f 1 20 0 40", "f 1":
        yield from ask(line)
        yield from wait(4)
        keep("after " + line, "pulse", world.pulses())
    for line in "g 2", "g 9", "g 0", "v fast", "v 1 2 3 4", "f 9 0 0 10":
        yield from ask(line)
    yield from keep_walking("v 60")
    keep("velocity", "speed", world.displayed[0])
    keep("the head", "pulse", world.head())
    yield from wait(0.5)
    keep("before the watchdog", "speed", world.displayed[0])
    yield from wait(6)
    keep("after the watchdog", "exact", max(abs(it) for it in world.displayed) < 0.001)
    yield from ask("r")
    keep("on r it", "exact", (yield from way_down()))
    yield from hear("resting")
    yield from ask("v 50")
    yield from ask("u")
    yield from stand()
    yield from ask("x")
    yield from wait(0.1)
    keep("off after x", "exact", all_off())
    yield from ask("u")
    yield from stand()
    yield from leave(world.finish)


def own_driver():
    yield from stand()
    yield from ask("p 0 0 15 0 -5 0")
    yield from wait(4)
    keep("posed", "pulse", world.pulses())
    yield from ask("p")
    yield from keep_walking("v 30 -10 10")
    keep("velocity", "speeds", list(world.displayed))
    keep("the head", "pulse", world.head())
    yield from ask("v")
    yield from wait(4)
    for trouble in "hot", "flat", "unplugged":
        world.trouble = trouble
        yield from hear("stopped:")
        if trouble == "unplugged":
            yield from wait(0.5)
            world.trouble = None
        keep("when " + trouble + " it", "exact", (yield from way_down()))
        world.trouble = None
        yield from wait(1)
        yield from ask("v 30")
        yield from ask("u")
        yield from hear("ready")
    yield from leave(world.interrupt)


def fault():
    """The driver knows where its servos are, so they start from there."""
    held = [1500, 1800, 1700] * 6
    world.outputs.update({("own", it): held[it] for it in range(18)})
    yield from until(lambda: world.pulses() != held)
    jump = max(abs(a - b) for a, b in zip(held, world.pulses()))  # noqa: B905
    keep("starts where it is", "exact", jump < 60)
    yield from stand()
    world.trouble = "hot"
    yield from hear("stopped:")
    yield from way_down()
    world.finish()


def crash():
    yield from stand()
    yield from leave(world.break_display)


def terminate():
    yield from stand()
    yield from leave(world.terminate)


def stand_and_rest():
    yield from stand()
    yield from leave(world.interrupt)


def keyboard():
    yield from stand()
    for keys in "w", "ss", "wq", "ee", "qa", "dd", " ":
        world.type_in(keys)
        yield from wait(3)
        ways = [(it > 0.002) - (it < -0.002) for it in world.displayed]
        keep("after the keys " + keys, "exact", ways)
    world.type_in("r")
    keep("on r it", "exact", (yield from way_down()))
    world.type_in("u")
    yield from hear("ready")
    world.type_in("x")
    yield from wait(0.1)
    keep("off after x", "exact", all_off())
    world.interrupt()


def calibrate():
    yield from hear("LF.hip")
    keep("centred", "pulse", world.pulses())
    for keys in "++++", "n---", "w", "r", "n", "b", "s":
        world.type_in(keys + "\n")
        yield from wait(3)
    keep("trimmed", "pulse", world.pulses())
    world.type_in("p\n")
    keep("trims", "exact", (yield from hear("leg LF")))
    keep("direction", "exact", (yield from hear("joint LF.thigh")))
    world.finish()
