"""Every setting in the language: what it takes, and where it may stand."""

from __future__ import annotations

from enum import Flag, auto
from typing import Literal, NamedTuple

from tegc._language.drivers import BUILDERS, picked_by
from tegc._language.units import (
    ACCELERATION,
    ANGLE,
    ANGULAR_SPEED,
    FREQUENCY,
    LENGTH,
    MASS,
    NUMBER,
    PULSE,
    RATIO,
    STIFFNESS,
    TIME,
    TORQUE,
    Dimension,
)


class Home(Flag):
    FILE = auto()
    GAIT = auto()
    ROTARY = auto()
    JOINTED = auto()
    LEG = auto()
    JOINT = auto()
    SERVO = auto()
    MOTOR = auto()  # the `joint` block of rotary legs
    CONTROL = auto()
    IMU = auto()


class Entry(NamedTuple):
    homes: Home
    takes: Dimension | tuple[str, ...] | None  # a quantity, one of these words, or any text
    example: str
    least: Literal["positive", "zero", "any"] = "positive"
    form: Literal["one", "span", "point", "list"] = "one"


Role = Literal["hip", "thigh", "knee", "ankle"]
ROLES: tuple[Role, ...] = ("hip", "thigh", "knee", "ankle")
# The kinds of jointed leg, each with the settings that the others lack.
_OWN_SETTINGS = {"sprawled": ("aside", "heading"), "upright": ("drop", "swivel")}

_TIMING = Home.FILE | Home.GAIT
_BUILD = Home.JOINTED | Home.LEG
_PROTOCOLS = tuple(picked_by("protocol"))
_AXES = tuple(sign + axis for sign in ("", "-", "+") for axis in "xyz")
_DRIVE = Home.JOINT | Home.SERVO

