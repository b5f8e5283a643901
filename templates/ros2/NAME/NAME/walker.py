"""What the node does whatever its legs. The frame has x forward, y left and z up.

Takes
    cmd_vel        Twist or TwistStamped: linear x and y, angular z. With no messages, it stops.
    imu/data       Imu: the body's orientation
    foot_contacts  UInt8MultiArray: 1 for each foot on the ground, as the controller counts legs
    gait           String: the gait to use, or "" to choose by the speed

Gives the joints' angles on the two command topics that its parameters name, odometry on odom, and
joint_states if nothing else does.
"""

from __future__ import annotations

import signal
import time
from abc import ABC, abstractmethod
from collections.abc import Callable
from math import asin, atan2
from typing import Any
from xml.etree import ElementTree

import rclpy
from geometry_msgs.msg import Quaternion, Twist, TwistStamped
from rcl_interfaces.msg import ParameterDescriptor
from rclpy.clock import Clock, ClockType  # type: ignore[attr-defined]  # where Humble has it
from rclpy.executors import SingleThreadedExecutor
from rclpy.node import Node
from rclpy.qos import DurabilityPolicy, QoSProfile, qos_profile_sensor_data
from rclpy.signals import SignalHandlerOptions
from rclpy.subscription import Subscription
from sensor_msgs.msg import Imu, JointState
from std_msgs.msg import Float64MultiArray, String, UInt8MultiArray
from trajectory_msgs.msg import JointTrajectory, JointTrajectoryPoint

from . import controller, motion
from .gaits import GAITS
from .odometry import Odometer

OURS = "commanded"  # the frame_id of its own joint_states, which measure nothing
# A reliable subscriber does not hear a best-effort publisher, so an order that must not be lost is
# taken both ways.
RELIABLE, BEST_EFFORT = QoSProfile(depth=1), qos_profile_sensor_data
LATCHED = QoSProfile(depth=1, durability=DurabilityPolicy.TRANSIENT_LOCAL)


