"""One walk: the firmware and the world, taking turns."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from tegc._base.errors import Position, TegcError
from tegc._base.progress import progress
from tegc._body.body import Jointed
from tegc._body.robot import foot_radius
from tegc._gaits.gait import Gait
from tegc._model.model import Model
from tegc._simulation.models.load import Description, load_description
from tegc._simulation.physics.box import box_rig
from tegc._simulation.physics.course import STILL, Course, Velocity
from tegc._simulation.physics.firmware import Firmware
from tegc._simulation.physics.ground import GROUNDS, Level
from tegc._simulation.physics.hardware import on_ideal_hardware, taken_as_ideal, tick_us
from tegc._simulation.physics.outcome import Meter, Outcome
from tegc._simulation.physics.real import real_rig
from tegc._simulation.physics.real_rotary import rotary_rig
from tegc._simulation.physics.sensors import IdealSensors, RealSensors
from tegc._simulation.physics.world import World

_IDEAL_GIVE_UP = Fraction(3, 10)  # seconds, in a gait that would wait for ever
_MOST_LEGS = 60


class Walk:
    def __init__(
        self,
        model: Model,
        course: Course,
        firmware: Firmware | None = None,
        description: Description | None = None,
    ) -> None:
        """The last two spare the time of making them again."""
        self.world = world_for(model, course, description)
        self._gaits, running = model.gaits, _as_ideal(model) if course.ideal else model
        self.firmware = firmware or Firmware(running)
        self.world.settle(self.firmware.angles())
        robot, motors = running.gaits[0].robot, self.world.rig.servos.motors
        self._control, self._tick_us = robot.control, tick_us(robot)
        self._sensors = IdealSensors(self.world)
        if robot.control.declared:
            self._sensors = RealSensors(self.world, self.world.delay, course.seed)
        torque_known = all(math.isfinite(it.torque) for it in motors)
        self.meter = Meter(self.world, model.gaits, taken_as_ideal(robot, course, torque_known))
        self.course = course
        self._switches = sorted(course.switches, key=lambda switch: switch[0])
        self.command(course.gait, course.velocity_in(course.gait))

    def command(self, gait: Gait | None, velocity: Velocity) -> None:
        self.gait, self.velocity = gait, velocity
        self.firmware.command(self._gaits.index(gait) + 1 if gait else 0, velocity)

    def tick(self) -> None:
        world, course = self.world, self.course
        while self._switches and self._switches[0][0] <= self.meter.time:
            _, gait = self._switches.pop(0)
            self.command(gait, course.velocity_in(gait) if gait else STILL)
        control, sensors, reads = self._control, self._sensors, not course.open_loop
        contacts = sensors.contacts() if reads and control.has_contacts else None
        attitude = sensors.attitude() if reads and control.has_imu and course.levelling else None
        self.firmware.tick(self._tick_us, contacts, attitude)
        world.drive(self.firmware.angles(), world.tick)
        self.meter.read(self.firmware.gait, self.velocity, self.firmware.velocity())

    def finish(self, *watchers: Callable[[Walk], bool | None], quietly: bool = False) -> Outcome:
        """Walks until the course ends, the robot falls or a watcher returns True."""
        duration = self.course.duration
        with progress("walking") as show:
            while True:
                self.tick()
                enough = [watch(self) for watch in watchers]
                if (
                    any(enough)
                    or self.world.fell
                    or self.meter.time > duration - self.world.tick / 2
                ):
                    return self.meter.outcome()
                if not quietly:
                    show(f"{self.meter.time:.1f} of {duration:g} s")


def world_for(model: Model, course: Course, description: Description | None = None) -> World:
    robot, position = model.gaits[0].robot, Position(model.file)
    if robot.motion is None or robot.feet is None:
        fix = "add a block such as `motion rotary { radius = 70mm; sweep = 45deg }`"
        raise TegcError("the file does not say how the legs are built", position, fix)
    if len(robot.legs) > _MOST_LEGS:
        raise TegcError(f"walking has a limit of {_MOST_LEGS} legs", position)
    robot = on_ideal_hardware(robot) if course.ideal else robot
    assert robot.motion is not None
    if course.body is not None and description is None:
        description = load_description(course.body, course.xacro)
    if description is None:
        rig = box_rig(robot, robot.motion, course)
    elif isinstance(robot.motion, Jointed):
        rig = real_rig(robot, robot.motion, description, course)
    else:
        rig = rotary_rig(robot, robot.motion, description, course)
    stiffness = rig.servos.stiffness * course.variation.stiffness
    rig = replace(rig, servos=replace(rig.servos, stiffness=stiffness))
    kind, size = course.ground or ("", 0.0)
    # The ground's scale is how far a leg reaches, which for a rotary one is across its circle.
    reach = rig.length * (1 if course.ideal or isinstance(robot.motion, Jointed) else 2)
    ground = GROUNDS.get(kind, Level)(size, course.seed, foot_radius(robot), reach)
    delay = (robot.control.delay or 0.0) * course.variation.delay
    return World(rig, ground, tick_us(robot) * 1e-6, delay, course.variation)


def _as_ideal(model: Model) -> Model:
    robot = on_ideal_hardware(model.gaits[0].robot)
    gaits = []
    for gait in model.gaits:
        give_up = _IDEAL_GIVE_UP if gait.written_give_up is None else gait.written_give_up
        gaits.append(replace(gait, robot=robot, written_give_up=give_up))
    return replace(model, systems=tuple(gaits), robot=robot)
