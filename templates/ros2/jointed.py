"""The node of a robot with jointed legs. Besides the topics in `walker.py`, it takes

joint_states   JointState: the measured joints, from which it starts
posture        String: "rest", "rise" or "limp"
body_pose      Pose: of the body over its feet, from neutral
"""

import time
from collections.abc import Callable

from geometry_msgs.msg import Pose
from rclpy.executors import SingleThreadedExecutor
from std_msgs.msg import String

from . import motion
from .walker import BEST_EFFORT, RELIABLE, Walker, roll_pitch_yaw, spin

LONGEST_REST_S = 4.5  # a launch file waits for 5 before it sends SIGTERM
STILL = 0, 0, 0  # odometry goes on while no joint is commanded, or Nav2 loses its transform


class Walk(Walker):
    def __init__(self) -> None:
        super().__init__()
        self.patience_us = 1e6 * self.number("joint_states_timeout", 1.0, least=0)
        self.take(Pose, "body_pose", self.on_body_pose, RELIABLE, BEST_EFFORT)
        self.take(String, "posture", self.on_posture, RELIABLE, BEST_EFFORT)

    def on_measured(self, angles: list[float]) -> None:
        if not all(abs(it) <= 6.28 for it in angles):
            raise ValueError("a joint's position must be from -6.28 to 6.28 rad")
        first, self.measured = self.measured is None, angles
        if first and self.motion.posture() == motion.UP:
            self.patience_us = 0
            self.motion.limp()
            self.rise()

    def rise(self) -> None:
        if self.measured and self.motion.posture() == motion.LIMP:
            risen = self.motion.resume(self.measured)
        else:
            risen = self.motion.rise()
        if not risen:
            self.get_logger().warning("the robot cannot rise, because it is not upright")

    def on_posture(self, order: String) -> None:
        orders = {"rest": self.motion.rest, "rise": self.rise, "limp": self.motion.limp}
        if order.data not in orders:
            raise ValueError(f"{order.data!r} is not one of {list(orders)}")
        orders[order.data]()

    def on_body_pose(self, pose: Pose) -> None:
        at = pose.position
        self.motion.set_pose(at.x, at.y, at.z, *roll_pitch_yaw(pose.orientation))

    def step(self, elapsed_us: int) -> None:
        if self.patience_us > 0:  # for the measured joints, without which it starts standing
            self.patience_us -= elapsed_us
            self.odometer.advance(STILL, elapsed_us * 1e-6)
            return
        was_up = self.motion.posture() in (motion.UP, motion.RISING)
        self.motion.run(self.controller, elapsed_us)
        if was_up and self.motion.posture() == motion.LIMP:
            self.get_logger().error('it fell: set it upright, and publish "rise" on posture')
        if not self.motion.powered(0):  # a position controller has no torque off, so send nothing
            self.odometer.advance(STILL, elapsed_us * 1e-6)
            return
        self.command(self.motion.angles(), elapsed_us)

    def finish(self, executor: SingleThreadedExecutor, interrupted: Callable[[], bool]) -> None:
        """It lies down, on the wall's clock, since a simulator that is closing may stop its own."""
        self.timer.cancel()
        self.motion.rest()
        due = time.monotonic()
        for _ in range(round(LONGEST_REST_S / self.period) if self.patience_us <= 0 else 0):
            if self.motion.posture() == motion.LIMP or interrupted():
                break
            self.step(round(self.period * 1e6))
            due += self.period
            while (left := due - time.monotonic()) > 0:
                executor.spin_once(timeout_sec=left)


def main() -> None:
    spin(Walk)
