"""The ROS 2 package under colcon and real rclpy, seen through its topics alone."""

import itertools
import math
import re
import sys

import mujoco
import numpy as np
import pytest

import tegc
from tegc._simulation.physics.walk import Course, world_for
from tests.kit import EXAMPLES
from tests.kit.tools import run
from tests.targets.programs.boards import python_target
from verification.ros2 import controllers
from verification.ros2.workspace import FORWARD, INPUTS, OUTPUTS, TICK_S, TRAJECTORY, Workspace

HEXAPOD = tegc.loads(re.sub("control .*", "", (EXAMPLES / "hexapod.g").read_text()))
NAMES = [it.name for it in HEXAPOD.robot.motion.joints]
URDF = EXAMPLES / "dog.urdf"
AHEAD = {"cmd_vel": {"linear": {"x": 0.1}}}


@pytest.fixture(scope="module")
def hexapod(tmp_path_factory):
    return Workspace(tmp_path_factory.mktemp("hexapod"), HEXAPOD, "hexapod")


def angles(tick, seconds, messages=None):
    """The commands of this many seconds, with the same messages sent on every tick."""
    return np.array([tick(messages)[FORWARD]["data"] for _ in range(round(seconds / TICK_S))])


def still(commands):
    return np.ptp(commands[-40:], axis=0).max() < 1e-6


def test_colcon_installs_it_where_ros_looks(hexapod):
    assert "Finished <<< hexapod" in hexapod.built
    assert "warning" not in hexapod.built.lower()
    assert (hexapod.share.parent / "ament_index/resource_index/packages/hexapod").exists()
    assert (hexapod.share / "package.xml").exists()


def test_the_commands_are_ones_that_ros2_control_accepts(hexapod):
    with hexapod.launch() as tick:
        angles(tick, 0.5, AHEAD)
        before, heard = tick(), tick(seconds=0.02)
    state, trajectory = heard["joint_states"], heard[TRAJECTORY]
    (point,) = trajectory["points"]
    _, listed = (hexapod.share / "config/controllers.yaml").read_text().split("joints:")
    assert state["name"] == trajectory["joint_names"] == listed.replace('"', "").split()[1::2]
    assert state["position"] == point["positions"] == heard[FORWARD]["data"]
    assert len(point["positions"]) == 18
    # The trajectory controller refuses a goal that ends in the past, or that ends in motion.
    assert trajectory["header"]["stamp"] == {"sec": 0, "nanosec": 0}
    assert point["time_from_start"] == {"sec": 0, "nanosec": 0}
    assert point["velocities"] == point["accelerations"] == point["effort"] == []
    stamps = [it["joint_states"]["header"]["stamp"] for it in (before, heard)]
    assert np.diff([it["sec"] * 10**9 + it["nanosec"] for it in stamps]) == 20_000_000


def test_it_follows_simulated_time_and_stops_when_commands_cease(hexapod):
    with hexapod.launch() as tick:
        angles(tick, 1, AHEAD)
        assert tick(seconds=0) == {}
        assert not still(angles(tick, 0.5))
        assert still(angles(tick, 3))
        angles(tick, 1, AHEAD)
        tick(seconds=-500)  # the simulator is reset
        assert still(angles(tick, 3))


def test_body_pose_is_the_python_targets_set_pose(hexapod):
    # A yaw of 0.1, then a pitch of -0.08, then a roll of 0.06, each about the body's own axis.
    orientation = {"w": 0.9974424, "x": 0.0319319, "y": -0.0384233, "z": 0.0511149}
    pose = {"position": {"x": 0.01, "y": -0.005, "z": 0.008}, "orientation": orientation}
    with hexapod.launch() as tick:
        reached = angles(tick, 2.5, {"body_pose": pose})[-1]
    controller, motion = python_target(HEXAPOD)
    motion.set_pose(0.01, -0.005, 0.008, 0.06, -0.08, 0.1)
    for _ in range(500):
        motion.run(controller, 5000)
    assert reached == pytest.approx(motion.angles(), abs=1e-3)


def test_the_gait_the_contacts_and_the_imu_reach_the_legs(hexapod):
    def raised(commands):
        """How far each thigh is up from standing."""
        upwards = [joint.direction for joint in HEXAPOD.gaits[0].robot.motion.joints]
        return ((commands - standing) * upwards)[..., 1::3]

    slowly = {"cmd_vel": {"linear": {"x": 0.02}}}
    with hexapod.launch() as tick:
        standing = angles(tick, 0.05)[-1]
        for name, legs in ("wave", 1), ("tripod", 3):
            tick({"gait": {"data": name}})
            assert (raised(angles(tick, 2, slowly)[200:]) > 0.2).sum(axis=1).max() == legs
        assert still(angles(tick, 3))

        dangling = angles(tick, 0.1, {"foot_contacts": {"data": [1, 0, 1, 1, 1, 1]}})[-1]
        assert (raised(dangling) < -0.01).tolist() == [False, True, False, False, False, False]
        angles(tick, 3, {"foot_contacts": {"data": [1] * 6}})

        left_side_up = {"orientation": {"w": math.cos(0.05), "x": math.sin(0.05)}}
        thighs = raised(angles(tick, 0.3, {"imu/data": left_side_up})[-1])
        assert min(thighs[::2]) > 0.02 > -0.02 > max(thighs[1::2])


