"""Convex MPC of one rigid body that stays nearly level, after Di Carlo and others (IROS 2018).

A pose is roll, pitch, yaw, x, y and z, and a twist is its rate. For small angles the forces on the
feet accelerate the pose linearly, so the best forces over the horizon are one quadratic program.
"""

import numpy as np
import quadprog  # type: ignore[import-not-found]
from numpy.typing import NDArray

Array = NDArray[np.float64]

STEP, HORIZON = 0.025, 8  # seconds, and steps
TIMES = STEP * np.arange(HORIZON)  # at which the steps begin
GRAVITY = np.array([0, 0, 0, 0, 0, -9.81])
FRICTION = 0.6
GRIP = 1.0  # N of friction to spare, so that no foot that is down goes light

POSE_COST = np.diag([40.0, 20, 10, 0, 20, 200])
TWIST_COST = np.diag([0.05, 0.05, 0.1, 8, 3, 1])
FORCE_COST = 5e-5

# What an acceleration in one step adds to the twist and to the pose, by the end of each step.
_ago = TIMES[:, None] - TIMES
_TO_TWIST = STEP * (_ago >= 0)
_TO_POSE = _TO_TWIST * (_ago + STEP / 2)
_ACCELERATION_COST = np.kron(_TO_POSE.T @ _TO_POSE, POSE_COST) + np.kron(
    _TO_TWIST.T @ _TO_TWIST, TWIST_COST
)
# A force lies in the friction pyramid if its product with each column is positive.
_PYRAMIDS = np.kron(np.eye(4 * HORIZON), [[1, -1, 0, 0], [0, 0, 1, -1], [FRICTION] * 4])


def ground_forces(
    mass: float,
    inertia: Array,
    pose_error: Array,
    twist_error: Array,
    down: NDArray[np.bool_],
    levers: Array,
) -> Array:
    """The force that the ground should put on each foot now, to bring both errors to nothing.

    `down[step, leg]` is the contact table, and `levers[step, leg]` leads from the centre of mass
    to that foot. Only the feet that are down have forces in the program.
    """
    forces = np.zeros((4, 3))
    if not down[0].any():
        return forces
    steps, count = down.nonzero()[0], down.sum()
    effect = np.zeros((HORIZON, 6, count, 3))  # of each force, on each step's acceleration
    torques = np.cross(np.eye(3), levers[down][:, None])
    effect[steps, :3, range(count)] = torques / inertia[:, None]
    effect[steps, 3:, range(count)] = np.eye(3) / mass
    B = effect.reshape(6 * HORIZON, 3 * count)

    ends = TIMES[:, None] + STEP  # with no forces, the errors would grow to these
    poses = pose_error + twist_error * ends + GRAVITY * ends**2 / 2
    twists = twist_error + GRAVITY * ends
    slope = _TO_POSE.T @ poses @ POSE_COST + _TO_TWIST.T @ twists @ TWIST_COST

    hessian = B.T @ _ACCELERATION_COST @ B + FORCE_COST * np.eye(3 * count)
    pyramids = _PYRAMIDS[: 3 * count, : 4 * count]
    best, *_ = quadprog.solve_qp(hessian, -B.T @ slope.ravel(), pyramids, np.full(4 * count, GRIP))
    forces[down[0]] = best.reshape(count, 3)[steps == 0]
    return forces
