"""The joints' servos, through their drivers.

A driver has three methods, each of which raises OSError if nothing answers:

    begin(numbers)   Gets ready, and turns no servo off. Returns the present pulse of each of these
                     servos, or None where that is not known.
    write(pulses)    Takes a dict from numbers to pulses. None releases that servo.
    check()          Is called in every frame. It may raise Lost or Ailing.
"""

from .wiring import SERVOS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .interfaces import Drivers


class Lost(Exception):
    """Some servos have no torque, so the robot cannot be laid down gently."""


class Ailing(Exception):
    """The robot must lie down, and still can."""


class Servos:
    def __init__(self, drivers: "Drivers") -> None:
        self.drivers = drivers

    def begin(self) -> "list[float] | None":
        """The angle at which each joint now is, or None unless all are known."""
        found = {}
        for key, driver in self.drivers.items():
            numbers = [it.number for it in SERVOS if it.driver == key]
            found[key] = dict(zip(numbers, driver.begin(numbers)))
        angles = []
        for servo in SERVOS:
            pulse = found[servo.driver][servo.number]
            if pulse is None:
                return None
            angles.append(servo.angle_at_0 + servo.angle_per_pulse * pulse)
        return angles

    def write(self, pulses: "Sequence[int | None]") -> None:
        """One for each joint, or None to release it. A driver that fails does not stop the rest."""
        failure = None
        for key, driver in self.drivers.items():
            try:
                driver.write({it.number: at for it, at in zip(SERVOS, pulses) if it.driver == key})
            except OSError as error:
                failure = error
        if failure:
            raise failure

    def check(self) -> None:
        """Raises OSError only if no driver answers: then it is the bus, and the servos hold on."""
        silent = []
        for driver in self.drivers.values():
            try:
                driver.check()
            except OSError as error:
                silent.append(error)
        if silent:
            raise silent[0] if len(silent) == len(self.drivers) else Lost(str(silent[0]))
