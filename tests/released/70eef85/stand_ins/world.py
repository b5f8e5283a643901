"""All that is outside a robot's program: the clock, the chips, the servos and the builder.

Time passes only when the program sleeps, polls or reads its clock. This runs on MicroPython too.
"""

import json
import math

FRAME_US = 20_000
LONGEST_US = 300_000_000
HEXAPOD = [(0x40 + leg % 2, leg // 2 * 4 + joint) for leg in range(6) for joint in range(3)]
WIRINGS = {
    "hexapod": (HEXAPOD, (0x40, 15)),
    "own": ([("own", it) for it in range(18)], ("own", 20)),
    "crawler": ([("pin", it) for it in range(2, 14)], None),
}

now_us = next_frame_us = 0
scene = wiring = None
outputs = {}  # the pulse on each board's channel
said, unread, partial, figures = [], [], "", []
trouble, displayed, display_works = None, (0, 0, 0), True
buses = []  # those that were used
# Each platform sets these.
listen = type_in = finish = interrupt = terminate = None


class Failure(BaseException):
    """Of the scene, which no program may take for a fault of its own."""


def begin(robot, generator):
    global wiring, scene
    wiring, scene = WIRINGS[robot], generator
    next(scene)


def advance(microseconds):
    global now_us, next_frame_us
    now_us += microseconds
    if now_us > LONGEST_US:
        raise Failure("the program does not end")
    while next_frame_us <= now_us:
        next_frame_us += FRAME_US
        play()


def play():
    global scene
    listen()
    try:
        if scene:
            next(scene)
    except StopIteration:
        scene = None
    except Exception as error:
        raise Failure(repr(error)) from None


def end():
    play()
    keep("the scene is over", "exact", scene is None)
    keep("motors left on", "exact", any(pulses()))
    keep("buses", "exact", buses)
    with open("figures.json", "w") as file:  # noqa: PTH123
        json.dump({"figures": figures, "said": said}, file)


def keep(label, kind, value):
    figures.append([label, kind, value])


def show(text):
    global partial
    lines = (partial + text).replace("\r", "").split("\n")
    partial = lines.pop()
    said.extend(lines)
    unread.extend(lines)


def pulses():
    return [outputs.get(it, 0) for it in wiring[0]]


def head():
    return outputs.get(wiring[1], 0)


def break_display():
    global display_works
    display_works = False


class Chip:
    def __init__(self, address):
        self.address, self.registers, self.pointer = address, bytearray(256), 0

    def read(self, count):
        self.pointer += count
        return bytes(self.registers[self.pointer - count : self.pointer])

    def write(self, data):
        self.pointer = data[0]
        for value in data[1:]:
            self.set(self.pointer, value)
            self.pointer += 1


class Pca9685(Chip):
    def __init__(self, address):
        super().__init__(address)
        self.registers[0x00], self.registers[0xFE] = 0x11, 0x1E

    def set(self, register, value):
        if 0xFA <= register <= 0xFD:
            for channel in range(16):
                self.set(6 + 4 * channel + register - 0xFA, value)
        elif register != 0xFE or self.registers[0] & 0x10:
            self.registers[register] = value
            if 6 <= register < 70:
                self.drive((register - 6) // 4)
            elif register == 0:
                for channel in range(16):
                    self.drive(channel)

    def drive(self, channel):
        on_low, on_high, low, high = self.registers[6 + 4 * channel : 10 + 4 * channel]
        steps = ((high << 8 | low) - (on_high << 8 | on_low)) % 4096
        off = (self.registers[0] | high) & 0x10
        outputs[self.address, channel] = (
            0 if off else round(steps * (self.registers[0xFE] + 1) / 25)
        )


class Mpu6050(Chip):
    """It lies level, with a little noise."""

    def __init__(self, address):
        super().__init__(address)
        self.registers[0x6B], self.registers[0x75], self.readings = 0x40, 0x68, 0

    def set(self, register, value):
        self.registers[register] = value & 0x7F if register == 0x6B else value

    def read(self, count):
        self.readings += 1
        words = [round(4 * math.sin(2.4 * self.readings + it)) for it in range(7)]
        words[2] += 16384 >> (self.registers[0x1C] >> 3 & 3)
        for index, word in enumerate([0] * 7 if self.registers[0x6B] & 0x40 else words):
            self.registers[0x3B + 2 * index] = word >> 8 & 0xFF
            self.registers[0x3C + 2 * index] = word & 0xFF
        self.registers[0x3A] = 1  # a reading is ready
        return super().read(count)


CHIPS = {0x40: Pca9685(0x40), 0x41: Pca9685(0x41), 0x68: Mpu6050(0x68)}


def chip(bus, address):
    if bus not in buses:
        buses.append(bus)
    if address not in CHIPS:
        raise OSError(5, "no chip has this address")
    return CHIPS[address]