def test_a_bad_message_gets_one_warning_and_changes_nothing(hexapod):
    bad = {
        "cmd_vel": ({"linear": {"x": math.nan}}, "ignored on cmd_vel"),
        "body_pose": ({"orientation": {"w": 0.0}}, "not a unit quaternion"),
        "imu/data": ({"orientation_covariance": [-1.0] * 9}, "gives no orientation"),
        "foot_contacts": ({"data": [0] * 4}, "there are 6 feet, not 4"),
        "gait": ({"data": "trot"}, "'trot' is not one of ['', 'tripod', 'ripple', 'wave']"),
    }
    with hexapod.launch() as tick:
        assert still(angles(tick, 0.2, {topic: message for topic, (message, _) in bad.items()}))
    assert [hexapod.log.count(warning) for _, warning in bad.values()] == [1] * len(bad)


def test_other_parameters_on_the_real_clock(hexapod, tmp_path):
    (parameters := tmp_path / "mine.yaml").write_text(
        "walk:\n  ros__parameters: {loop_rate: 50, enable_stamped_cmd_vel: true,"
        " publish_joint_states: false, joint_controller_topic: legs, forward_controller_topic: ''}"
    )
    inputs, outputs = {"cmd_vel": "geometry_msgs/TwistStamped"}, {"legs": OUTPUTS[TRAJECTORY]}
    with hexapod.launch(inputs, outputs, params_file=parameters) as tick:
        heard = [tick({"cmd_vel": {"twist": AHEAD["cmd_vel"]}})["legs"] for _ in range(100)]
    assert not still([it["points"][0]["positions"] for it in heard])


def test_rotary_legs_turn_on_and_on(tmp_path):
    zebro = Workspace(tmp_path, tegc.load(EXAMPLES / "zebro.g"), "zebro")
    with zebro.launch({it: INPUTS[it] for it in INPUTS if it != "body_pose"}) as tick:
        commands = angles(tick, 5, AHEAD)
    assert commands[-1].min() > 2 * math.tau
    assert abs(np.diff(commands, axis=0)).max() < 0.3


def test_it_takes_the_stamped_commands_of_nav2_unasked(hexapod):
    with hexapod.launch(INPUTS | {"cmd_vel": "geometry_msgs/TwistStamped"}) as tick:
        assert not still(angles(tick, 0.6, {"cmd_vel": {"twist": AHEAD["cmd_vel"]}}))
    assert "cmd_vel is now taken as TwistStamped" in hexapod.log


def test_it_starts_from_the_measured_joints_and_lies_down_on_ctrl_c(hexapod):
    names, standing = NAMES, python_target(HEXAPOD)[1].angles()
    found = {"joint_states": {"name": names[::-1], "position": [0.2] * 18}}
    inputs, outputs = (
        INPUTS | {"joint_states": OUTPUTS["joint_states"]},
        {FORWARD: OUTPUTS[FORWARD]},
    )
    with hexapod.launch(inputs, outputs, first=found) as tick:
        rising = angles(tick, 3)
        assert rising[0] == pytest.approx([0.2] * 18, abs=0.06)
        assert abs(np.diff(rising, axis=0)).max() < 0.012
        assert rising[-1] == pytest.approx(standing, abs=1e-6)
        assert not still(angles(tick, 0.5, AHEAD))
        lying = np.array([it[FORWARD]["data"] for it in tick(interrupt=True)])
    controller, motion = python_target(HEXAPOD)
    motion.rest()
    for _ in range(200):
        motion.run(controller, 20_000)
    assert lying[-1] == pytest.approx(motion.angles(), abs=0.02)


def test_after_a_fall_it_sends_nothing_until_it_is_told_to_rise(hexapod):
    upside_down, level = ({"imu/data": {"orientation": {"w": w, "x": 1 - w}}} for w in (0.0, 1.0))
    with hexapod.launch(INPUTS | {"posture": "std_msgs/String"}) as tick:
        angles(tick, 0.15, upside_down)
        tick(upside_down, seconds=0.1, patience_s=0.5)
        for _ in range(20):
            assert tick(level | AHEAD, seconds=0.1, patience_s=0.05) == {}
        tick({"posture": {"data": "rise"}}, seconds=0)
        assert any(tick(level, seconds=0.1, patience_s=0.2) for _ in range(30))
    assert hexapod.log.count("it fell") == 1


def test_odometry_goes_on_while_it_is_limp(hexapod):
    outputs = {"odom": "nav_msgs/Odometry", "/tf": "geometry_msgs/TransformStamped"}
    with hexapod.launch(INPUTS | {"posture": "std_msgs/String"}, outputs) as tick:
        for _ in range(50):
            tick(AHEAD, seconds=0.05)
        tick({"posture": {"data": "limp"}}, seconds=0.05, patience_s=0.5)
        first, *_, last = (tick(AHEAD, seconds=0.1, patience_s=2) for _ in range(11))
    assert last["/tf"]["header"]["stamp"]["sec"] == first["/tf"]["header"]["stamp"]["sec"] + 1
    assert last["odom"]["pose"] == first["odom"]["pose"]
    assert last["odom"]["pose"]["pose"]["position"]["x"] > 0.05
    assert last["odom"]["twist"]["twist"]["linear"]["x"] == 0


