"""The driver of servos on the board's own pins."""

import machine


class Pins:
    def __init__(self, hertz: int) -> None:
        self.hertz = hertz
        self.outputs: dict[int, machine.PWM] = {}

    def begin(self, pins: list[int]) -> list[None]:
        return [None] * len(pins)

    def write(self, pulses: "dict[int, int | None]") -> None:
        for pin, pulse_us in pulses.items():
            if pin not in self.outputs:
                self.outputs[pin] = machine.PWM(machine.Pin(pin), freq=self.hertz, duty_u16=0)
            self.outputs[pin].duty_ns((pulse_us or 0) * 1000)

    def check(self) -> None:
        pass
