"""A robot on a bench: devices on an I²C bus, servos that follow them, and perhaps a body."""

import numpy as np

from tests.kit.tools import need_module
from tests.targets.programs.mpu6050 import Mpu6050
from tests.targets.programs.pca9685 import Pca9685

FRAME_US = 20_000


def angles_of(model, pulses):
    """As a servo reads them: its range of pulses spans its travel. None is a servo that is limp."""
    servos = (joint.servo for joint in model.robot.motion.joints)
    return [
        at and it.centre + it.travel * ((at - it.trim - it.pulse[0]) / np.ptp(it.pulse) - 0.5)
        for it, at in zip(servos, pulses, strict=True)
    ]


class Body:
    """A robot in MuJoCo that begins lying limp."""

    def __init__(self, model, **course):
        self.mujoco = need_module("mujoco")
        from tegc._simulation.physics.motors import actuator_layout
        from tegc._simulation.physics.walk import Course, world_for

        self.world = world_for(model, Course(model.gaits[0], **course))
        self.motor_of = actuator_layout(self.world.rig)[0]
        self.forces = self.world.model.actuator_forcerange.copy()
        self.targets = list(self.world.rig.neutral)
        self.velocity, self.turn, self.felt = np.zeros(3), np.zeros(3), np.array([0, 0, 1])
        self.world.settle(self.targets)
        self.standing = self.world.position[2]
        for _ in range(150):
            self.step([None] * len(self.targets))

    def step(self, angles):
        world, was, facing = self.world, self.world.position, self.world.rotation
        limp = np.array([it is None for it in angles])
        world.model.actuator_forcerange[:] = self.forces * ~limp[self.motor_of, None]
        self.targets = np.where(limp, self.targets, angles).astype(float)
        world.drive(self.targets, FRAME_US * 1e-6)
        # Each is the mean over the frame, which is about what the chip's 20 Hz filter gives.
        velocity, turned = (world.position - was) * 50, facing.T @ world.rotation
        self.felt = world.rotation.T @ ((velocity - self.velocity) * 50 / 9.81 + [0, 0, 1])
        self.turn = (turned - turned.T)[[2, 0, 1], [1, 2, 0]] * 25
        self.velocity = velocity

    @property
    def angles(self):
        return [self.world.data.joint(it).qpos[0] for it in self.world.rig.joints]

    @property
    def state(self):
        """x, y and z; the speed upwards; the tilt and the yaw; and whether it lies on its belly."""
        world = self.world
        return *world.position, self.velocity[2], world.tilt, world.attitude[2], world.trunk_down


class Bench:
    """Each (seconds, function) of `events` is called with it, when that time comes."""

    def __init__(self, model, body=None, events=(), imu=None, clocks=None):
        self.model, self.body, self.events = model, body, sorted(events, key=lambda it: it[0])
        self.outputs = [joint.servo.output for joint in model.robot.motion.joints]
        boards = {it.board for it in self.outputs if it.board}
        self.devices = {it: Pca9685((clocks or {}).get(it, 25)) for it in boards}
        self.imu = self.devices[0x68] = imu or Mpu6050()
        if body:
            self.imu.feels = lambda: (body.felt, body.turn)
        self.unplugged, self.stalled, self.time_us = set(), False, 0
        self.pulses, self.track, self._pointers = [], [], {}

    def advance(self, time_us):
        """The servos take their pulses every 20 ms."""
        while (len(self.pulses) + 1) * FRAME_US <= time_us:
            on = (self.devices.get(it.board) for it in self.outputs)
            pulses = [b and b.pulse_us(it.number) for b, it in zip(on, self.outputs, strict=True)]
            self.pulses.append(pulses)
            if self.body:
                self.body.step(angles_of(self.model, pulses))
                self.track.append(self.body.state)
        self.time_us = time_us
        while self.events and self.events[0][0] * 1e6 <= time_us:
            self.events.pop(0)[1](self)

    def answers(self, address):
        return address in self.devices and address not in self.unplugged and not self.stalled

    def write(self, address, data):
        self._pointers[address] = data[0]
        self.devices[address].receive(self.time_us, data[0], data[1:])

    def read(self, address, count):
        return self.devices[address].read(self._pointers[address], count)

    # As MicroPython's I2C

    def writeto_mem(self, address, register, values):
        if not self.answers(address):
            raise OSError(5, "Input/output error")
        self.time_us += 150
        self.write(address, [register, *values])

    def readfrom_mem(self, address, register, count):
        self.writeto_mem(address, register, b"")
        return self.read(address, count)

    def between(self, start, end=1e3):
        """The pulses of those seconds, by frame and joint, with NaN for none."""
        return np.array(self.pulses[round(start * 50) : round(end * 50)], float)

    def at(self, seconds):
        return np.array(self.track[round(seconds * 50) - 1])
