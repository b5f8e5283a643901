"""Stands in for a robot's firmware: the generated code, and the few lines around it."""

from __future__ import annotations

from typing import Any

from tegc._body.leg import Vector
from tegc._gaits.gait import Gait
from tegc._model.model import Model
from tegc._simulation.physics.course import Velocity
from tegc._targets.generate import generate


class Firmware:
    """The generated Python, unless it is given other objects with the same calls."""

    def __init__(self, model: Model, controller: Any = None, motion: Any = None) -> None:
        if controller is None:
            files = generate(model, "python", "robot")
            controller = _load(files["robot.py"])["Controller"]()
            motion = _load(files["robot_motion.py"])["Motion"]()
        self._controller, self._motion, self._gaits = controller, motion, model.gaits
        self._legs = range(len(model.gaits[0].robot.legs))

    def afresh(self) -> Firmware:
        """The same code, as at power-up."""
        self._controller.init()
        self._motion.init()
        return self

    @property
    def gait(self) -> Gait | None:
        number = self._controller.current_gait()
        return self._gaits[number - 1] if number else None

    def swinging(self) -> list[bool]:
        return [self._controller.in_swing(leg) for leg in self._legs]

    def angles(self) -> list[float]:
        return list(self._motion.angles())

    def velocity(self) -> Velocity:
        forward, left, turn = self._motion.velocity()
        return forward, left, turn

    def command(self, gait: int, velocity: Velocity) -> None:
        """Gait 0 leaves the choice to `run`."""
        self._motion.prefer(gait)
        self._motion.set_velocity(*velocity)

    def tick(self, elapsed_us: int, contacts: list[bool] | None, attitude: Vector | None) -> None:
        controller = self._controller
        for leg, touching in enumerate(contacts or ()):
            controller.set_contact(leg, touching)
        if attitude:
            self._motion.set_attitude(*attitude)
        self._motion.run(controller, elapsed_us)


def _load(source: str) -> dict[str, Any]:
    """This code is ours: all that it takes from a user is numbers, and names as literals."""
    namespace: dict[str, Any] = {}
    exec(compile(source, "<generated>", "exec"), namespace)
    return namespace
