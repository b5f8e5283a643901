"""A body on its ground, in MuJoCo: angles go in, and contacts and attitude come out."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Sequence
from typing import Any

import numpy as np

from tegc._base.errors import TegcError
from tegc._body.tuning import GRAVITY
from tegc._simulation.models.library import import_mujoco
from tegc._simulation.models.load import compiled
from tegc._simulation.physics.course import Variation
from tegc._simulation.physics.ground import Level
from tegc._simulation.physics.motors import actuator_layout, add_motors, offset_braking
from tegc._simulation.physics.rig import ORIGIN, Rig, foot_site
from tegc._simulation.physics.scenery import add_scenery
from tegc.maxplus._arrays import Floats

_LONGEST_TIMESTEP = 0.002
_TRIM = 2  # times its play: the most by which a builder leaves a joint out of true
_FALLEN = math.radians(45)
_SETTLING = 0.4  # seconds
_UPWARD = 0.5  # of a contact's normal: a foot's switch is not pressed by a push from the side


class World:
    """Angles are motor angles, leg by leg from hip to foot, as `angles()` gives them."""

    def __init__(
        self, rig: Rig, ground: Level, tick: float, delay: float, variation: Variation
    ) -> None:
        """Time passes in ticks. A command takes `delay` to reach its motors."""
        steps = math.ceil(round(tick / _LONGEST_TIMESTEP, 6))
        self.tick, self._delay_steps = tick, round(delay * steps / tick)
        self.delay = delay
        self._mujoco = mujoco = import_mujoco()
        self.rig, self.ground = rig, ground
        self.model = model = compiled(_assembled(rig, ground, tick / steps))
        _vary(model, variation)
        offset_braking(model, rig)
        self.weight = GRAVITY * float(model.body_subtreemass[1])
        self.data = mujoco.MjData(model)
        self._origin = self.data.site(ORIGIN)
        self._feet = [model.site(foot_site(leg)).id for leg in range(len(rig.legs))]
        self._addresses = [model.joint(name).qposadr[0] for name in rig.joints]
        # A piece is a link with all that is fixed to it. The trunk's is 1.
        self._pieces: list[int] = model.body_weldid[model.geom_bodyid].tolist()
        self._shanks = {int(model.joint(it[-1]).bodyid[0]): leg for leg, it in enumerate(rig.legs)}
        links = {model.joint(it).bodyid[0]: n for n, leg in enumerate(rig.legs) for it in leg}
        self.leg_of = {geom: links[it] for geom, it in enumerate(self._pieces) if it in links}
        self._is_ground: list[bool] = (model.body_rootid[model.geom_bodyid] != 1).tolist()
        self._dofs = [model.joint(name).dofadr[0] for name in rig.joints]
        self._motor_of, self._offsets = actuator_layout(rig)
        self._to_motors = np.eye(len(rig.joints))  # from the joints' angles
        for knee, pushrod in rig.pushrods.items():
            self._to_motors[knee, knee - 1] = pushrod.coupling
        self._brakings = np.array([it.braking for it in rig.servos.motors])
        plays = np.array([it.play for it in rig.servos.motors])
        self._trims = (
            _TRIM * plays * np.random.default_rng([ground.seed, 0]).uniform(-1, 1, len(plays))
        )
        self._in_transit: deque[tuple[int, Floats]] = deque()  # each command, and when it arrives
        self._step, self._angles, self._followed = 0, np.array(rig.neutral), (0.0, 0.0)
        self.contacts = [False] * len(rig.legs)  # whether each foot stands on the ground
        self._touches: list[tuple[int, int]] = []  # each such contact's leg and number
        self.trunk_down, self._trunk_down_time = False, 0.0
        ground.follow(self.data, 0, 0)
        self._stand_up()

    def pose(self, angles: Sequence[float] | Floats) -> None:
        """Puts the motors at these angles, with no time passing."""
        self._angles = np.array(angles)
        self.data.qpos[self._addresses] = np.linalg.solve(self._to_motors, self._angles)
        self._send(self._angles)
        self._mujoco.mj_forward(self.model, self.data)

    def settle(self, angles: Sequence[float]) -> None:
        """Lets the robot take its weight in this pose, before a walk."""
        self.pose(angles)
        self.drive(angles, _SETTLING)

    def drive(self, angles: Sequence[float], seconds: float) -> None:
        """Sends the motors these angles, and lets whole timesteps pass."""
        servos, data = self.rig.servos, self.data
        end = self._step + round(seconds / self.model.opt.timestep)
        change = _wrapped(np.asarray(angles) - self._angles)
        self._angles = np.asarray(angles)
        lead = change * (servos.feeds_forward * servos.lag / seconds)
        self._in_transit.append((self._step + self._delay_steps, self._angles + lead))
        while self._in_transit and self._in_transit[0][0] < end:
            arrival, command = self._in_transit.popleft()
            self._run_to(arrival)
            self._send(command)
        self._run_to(end)
        if data.warning[self._mujoco.mjtWarning.mjWARN_BADQACC].number:
            fix = "try softer servos, and check the model's masses"
            raise TegcError("the simulation of this body became unstable", None, fix)
        self._feel()
        self._trunk_down_time = (self._trunk_down_time + seconds) * self.trunk_down
        x, y, _ = self.position
        if math.dist((x, y), self._followed) > self.ground.cell / 4:
            self.ground.follow(data, x, y)
            self._followed = x, y

    @property
    def position(self) -> Floats:
        return np.array(self._origin.xpos)

    @property
    def rotation(self) -> Floats:
        return np.array(self._origin.xmat).reshape(3, 3)

    @property
    def attitude(self) -> tuple[float, float, float]:
        """Roll, pitch and yaw, as an IMU reads them."""
        xx, _, _, yx, _, _, zx, zy, zz = self._origin.xmat.tolist()
        return math.atan2(zy, zz), math.atan2(-zx, math.hypot(zy, zz)), math.atan2(yx, xx)

    @property
    def tilt(self) -> float:
        return math.acos(min(max(self._origin.xmat[8], -1), 1))

    @property
    def fell(self) -> bool:
        return self._trunk_down_time > self.rig.belly_time or self.tilt > _FALLEN

    @property
    def torque(self) -> float:
        """The most that any servo is giving."""
        return float(np.abs(self.torques).max())

    @property
    def torques(self) -> Floats:
        pushes = np.bincount(self._motor_of, self.data.actuator_force)
        return np.asarray(pushes - self._brakings * (self._to_motors @ self.data.qvel[self._dofs]))

    def foot_forces(self) -> list[float]:
        """How hard each foot presses on the ground, in newtons."""
        forces, wrench = [0.0] * len(self._feet), np.zeros(6)
        for leg, number in self._touches:
            self._mujoco.mj_contactForce(self.model, self.data, number, wrench)
            forces[leg] += float(wrench[0])
        return forces

    def skeleton(self) -> list[Floats]:
        """For each leg, its joints and then its foot."""
        return [
            np.array([*(self.data.joint(it).xanchor for it in joints), self.data.site_xpos[foot]])
            for joints, foot in zip(self.rig.legs, self._feet, strict=True)
        ]

    def _send(self, angles: Floats) -> None:
        """A motor takes its error the short way round, so a rotary leg goes on round."""
        now = self._to_motors @ self.data.qpos[self._addresses]
        targets = now + _wrapped(angles + self._trims - now)
        self.data.ctrl[:] = targets[self._motor_of] + self._offsets

    def _run_to(self, step: int) -> None:
        if step > self._step:
            self._mujoco.mj_step(self.model, self.data, step - self._step)
            self._step = step

    def _stand_up(self) -> None:
        """Turns and moves the trunk until the origin is level, facing x, over the start."""
        neutral = self._to_motors @ self.rig.neutral
        self.pose(neutral)
        turn, free = np.zeros(4), self.data.qpos
        self._mujoco.mju_mat2Quat(turn, self.rotation.T.ravel())
        self._mujoco.mju_mulQuat(free[3:7], turn, free[3:7].copy())
        self.pose(neutral)
        free[:3] += (0, 0, self.rig.height) - self.position
        self.pose(neutral)

    def _feel(self) -> None:
        contact, feet = self.data.contact, self.data.site_xpos[self._feet].tolist()
        normals = contact.frame[:, 2].tolist()  # from the first geom to the second
        self.contacts, self._touches, self.trunk_down = [False] * len(feet), [], False
        found = zip(contact.geom.tolist(), normals, contact.pos.tolist(), strict=True)
        for number, (pair, up, at) in enumerate(found):
            geom, up = (pair[1], up) if self._is_ground[pair[0]] else (pair[0], -up)
            leg = self._shanks.get(self._pieces[geom])
            self.trunk_down |= self._pieces[geom] == 1
            if leg is not None and up > _UPWARD and math.dist(at, feet[leg]) < self.rig.length / 3:
                self.contacts[leg] = True
                self._touches.append((leg, number))


def _vary(model: Any, variation: Variation) -> None:
    if variation.friction:
        model.geom_friction[:, 0] = variation.friction
    if variation.mass != 1:
        model.body_mass[:] *= variation.mass
        model.body_inertia[:] *= variation.mass
        import_mujoco().mj_setConst(model, import_mujoco().MjData(model))


def _wrapped(angles: Floats) -> Floats:
    return (angles + math.pi) % math.tau - math.pi


def _assembled(rig: Rig, ground: Level, timestep: float) -> Any:
    mujoco, spec = import_mujoco(), rig.spec.copy()
    spec.option.timestep, spec.option.gravity = timestep, (0, 0, -GRAVITY)
    spec.option.integrator = mujoco.mjtIntegrator.mjINT_IMPLICITFAST
    spec.option.disableflags = spec.option.enableflags = 0
    for geom in spec.geoms:  # the robot meets the ground, and never itself
        geom.contype, geom.conaffinity = int(bool(geom.contype or geom.conaffinity)), 0
    ground.lay(spec)
    _, *slabs = spec.worldbody.bodies
    paving = [geom for body in (spec.worldbody, *slabs) for geom in body.geoms]
    for geom in paving:  # over whatever the model's defaults gave it
        geom.contype, geom.conaffinity, geom.condim, geom.margin = 0, 1, 3, 0
        geom.friction[0], geom.priority, geom.meshname = 1, 0, ""
    for geom in spec.geoms:
        if not geom.priority:  # which is how a model insists on its own contacts
            geom.solref = rig.give, 1
    add_scenery(spec, paving, max(ground.radius, rig.height))
    add_motors(spec, rig)
    return spec
