"""Stands in for MicroPython's `machine`, on the world's chips and pins."""

import world


class Pin:
    IN, OUT, PULL_UP = 0, 1, 2

    def __init__(self, number, *_, **__):
        self.number = number

    def value(self, *_):
        return 1


class PWM:
    def __init__(self, pin, *, freq=50, duty_u16=0, duty_ns=0):
        self.key, self.hertz = ("pin", pin.number), freq
        self.duty_ns(duty_ns) if duty_ns else self.duty_u16(duty_u16)

    def freq(self, hertz):
        self.hertz = hertz

    def duty_ns(self, width):
        world.outputs[self.key] = round(width / 1000)

    def duty_u16(self, part):
        self.duty_ns(part / 65535 * 1e9 / self.hertz)

    def deinit(self):
        self.duty_ns(0)


class I2C:
    def __init__(self, bus=0, **_):
        self.bus = bus

    def scan(self):
        return sorted(world.CHIPS)

    def writeto(self, address, data, stop=True):
        world.chip(self.bus, address).write(bytes(data))
        return len(data)

    def readfrom(self, address, count, stop=True):
        return world.chip(self.bus, address).read(count)

    def readfrom_into(self, address, buffer, stop=True):
        buffer[:] = self.readfrom(address, len(buffer))

    def writeto_mem(self, address, register, data):
        self.writeto(address, bytes([register]) + bytes(data))

    def readfrom_mem(self, address, register, count):
        self.writeto(address, bytes([register]))
        return self.readfrom(address, count)

    def readfrom_mem_into(self, address, register, buffer):
        buffer[:] = self.readfrom_mem(address, register, len(buffer))