class Walker(Node, ABC):
    def __init__(self) -> None:
        super().__init__("walk")
        self.controller, self.motion = controller.Controller(), motion.Motion()
        self.ticked_us = self.commanded_us = self.now_us()
        self.complaints: dict[str, str] = {}
        self.other_joints: list[str] = []  # that move, and are no part of a leg
        self.measured: list[float] | None = None  # the legs' joints, if something publishes them

        self.period = 1 / self.number("loop_rate", 200.0, least=1)
        self.timeout_us = 1e6 * self.number("cmd_vel_timeout", 0.5, least=0.001)
        self.odometer = Odometer(self)

        self.stamped: bool = self.setting("enable_stamped_cmd_vel", False)
        self.cmd_vel = self.take_cmd_vel(self.stamped)
        self.take(String, "gait", self.on_gait, RELIABLE, BEST_EFFORT)
        self.take(Imu, "imu/data", self.on_imu, BEST_EFFORT)
        self.take(UInt8MultiArray, "foot_contacts", self.on_contacts, BEST_EFFORT)
        self.take(JointState, "joint_states", self.on_joint_states, BEST_EFFORT)
        self.take(String, "robot_description", self.on_description, LATCHED)

        states = "joint_states" if self.setting("publish_joint_states", True) else ""
        goals = self.setting(
            "joint_controller_topic", "joint_group_effort_controller/joint_trajectory"
        )
        commands = self.setting("forward_controller_topic", "forward_position_controller/commands")
        outputs: list[tuple[Any, str, Callable[[list[float]], object]]] = [
            (JointState, states, self.state),
            (JointTrajectory, goals, self.goal),
            (Float64MultiArray, commands, lambda angles: Float64MultiArray(data=angles)),
        ]
        self.outputs = [
            (self.create_publisher(kind, topic, 10), make) for kind, topic, make in outputs if topic
        ]
        self.timer = self.create_timer(self.period, self.tick)  # its clock may be a simulator's
        self.create_timer(0.5, self.match_cmd_vel, clock=Clock(clock_type=ClockType.STEADY_TIME))

    @abstractmethod
    def step(self, elapsed_us: int) -> None:
        """Moves the legs on, and calls `command` if their motors are to follow."""

    def on_measured(self, angles: list[float]) -> None:
        self.measured = angles

    def finish(self, executor: SingleThreadedExecutor, interrupted: Callable[[], bool]) -> None:
        """Is called before the node exits."""

    def setting(self, name: str, default: Any, **more: Any) -> Any:
        descriptor = ParameterDescriptor(read_only=True, **more)
        return self.declare_parameter(name, default, descriptor).value

    def number(self, name: str, default: float, least: float) -> float:
        """A parameter's type is strict, and 100 is as good as 100.0."""
        value = self.setting(name, default, dynamic_typing=True)
        if type(value) not in (int, float) or not least <= value <= 1e6:
            raise SystemExit(f"{name} must be a number from {least} to 1000000, not {value!r}")
        return float(value)

    def take(
        self, kind: Any, topic: str, handle: Callable[[Any], None], *qualities: QoSProfile
    ) -> list[Subscription[Any]]:
        def guarded(message: object) -> None:
            try:
                handle(message)
            except ValueError as error:
                if self.complaints.get(topic) != str(error):  # once, not at the topic's rate
                    self.complaints[topic] = str(error)
                    self.get_logger().warning(f"ignored on {topic}: {error}")

        return [self.create_subscription(kind, topic, guarded, it) for it in qualities]

    def take_cmd_vel(self, stamped: bool) -> Subscription[Any]:
        kind = TwistStamped if stamped else Twist
        return self.take(kind, "cmd_vel", self.on_cmd_vel, BEST_EFFORT)[0]

    def match_cmd_vel(self) -> None:
        """Nav2 stamps its commands, and teleop nodes do not. A node can take only one kind."""
        publishers = self.get_publishers_info_by_topic(self.cmd_vel.topic_name)
        kinds = {it.topic_type.endswith("Stamped") for it in publishers}
        if kinds and self.stamped not in kinds:
            self.destroy_subscription(self.cmd_vel)
            self.stamped = not self.stamped
            self.cmd_vel = self.take_cmd_vel(self.stamped)
            self.get_logger().info(f"cmd_vel is now taken as {self.cmd_vel.msg_type.__name__}")

    def now_us(self) -> int:
        return self.get_clock().now().nanoseconds // 1000

    def on_cmd_vel(self, message: Twist | TwistStamped) -> None:
        twist = message.twist if isinstance(message, TwistStamped) else message
        self.motion.set_velocity(twist.linear.x, twist.linear.y, twist.angular.z)
        self.commanded_us = self.now_us()

    def on_description(self, urdf: String) -> None:
        """robot_state_publisher needs a position for every joint that moves."""
        try:
            joints = ElementTree.fromstring(urdf.data).findall("joint")
        except ElementTree.ParseError as error:
            raise ValueError(error) from None
        self.other_joints = [
            it.attrib["name"]
            for it in joints
            if it.get("type") in ("revolute", "continuous", "prismatic")
            and it.get("name") not in (None, *motion.JOINT_NAMES)
            and it.find("mimic") is None
        ]

    def on_joint_states(self, state: JointState) -> None:
        found = dict(zip(state.name, state.position))
        if state.header.frame_id == OURS or not found.keys() >= set(motion.JOINT_NAMES):
            return
        self.on_measured([found[it] for it in motion.JOINT_NAMES])

    def on_imu(self, imu: Imu) -> None:
        if imu.orientation_covariance[0] == -1:
            raise ValueError("this IMU gives no orientation, so it needs a filter")
        roll, pitch, yaw = roll_pitch_yaw(imu.orientation)
        self.motion.set_attitude(roll, pitch, yaw)
        self.odometer.on_yaw(yaw)

    def on_contacts(self, contacts: UInt8MultiArray) -> None:
        if len(contacts.data) != controller.LEG_COUNT:
            raise ValueError(f"there are {controller.LEG_COUNT} feet, not {len(contacts.data)}")
        for leg, touching in enumerate(contacts.data):
            self.controller.set_contact(leg, bool(touching))

    def on_gait(self, name: String) -> None:
        if name.data not in GAITS:
            raise ValueError(f"{name.data!r} is not one of {list(GAITS)}")
        self.motion.prefer(GAITS[name.data])

    def tick(self) -> None:
        # A simulator's clock reads 0 until it is first heard, and goes back when it is reset.
        now_us = self.now_us()
        elapsed_us, self.ticked_us = now_us - (self.ticked_us or now_us), now_us
        if not 0 <= now_us - self.commanded_us <= self.timeout_us:
            self.motion.set_velocity(0, 0, 0)
        self.step(max(0, min(elapsed_us, controller.MAX_TICK_US)))

    def command(self, angles: list[float], elapsed_us: int) -> None:
        self.odometer.advance(self.motion.velocity(), elapsed_us * 1e-6)
        for publisher, make in self.outputs:
            if message := make(angles):
                publisher.publish(message)

    def state(self, angles: list[float]) -> JointState | None:
        if self.measured:
            return None
        state = JointState(
            name=[*motion.JOINT_NAMES, *self.other_joints],
            position=angles + [0.0] * len(self.other_joints),
        )
        state.header.stamp, state.header.frame_id = self.get_clock().now().to_msg(), OURS
        return state

    def goal(self, angles: list[float]) -> JointTrajectory:
        """It is due at once. The controller would approach a later one from the measured position,
        afresh with each message, and so would never push harder than that."""
        point = JointTrajectoryPoint(positions=angles)
        return JointTrajectory(joint_names=motion.JOINT_NAMES, points=[point])


def roll_pitch_yaw(q: Quaternion) -> tuple[float, float, float]:
    ww, xx, yy, zz = q.w * q.w, q.x * q.x, q.y * q.y, q.z * q.z
    if not 0.5 < (norm := ww + xx + yy + zz) < 2:
        raise ValueError("the orientation is not a unit quaternion")
    return (
        atan2(2 * (q.w * q.x + q.y * q.z), ww - xx - yy + zz),
        asin(max(-1, min(2 * (q.w * q.y - q.x * q.z) / norm, 1))),
        atan2(2 * (q.w * q.z + q.x * q.y), ww + xx - yy - zz),
    )


def spin(kind: Callable[[], Walker]) -> None:
    signals: list[float] = []
    for number in signal.SIGINT, signal.SIGTERM:
        signal.signal(number, lambda *_: signals.append(time.monotonic()))
    rclpy.init(signal_handler_options=SignalHandlerOptions.NO)  # which would cut it off first
    node, executor = kind(), SingleThreadedExecutor()
    executor.add_node(node)
    while not signals:
        executor.spin_once(timeout_sec=0.1)
    # One Ctrl-C can come twice: from the terminal, and from the launcher.
    node.finish(executor, lambda: signals[-1] - signals[0] > 0.2)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    rclpy.try_shutdown()
