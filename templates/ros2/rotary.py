"""The node of a robot with rotary legs. `walker.py` lists its topics."""

from math import remainder, tau

from .walker import Walker, spin


class Walk(Walker):
    def __init__(self) -> None:
        super().__init__()
        self.angles = self.motion.angles()

    def step(self, elapsed_us: int) -> None:
        self.motion.run(self.controller, elapsed_us)
        # A position controller must see each leg turn on and on, and never jump back a whole turn.
        pairs = zip(self.angles, self.motion.angles(), strict=True)
        self.angles = [was + remainder(now - was, tau) for was, now in pairs]
        self.command(self.angles, elapsed_us)


def main() -> None:
    spin(Walk)