@pytest.fixture(scope="module")
def dog(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dog")
    run(sys.executable, "-m", "tegc", "import", URDF, "-o", folder / "dog.g")
    model = tegc.load(folder / "dog.g")
    return Workspace(folder, model, "dog"), model


def test_its_joint_states_have_every_joint_of_the_description(dog):
    description = {"robot_description": {"data": URDF.read_text()}}
    with dog[0].launch(
        INPUTS | {"robot_description": "std_msgs/String"}, first=description
    ) as tick:
        state = tick()["joint_states"]
    assert (state["name"][12:], state["position"][12:]) == (["neck"], [0])


class Yard:
    """MuJoCo knows nothing of the node but its topics, and finds each joint by its name."""

    def __init__(self, model, tick, controller):
        self.world = world_for(model, Course(model.gaits[0], body=URDF))
        self.world.settle(self.world.rig.neutral)
        self.tick, self.controller, self.ticks = tick, controller, itertools.count()

    def walk(self, seconds, twist=None):
        """The mean velocity: forwards and left of where it faced, and its turn."""
        world, names = self.world, self.world.rig.joints
        start, facing, heading = world.position, world.rotation, world.attitude[2]
        for _ in range(round(seconds / TICK_S)):
            mujoco.mju_mat2Quat(quaternion := np.zeros(4), world.rotation.ravel())
            messages = {
                "imu/data": {"orientation": dict(zip("wxyz", quaternion, strict=True))},
                "foot_contacts": {"data": list(map(int, world.contacts))},
            }
            n = next(self.ticks)
            if twist and n % 20 == 0:  # 10 Hz, as from a joystick
                messages["cmd_vel"] = twist
            self.heard = self.tick(messages)
            measured = np.array([world.data.joint(it).qpos[0] for it in names])
            world.drive(self.controller(self.heard, names, measured), (0.004, 0.006)[n % 2])
            assert not world.fell
            assert world.tilt < math.radians(10)
        forward, left, _ = facing.T @ (world.position - start)
        return (
            np.array([forward, left, math.remainder(world.attitude[2] - heading, math.tau)])
            / seconds
        )


@pytest.mark.parametrize("controller", [controllers.humble, controllers.jazzy, controllers.forward])
def test_an_imported_model_makes_its_speed_behind_each_controller(dog, controller):
    with dog[0].launch() as tick:
        walk = Yard(dog[1], tick, controller).walk
        walk(2, ahead := {"linear": {"x": 0.5}})
        assert walk(2, ahead) == pytest.approx([0.5, 0, 0], abs=0.1)
        walk(1.5, aside := {"linear": {"y": 0.15}})
        assert walk(1, aside) == pytest.approx([0, 0.15, 0], abs=0.05)
        walk(3)
        assert walk(0.5) == pytest.approx([0, 0, 0], abs=0.005)


def test_the_stand_ins_give_way_to_a_goal_that_is_two_periods_ahead():
    point = {"positions": [1.0], "time_from_start": {"sec": 0, "nanosec": 10_000_000}}
    heard = {TRAJECTORY: {"joint_names": ["a"], "points": [point]}}
    assert [it(heard, ["a"], np.zeros(1)) for it in (controllers.humble, controllers.jazzy)] == [
        0,
        0.5,
    ]


def test_odometry_is_within_a_tenth_over_a_square(dog, tmp_path):
    """With the traction that a straight walk finds, as the manual says."""
    traction = tegc.walk(dog[1], body=URDF, velocity=(0.35, 0, 0), duration=5).traction
    model = tegc.loads((dog[0].folder / "dog.g").read_text() + f"\ntraction = {traction:.0%}")
    outputs = OUTPUTS | {"odom": "nav_msgs/Odometry", "/tf": "geometry_msgs/TransformStamped"}
    with Workspace(tmp_path, model, "dog").launch(outputs=outputs) as tick:
        yard, errors = Yard(model, tick, controllers.forward), []
        start = yard.world.position[:2]
        for _ in range(4):
            yard.walk(3.3, {"linear": {"x": 0.3}})
            yard.walk(2.6, {"angular": {"z": 0.6}})
            at = yard.heard["odom"]["pose"]["pose"]["position"]
            errors.append(math.dist((at["x"], at["y"]), yard.world.position[:2] - start))
    print(f"traction {traction:.0%}; at each corner, in metres:", errors)
    assert max(errors) < 0.1 * math.sqrt(2)  # of the furthest that it is from the start
    transform = yard.heard["/tf"]
    assert (transform["header"]["frame_id"], transform["child_frame_id"]) == ("odom", "base_link")
    assert transform["transform"]["translation"] == at
