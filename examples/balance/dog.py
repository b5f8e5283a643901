"""`dog.urdf` in MuJoCo, with torque control, foot switches and a perfect state estimate."""

from pathlib import Path

import mujoco
import numpy as np

from .mpc import Array

URDF = Path(__file__).parent.parent / "dog.urdf"
LEGS = "front_left", "front_right", "rear_left", "rear_right"
TICK = 0.004  # seconds, in two steps of the physics
MOST_TORQUE = 6.0
ROTOR_INERTIA = 0.002  # as the joint feels it, through the gears


class Dog:
    """It stands at the origin and faces along x. Past `edge`, the ground is higher by `rise`."""

    def __init__(self, edge: float = 1, rise: float = 0) -> None:
        self.model = model = _world(edge, rise)
        self.data = data = mujoco.MjData(model)
        self._feet = [model.body(f"{leg}_foot").id for leg in LEGS]
        self._jacobians = np.zeros((4, 3, model.nv))
        for leg in LEGS:  # each foot under its hip, and on the ground
            hip = f"{leg}_pitch"
            data.joint(hip).qpos = 0.82 * model.joint(hip).axis[1]
        data.qpos[2] = 0.206
        mujoco.mj_forward(model, data)

        self.mass = float(model.body_mass.sum())
        self.inertia = np.array([0.021, 0.056, 0.061])  # as it stands
        self._sense()

    def push(self, forces: Array) -> None:
        """For one tick, have each leg's motors push its foot with this force, and carry the leg."""
        torques = self.data.qfrc_bias + forces.ravel() @ self._jacobians.reshape(12, -1)
        self.data.qfrc_applied[6:] = torques[6:].clip(-MOST_TORQUE, MOST_TORQUE)
        mujoco.mj_step(self.model, self.data, nstep=2)
        self._sense()

    def force_for(self, leg: int, acceleration: Array) -> Array:
        """The push that gives a foot in the air this acceleration."""
        jacobian = self._jacobians[leg]
        response, rate = np.zeros_like(jacobian), np.zeros_like(jacobian)
        mujoco.mj_solveM(self.model, self.data, response, jacobian)
        mujoco.mj_jacDot(self.model, self.data, rate, None, self.feet[leg], self._feet[leg])
        return np.linalg.solve(response @ jacobian.T, acceleration - rate @ self.data.qvel)

    def _sense(self) -> None:
        data = self.data
        for foot, jacobian in zip(self._feet, self._jacobians, strict=True):
            mujoco.mj_jacBody(self.model, data, jacobian, None, foot)
        turn = data.body("trunk").xmat.reshape(3, 3)
        angles = np.arctan2([turn[2, 1], -turn[2, 0], turn[1, 0]], turn[[2, 2, 0], [2, 2, 0]])
        self.tilt = float(np.degrees(np.arccos(min(turn[2, 2], 1))))
        self.pose = np.concatenate([angles, data.subtree_com[0]])
        self.twist = np.concatenate([turn @ data.qvel[3:6], data.sensordata])
        self.feet: Array = data.xpos[self._feet]
        self.foot_velocities: Array = self._jacobians @ data.qvel
        touching = self.model.geom_bodyid[data.contact.geom].ravel().tolist()
        self.on_ground = [foot in touching for foot in self._feet]
        self.fallen = self.tilt > 45 or self.model.body("trunk").id in touching


def _world(edge: float, rise: float) -> mujoco.MjModel:
    spec = mujoco.MjSpec.from_file(str(URDF))
    spec.compiler.fusestatic = False
    spec.option.timestep = TICK / 2
    for joint in spec.joints:
        joint.armature = ROTOR_INERTIA
    for geom in spec.geoms:
        geom.conaffinity = 0  # it meets the ground, and not itself
    spec.body("trunk").add_freejoint()

    box = mujoco.mjtGeom.mjGEOM_BOX
    for x, top in (edge - 50, 0), (edge + 50, rise):
        spec.worldbody.add_geom(type=box, size=[50, 5, 1], pos=[x, 0, top - 1])
    velocity = mujoco.mjtSensor.mjSENS_SUBTREELINVEL  # of the centre of mass
    spec.add_sensor(type=velocity, objtype=mujoco.mjtObj.mjOBJ_BODY, objname="trunk")
    return spec.compile()
