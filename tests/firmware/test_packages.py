"""The Arduino library and the ROS 2 package as files. verification/ros2 runs the package."""

import ast
import re
from pathlib import Path
from urllib.parse import urlsplit
from xml.etree import ElementTree

import pytest

import tegc
from tegc._base.files import is_generated
from tests.kit import EXAMPLES
from tests.kit.tools import need_module

KIT = Path(__file__).with_name("kit.g").read_text(encoding="utf-8")


def properties(text):
    found = tegc.compile(tegc.loads(text), "arduino", prefix="robot")["robot/library.properties"]
    return dict(line.split("=", 1) for line in found.splitlines() if not line.startswith("#"))


def code_in(files):
    return "".join(text for path, text in files.items() if path.endswith(".py"))


def test_the_library_has_every_property_that_the_specification_requires():
    found = properties("<1> < <2>")
    required = "name version author maintainer sentence paragraph category url architectures"
    assert all(found[name] for name in required.split())
    assert urlsplit(found["url"]).scheme == "https"
    assert "depends" not in found
    assert properties(KIT)["depends"] == "Servo"


def test_the_package_declares_all_that_its_node_imports():
    files = tegc.compile(tegc.load(EXAMPLES / "quadruped.g"), "ros2")
    manifest = ElementTree.fromstring(files["quadruped/package.xml"])
    imported = set(re.findall(r"^from ([a-z]+_\w+|rclpy)", code_in(files), re.M))
    assert len(imported) > 4
    assert imported <= {it.text for it in manifest.iter("exec_depend")}


def test_the_parameter_file_has_the_nodes_defaults():
    files = tegc.compile(tegc.loads(KIT), "ros2")
    (node,) = need_module("yaml").safe_load(files["kit/config/walk.yaml"]).values()
    code = code_in(files)
    defaults = re.findall(r'(?:setting|number)\(\s*"(?!enable_stamped)(\w+)", ([\w."/]+)', code)
    assert node["ros__parameters"] == {name: ast.literal_eval(it) for name, it in defaults}


def test_a_joints_name_stays_text_in_yaml():
    name = "a: [b] # \"c\" \\n 'é' 🦿"
    quoted = name.replace("\\", "\\\\").replace('"', '\\"')
    files = tegc.compile(tegc.loads(f'{KIT}joint LF.hip {{ name = "{quoted}" }}'), "ros2")
    controllers = need_module("yaml").safe_load(files["kit/config/controllers.yaml"])
    joints = controllers["forward_position_controller"]["ros__parameters"]["joints"]
    assert joints[:2] == [name, "LF_thigh"]


def test_a_file_with_no_legs_to_move_gets_no_node(cli):
    result = cli("compile", "--target", "ros2", text="<1> < <2>")
    assert result.status == 1
    assert "robot.g: error: a ROS 2 node needs joints" in result.err
    assert list(Path().iterdir()) == [Path("robot.g")]


@pytest.mark.parametrize("target", ["arduino", "linux", "micropython", "ros2"])
def test_every_file_is_marked_so_that_it_can_be_made_again(cli, target):
    assert cli("compile", "--target", target, text=KIT).status == 0
    assert all(is_generated(it) for it in Path("kit").rglob("*") if it.is_file())


@pytest.mark.parametrize(
    ("target", "prefix", "warning"),
    [
        ("ros2", "Spot", "a ROS package's name is in lower case"),
        ("ros2", "launch", "the package launch would shadow the standard module"),
        ("ros2", "class", "`class` is a keyword"),
        ("arduino", "a" * 64, "an Arduino library's name has at most 63 characters"),
    ],
)
def test_a_name_that_the_platform_takes_amiss_gets_a_warning(cli, target, prefix, warning):
    result = cli("compile", "--target", target, "--prefix", prefix, text=KIT)
    assert result.status == 0
    assert warning in result.err
