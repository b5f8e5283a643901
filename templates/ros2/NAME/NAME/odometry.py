"""Leg odometry: the robot's pose, from its feet's travel and, if there is one, the IMU's yaw."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module
from math import cos, remainder, sin, tau
from types import ModuleType
from typing import TYPE_CHECKING

from geometry_msgs.msg import TransformStamped

if TYPE_CHECKING:
    from .walker import Walker

IMU_TIMEOUT_S = 0.5
VARIANCES = 0.01, 0.01, 1e6, 1e6, 1e6, 0.05  # it knows nothing of z, roll and pitch


class Odometer:
    def __init__(self, node: Walker) -> None:
        self.node, self.x, self.y, self.yaw = node, 0.0, 0.0, 0.0
        self.imu_yaw, self.imu_age_s = 0.0, IMU_TIMEOUT_S
        self.frame = node.setting("odom_frame", "odom")
        self.base = node.setting("base_frame", "base_link")
        self.publisher = self.broadcaster = None
        if messages := self.package("nav_msgs.msg"):
            self.publisher = node.create_publisher(messages.Odometry, "odom", 10)
        if node.setting("publish_odom_tf", True) and (tf2 := self.package("tf2_ros")):
            self.broadcaster = tf2.TransformBroadcaster(node)

    def package(self, name: str) -> ModuleType | None:
        """The robot walks without it."""
        try:
            return import_module(name)
        except ImportError:
            self.node.get_logger().info(f"{name} is missing, so some odometry is not published")
            return None

    def on_yaw(self, yaw: float) -> None:
        if self.imu_age_s < IMU_TIMEOUT_S:
            self.yaw += remainder(yaw - self.imu_yaw, tau)
        self.imu_yaw, self.imu_age_s = yaw, 0.0

    def advance(self, velocity: Sequence[float], seconds: float) -> None:
        forward, left, turn = map(float, velocity)
        self.imu_age_s += seconds
        if self.imu_age_s >= IMU_TIMEOUT_S:
            self.yaw += turn * seconds
        self.x += (forward * cos(self.yaw) - left * sin(self.yaw)) * seconds
        self.y += (forward * sin(self.yaw) + left * cos(self.yaw)) * seconds

        stamped = TransformStamped(child_frame_id=self.base)
        stamped.header.stamp = self.node.get_clock().now().to_msg()
        stamped.header.frame_id = self.frame
        at, facing = stamped.transform.translation, stamped.transform.rotation
        at.x, at.y, facing.z, facing.w = self.x, self.y, sin(self.yaw / 2), cos(self.yaw / 2)
        if self.broadcaster:
            self.broadcaster.sendTransform(stamped)
        if self.publisher:
            odometry = self.publisher.msg_type(header=stamped.header, child_frame_id=self.base)
            pose, twist = odometry.pose.pose, odometry.twist.twist
            pose.position.x, pose.position.y, pose.orientation = self.x, self.y, facing
            twist.linear.x, twist.linear.y, twist.angular.z = forward, left, turn
            odometry.pose.covariance[::7] = odometry.twist.covariance[::7] = VARIANCES
            self.publisher.publish(odometry)
