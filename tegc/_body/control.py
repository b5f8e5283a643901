"""The loop that runs the controller, and the sensors that feed it. Seconds and hertz."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple


class Imu(NamedTuple):
    """Which of the chip's own axes, such as "-y", point along the body's."""

    model: str
    forward: str
    up: str

    @property
    def body_axes(self) -> tuple[tuple[int, int], ...]:
        """For the body's x, y and z: the chip's axis that lies along it, and which way round."""
        (x, x_sign), (z, z_sign) = (
            ("xyz".index(it[-1]), -1 if it[0] == "-" else 1) for it in (self.forward, self.up)
        )
        handed = 1 if (z + 1) % 3 == x else -1
        return (x, x_sign), (3 - x - z, x_sign * z_sign * handed), (z, z_sign)


@dataclass(frozen=True)
class Control:
    """The defaults are those of a file that does not say: a prompt loop, with every sensor."""

    declared: bool = False
    rate: float | None = None
    delay: float | None = None  # from a command to its servo
    has_imu: bool = True
    has_contacts: bool = True
    prompt_latency: float = 0.0  # of a swing: the most for which a gait waits for its feet
    imu: Imu | None = None
    contact_pins: tuple[int | None, ...] = ()  # for each leg, if any has one

    @property
    def period(self) -> float:
        return 1 / self.rate if self.rate else 0.0

    @property
    def latency(self) -> float:
        """From a command to the tick that reads its effect.

        A reading is taken to come back in half the delay, and then waits for up to a period.
        """
        return 1.5 * (self.delay or 0.0) + self.period

    def is_prompt(self, swing: float) -> bool:
        return self.has_contacts and self.latency <= self.prompt_latency * swing