SETTINGS = {
    "swing": Entry(_TIMING, TIME, "250ms"),
    "stance": Entry(_TIMING, TIME, "350ms"),
    "double_stance": Entry(_TIMING, TIME, "50ms", "any"),
    "period": Entry(_TIMING, TIME, "1.2s"),
    "duty": Entry(_TIMING, RATIO, "75%"),
    "duty_range": Entry(_TIMING, RATIO, "40% to 75%", form="span"),
    "early_touchdown": Entry(_TIMING, RATIO, "60%"),
    "give_up": Entry(_TIMING, TIME, "300ms", "zero"),
    "debounce": Entry(Home.FILE, TIME, "5ms", "zero"),
    "switch": Entry(Home.FILE, ("cycle", "soon", "smooth"), "smooth"),
    "com": Entry(Home.FILE, LENGTH, "(-10mm, 0mm)", "any", "point"),
    "stride": Entry(Home.FILE | Home.GAIT, LENGTH, "60mm", "zero"),
    "shift": Entry(Home.GAIT, LENGTH, "20mm", "zero"),
    "traction": Entry(Home.FILE | Home.GAIT, RATIO, "80%"),
    "turn_traction": Entry(Home.FILE | Home.GAIT, RATIO, "40%"),
    # The `motion` block
    "radius": Entry(Home.ROTARY, LENGTH, "70mm"),
    "sweep": Entry(Home.ROTARY | Home.GAIT, ANGLE, "50deg"),
    "offset": Entry(Home.ROTARY, ANGLE, "-5deg", "any"),
    "height": Entry(Home.JOINTED, LENGTH, "90mm"),
    "lift": Entry(Home.JOINTED | Home.GAIT, LENGTH, "30mm"),
    "probe": Entry(Home.JOINTED, LENGTH, "20mm", "zero"),
    "acceleration": Entry(Home.JOINTED | Home.ROTARY, ACCELERATION, "0.5m/s2"),
    "mass": Entry(Home.JOINTED | Home.ROTARY, MASS, "2.5kg"),
    "stiffness": Entry(Home.JOINTED, STIFFNESS, "20Nm/rad"),
    # A leg's build
    "coxa": Entry(_BUILD, LENGTH, "35mm", "any"),
    "femur": Entry(_BUILD, LENGTH, "75mm"),
    "tibia": Entry(_BUILD, LENGTH, "115mm", "zero"),
    "tarsus": Entry(_BUILD, LENGTH, "60mm", "zero"),
    "slant": Entry(_BUILD, ANGLE, "10deg", "any"),
    "foot_radius": Entry(_BUILD, LENGTH, "10mm", "zero"),
    "knee": Entry(_BUILD, ("up", "down", "backward", "forward"), "forward"),
    "aside": Entry(_BUILD, LENGTH, "5mm", "any"),
    "heading": Entry(_BUILD, ANGLE, "45deg", "any"),
    "drop": Entry(_BUILD, LENGTH, "20mm", "any"),
    "swivel": Entry(_BUILD, ("roll", "none"), "none"),
    "linkage": Entry(_BUILD, ("serial", "parallel"), "parallel"),
    # A joint
    "name": Entry(Home.JOINT, None, '"FL_knee"'),
    "direction": Entry(Home.JOINT, ("normal", "reversed"), "reversed"),
    "zero": Entry(Home.JOINT, ANGLE, "90deg", "any"),
    "range": Entry(Home.JOINT, ANGLE, "-60deg to 60deg", "any", "span"),
    "speed": Entry(_DRIVE | Home.MOTOR, ANGULAR_SPEED, "350deg/s"),
    "torque": Entry(_DRIVE | Home.MOTOR, TORQUE, "1Nm"),
    "play": Entry(_DRIVE | Home.MOTOR, ANGLE, "1deg", "zero"),
    # Its servo
    "model": Entry(_DRIVE | Home.IMU, None, '"MG996R"'),
    "pulse": Entry(_DRIVE, PULSE, "500us to 2500us", form="span"),
    "counts": Entry(_DRIVE, NUMBER, "0 to 1023", "zero", "span"),
    "travel": Entry(_DRIVE, ANGLE, "180deg"),
    "centre": Entry(Home.JOINT, ANGLE, "-90deg", "any"),
    "trim": Entry(Home.JOINT, PULSE, "12us", "any"),
    "board": Entry(_DRIVE | Home.LEG, NUMBER, "0x41", "zero"),
    "clock": Entry(_DRIVE | Home.LEG, FREQUENCY, "26.5MHz"),
    "channel": Entry(Home.JOINT, NUMBER, "3", "zero"),
    "pin": Entry(Home.JOINT, NUMBER, "9", "zero"),
    "id": Entry(Home.JOINT, NUMBER, "7", "zero"),
    "protocol": Entry(_DRIVE, _PROTOCOLS, _PROTOCOLS[-1]),
    "driver": Entry(_DRIVE, tuple(picked_by("driver")), BUILDERS.name),
    # One for each of a leg's joints
    "names": Entry(Home.LEG, None, '("FL_hip", "FL_thigh", "FL_knee")', form="list"),
    "trims": Entry(Home.LEG, PULSE, "(12us, -30us, 0us)", "any", "list"),
    "channels": Entry(Home.LEG, NUMBER, "(0, 1, 2)", "zero", "list"),
    "pins": Entry(Home.LEG, NUMBER, "(2, 3, 4)", "zero", "list"),
    "ids": Entry(Home.LEG, NUMBER, "(1, 3, 5)", "zero", "list"),
    # The loop and its sensors
    "rate": Entry(Home.CONTROL, FREQUENCY, "50Hz"),
    "delay": Entry(Home.CONTROL, TIME, "40ms", "zero"),
    "sensors": Entry(Home.CONTROL, ("none", "imu", "contacts", "both"), "imu"),
    "forward": Entry(Home.IMU, _AXES, "-y"),
    "up": Entry(Home.IMU, _AXES, "-z"),
    "contact_pin": Entry(Home.LEG, NUMBER, "7", "zero"),
}
EXAMPLES = {name: entry.example for name, entry in SETTINGS.items()}


def kinds_with(name: str) -> list[str]:
    """The kinds of jointed leg that have a setting."""
    return _owners(name) or list(_OWN_SETTINGS)


def _owners(name: str) -> list[str]:
    return [kind for kind, own in _OWN_SETTINGS.items() if name in own]


def belongs(name: str, home: Home, kind: str | None = None) -> bool:
    """Whether a setting may stand in this block, which may be about one kind of leg."""
    known = name in SETTINGS and bool(SETTINGS[name].homes & home)
    return known and (kind is None or kind in (_owners(name) or [kind]))


def settings_of(home: Home, kind: str | None = None) -> list[str]:
    return [name for name in SETTINGS if belongs(name, home, kind)]
