"""No setting is parsed and then ignored: each changes the generated code, what `check` says, or the
robot that `walk` builds.
"""

import functools

import pytest

import tegc
from tegc._body.leg_kinds import LEG_KINDS
from tegc._language.vocabulary import SETTINGS, Home, belongs
from tegc._model.accounts import account_of
from tegc._model.advice import advice
from tegc._simulation.physics.walk import Course, world_for
from tests.kit.tools import need_module

FEET = (200, 200), (200, -200), (-200, 200), (-200, -200)
LEG = {"femur": "120mm", "tibia": "120mm", "height": "150mm"}
PULSES = {"pulse": "400us to 2600us", "travel": "330deg"}
BUS = {"counts": "0 to 2000", "protocol": "dynamixel1"}
SIMULATED = {"mass", "speed", "torque", "play"}
# What a setting needs beside it, and a value that fits this robot where its example does not.
BESIDE = {
    "stiffness": {Home.JOINTED: {"mass": "2kg"}},
    "mass": {Home.JOINTED: {"mass": "2kg", "stiffness": "20Nm/rad"}},
    "slant": {Home.JOINTED: {"tarsus": "30mm"}},
    "period": {Home.GAIT: {"duty": "80%"}},
    "duty": {Home.GAIT: {"period": "2s"}},
    "channel": {Home.JOINT: {"channel": "8"}},
    "pin": {Home.JOINT: {"pin": "8"}},
    "counts": {Home.SERVO: BUS | {"counts": "0 to 4095"}},
    "protocol": {Home.SERVO: BUS},
    "id": {Home.SERVO: BUS},
    "ids": {Home.SERVO: BUS},
    "model": {Home.CONTROL: {"sensors": "none"}},
    "forward": {Home.IMU: {"forward": "x"}},
    "up": {Home.IMU: {"up": "z"}},
    "rate": {Home.CONTROL: {"sensors": "both"}},
    "delay": {Home.CONTROL: {"sensors": "both"}},
}
VALUES = {
    "height": "160mm",
    "femur": "130mm",
    "swing": "300ms",
    "stance": "5s",
    "double_stance": "60ms",
    "heading": "50deg",
    "stride": "50mm",
    "range": "-150deg to 150deg",
    "centre": "5deg",
    "zero": "5deg",
    "travel": "340deg",
    "model": {Home.IMU: '"MPU6050"'},
    "id": "50",
    "ids": "(51, 52, 53)",
    "knee": {"sprawled": "down", "upright": "forward"},
}
CASES = [
    pytest.param(name, home, kind, id=f"{name} in {home.name.lower()} {kind or ''}")
    for name, entry in SETTINGS.items()
    for home in entry.homes
    for kind in (LEG_KINDS if home in Home.JOINTED | Home.LEG else [None])
    if belongs(name, home, kind if kind in LEG_KINDS else None)
]


def robot(kind, given):
    def block(home, usual=None):
        return "; ".join(f"{a} = {b}" for a, b in ((usual or {}) | given.get(home, {})).items())

    lines = [
        *(f"foot {leg + 1} = ({x}mm, {y}mm)" for leg, (x, y) in enumerate(FEET)),
        block(Home.FILE, {"stride": "40mm"}),
        f"<1> < <4> < <2> < <3> {{ {block(Home.GAIT)} }}",
    ]
    lines += [
        f"{it.name.lower()} {{ {block(it)} }}" for it in (Home.CONTROL, Home.IMU) if it in given
    ]
    if kind == "rotary":
        usual = {"radius": "90mm", "sweep": "40deg"}
        lines += [f"joint {{ {block(Home.MOTOR)} }}"] * (Home.MOTOR in given)
        return "\n".join([*lines, f"motion rotary {{ {block(Home.ROTARY, usual)} }}"])
    horn = {"travel": "330deg"} if "protocol" in given.get(Home.SERVO, {}) else PULSES
    wired = {name.removesuffix("s"): home for home in given for name in given[home]}
    key = "id" if "id" in wired else "pin"
    wired = wired.get("channel") or wired.get(key)  # and then every joint must be
    return "\n".join(
        [
            *lines,
            f"motion {kind} {{ {block(Home.JOINTED, LEG)} }}",
            f"servo {{ {block(Home.SERVO, horn)} }}",
            f"leg 1 {{ {block(Home.LEG)} }}",
            *(f"leg {it} {{ {key}s = ({it}0, {it}1, {it}2) }}" for it in (2, 3, 4) if wired),
            f"joint 1.hip {{ {key} = 10 }}; joint 1.thigh {{ {key} = 11 }}" * (wired is Home.JOINT),
            f"joint 1.knee {{ {block(Home.JOINT)} }}",
        ]
    )


@functools.cache
def effect(text):
    model = tegc.loads(text)
    said = [*account_of(model.gaits[0]).check_lines(), *(it.message for it in advice(model))]
    target = "linux" if model.robot.motion.joints[0].servo else "python"
    return said, tegc.compile(model, target, prefix="r")


def simulated(text):
    need_module("mujoco")
    model = tegc.loads(text)
    return world_for(model, Course(model.gaits[0])).rig.servos


@pytest.mark.parametrize(("name", "home", "kind"), CASES)
def test_a_setting_has_an_effect(name, home, kind):
    kind = kind or ("rotary" if SETTINGS[name].homes & Home.ROTARY else "upright")
    kind = "upright" if kind == "rotary" and home in Home.JOINTED | Home.FILE else kind
    value = VALUES.get(name, SETTINGS[name].example)
    if isinstance(value, dict):
        value = value.get(kind) or value.get(home) or SETTINGS[name].example
    without = dict(BESIDE.get(name, {}))
    if home is Home.FILE:  # a file's timing counts for a gait that has none of its own
        without = {Home.FILE: without.get(Home.GAIT, {})}
    if name == "clock":  # which all the joints on a board share
        without = {home: {"board": "0x44"}}
    given = without | {home: without.get(home, {}) | {name: value}}
    if name in ("period", "duty"):  # neither stands alone
        without = {home: given[home] | {name: {"period": "3s", "duty": "85%"}[name]}}
    if home is Home.MOTOR:
        kind = "rotary"
    texts = robot(kind, given), robot(kind, without)
    if effect(texts[0]) == effect(texts[1]):
        assert name in SIMULATED
        assert simulated(texts[0]) != simulated(texts[1])
