"""What to say of a setting that cannot stand where it is. A fix keeps what the line meant."""

from __future__ import annotations

import difflib
import json
import re
from collections.abc import Sequence
from fractions import Fraction

from tegc._base.errors import TegcError, listing, shortened, suggestion
from tegc._base.quantities import exact, length
from tegc._language.hints import usual_names as usual
from tegc._language.hints.bare_numbers import MIDDLE_PULSE, is_a_pulse, with_units
from tegc._language.hints.hardware import hardware_advice, hardware_setting
from tegc._language.hints.regrouping import regrouped
from tegc._language.syntax import tree
from tegc._language.units import (
    LENGTH,
    NUMBER,
    RATIO,
    Dimension,
    period_text,
    quantities_in,
    value_of,
)
from tegc._language.vocabulary import SETTINGS, Home, belongs, kinds_with, settings_of

_UNIT_SUFFIX = re.compile(r"_(ms|us|s|mm|cm|m|deg|rad|kg|hz|rpm|nm|kgcm)$")
_SPELT = {"hz": "Hz", "nm": "Nm"}
_MEASURE_SUFFIX = re.compile(r"_(length|len|time|duration)$")
_OWN_BLOCKS = {Home.SERVO: "servo", Home.CONTROL: "control", Home.IMU: "imu"}
_SLIP = 0.8  # how like a known word a misspelling is; `step_height` is less like `height`


def stranger(
    line: tree.Setting, home: Home, kind: str | None, neighbours: Sequence[object]
) -> TegcError:
    """The error for a setting that is unknown, or known only elsewhere."""
    name, position = line.name.key, line.name.position
    hardware = _hardware(line, home)
    if home is Home.MOTOR and name in settings_of(Home.JOINT):
        hardware = f"remove it: a rotary leg's motor has only {listing(settings_of(home))}"
    if name in SETTINGS and not (name == "speed" and home in Home.FILE | Home.GAIT):
        where = "outside a block" if home is Home.FILE else "in this block"
        fix = hardware or _move(line, home, kind)
        return TegcError(f"`{name}` does not belong {where}", position, fix)
    message = f"there is no setting called `{line.name.text}`" + " here" * (name in SETTINGS)
    known = listing(settings_of(home, kind), 16, last="or")
    fix = hardware or _meant(line, home, kind, neighbours) or f"use {known}"
    return TegcError(message, position, fix)


def word_fix(name: str, word: str, known: Sequence[str]) -> str:
    if name == "knee" and word in usual.KNEE_PAIRS:
        return _knees(word)
    if advice := usual.VALUE_ADVICE.get((name, word.casefold())):
        return advice
    if meant := usual.VALUES.get(name, {}).get(word.casefold()):
        return f"write `{meant}`"
    return suggestion(word, known) or f"use {listing(known, last='or')}"


def plain(name: str) -> str:
    """`LegLiftHeight` as `leg_lift_height`."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])", "_", name).casefold()


def _knees(pair: str) -> str:
    front, hind = usual.KNEE_PAIRS[pair]
    others = f", and add the block `leg hind {{ knee = {hind} }}`" * (hind != front)
    return f"write `knee = {front}`{others}"


def _hardware(line: tree.Setting, home: Home) -> str | None:
    """The fix for a guess about a servo, the loop or a sensor."""
    name, value = _without_unit(plain(line.name.text), line.value)
    if advice := hardware_advice(name, value, home):
        return advice
    try:
        meant = hardware_setting(name, value, home)
        meant = meant or hardware_setting(plain(line.name.text), line.value, home)  # `loop_hz`
    except TegcError:  # the value is at fault too
        return None
    if meant is None or not _could_take(*meant):
        return None
    setting = meant[0]
    ours = f"{setting} = {_ours(*meant)}"
    if belongs(setting, home):
        return f"write `{ours}`"
    homes = Home.IMU if name.startswith(("imu", "gyro")) else SETTINGS[setting].homes
    for own, block in _OWN_BLOCKS.items():
        if own in homes:
            return f"remove it, and write `{block} {{ {ours} }}` outside any block"
    return f"write `{ours}`, and move it {_places(setting)}"


def _without_unit(name: str, value: tree.Value) -> tuple[str, tree.Value]:
    """`swing_ms = 200` as `swing = 200ms`."""
    if (suffix := _UNIT_SUFFIX.search(name)) and isinstance(value, tree.Quantity):
        unit = value.unit or tree.Word(_SPELT.get(suffix[1], suffix[1]), value.position)
        return name[: suffix.start()], tree.Quantity(value.number, unit, value.position)
    return name, value


def _move(line: tree.Setting, home: Home, kind: str | None) -> str:
    name = line.name.key
    if name == "offset" and home is Home.JOINT:
        return "use `zero` for the joint's angle when its motor is at 0, or `trim` to shift a pulse"
    if name == "range" and home is Home.SERVO:
        angle = isinstance(line.value, tree.Quantity) and not is_a_pulse(line.value)
        travel = _ours("travel", line.value) if angle else SETTINGS["travel"].example
        return f"a servo has a `travel`, as in `travel = {travel}`; a `range` is in a `joint` block"
    if f"{name}s" in settings_of(home):
        return f"give one for each joint, as in `{name}s = {SETTINGS[f'{name}s'].example}`"
    if name == "radius" and home in Home.JOINTED | Home.LEG:
        return f"if that is the foot's radius, write `foot_radius = {line.value.text}`"
    if kinds := _other_kinds(name, home, kind):
        return f"remove it: only {listing(kinds)} legs have it"
    if SETTINGS[name].homes is Home.JOINT and not isinstance(line.value, tree.Values):
        block = f"joint {'LF.' * (home is Home.LEG)}knee {{ {name} = {_ours(name, line.value)} }}"
        return f"move it {_places(name)} that names its joints, as in `{block}`"
    return f"move it {_places(name)}"


def _other_kinds(name: str, home: Home, kind: str | None) -> list[str]:
    """In a block about one kind of leg, the kinds that have this setting if that one has not."""
    homes = SETTINGS[name].homes
    having = ["rotary"] if homes & Home.ROTARY else []
    having += kinds_with(name) if homes & Home.JOINTED else []
    own = "rotary" if home is Home.ROTARY else kind
    return [] if own is None or own in having else having


def _places(name: str) -> str:
    homes = SETTINGS[name].homes
    blocks = {
        "the `motion` block": Home.JOINTED | Home.ROTARY,
        "a `leg` block": Home.LEG,
        "a `joint` block": Home.JOINT,
        "the `servo` block": Home.SERVO,
        "a gait's block": Home.GAIT,
        "a `control` block": Home.CONTROL,
        "an `imu` block": Home.IMU,
    }
    places = ["to a line outside any block"] if homes & Home.FILE else []
    if inside := [block for block, it in blocks.items() if it & homes]:
        places.append(f"into {listing(inside, last='or')}")
    return ", or ".join(places)


def _meant(
    line: tree.Setting, home: Home, kind: str | None, neighbours: Sequence[object]
) -> str | None:
    written = plain(line.name.text).removeprefix("c_")  # as in `cCoxaLength`
    name, value = _without_unit(written, line.value)
    if fix := regrouped(name, value, home, _by_name(neighbours)):
        return fix
    if name in usual.ELSEWHERE:
        return usual.ELSEWHERE[name]
    if usual.SAME.get(name) == "centre" and is_a_pulse(value):
        return MIDDLE_PULSE
    if usual.SAME.get(name) == "play" and value.text.endswith("us"):
        return "give it as an angle: if 2000us turn the servo 180deg, 5us is `play = 0.45deg`"
    if name in usual.REQUIREMENTS:
        return f"write `require {usual.REQUIREMENTS[name]} >= {value.text}`"
    try:
        converted = _converted(name, value, neighbours)
    except TegcError:  # the value is at fault too, and will be told so under its right name
        converted = None
    if converted:
        setting, fix = converted
    elif known := _known(name, value):
        setting = known
        slip = name not in usual.SAME and not _MEASURE_SUFFIX.search(name) and name == written
        fix = f"did you mean `{known}`?" if slip else f"write `{known} = {_ours(known, value)}`"
    else:
        return None
    if belongs(setting, home, kind):
        return fix
    if _other_kinds(setting, home, kind):
        return None
    return (
        f"{fix} Then move it {_places(setting)}"
        if "?" in fix
        else f"{fix}, and move it {_places(setting)}"
    )


def _known(name: str, value: tree.Value) -> str | None:
    """The setting that goes by this name or nearly, and that could take the value."""
    names = {it: it for it in SETTINGS} | usual.SAME
    names = {word: setting for word, setting in names.items() if _could_take(setting, value)}
    for word in name, _MEASURE_SUFFIX.sub("", name):
        if word in names:
            return names[word]
    near = difflib.get_close_matches(name, names, 1, _SLIP)
    return names[near[0]] if near else None


def _could_take(setting: str, value: tree.Value) -> bool:
    takes = SETTINGS[setting].takes
    if isinstance(value, tree.Quantity) and value.unit:
        if not isinstance(takes, Dimension):
            return False
        foreign = any(re.fullmatch(pattern, value.unit.key) for pattern in takes.others)
        return foreign or takes.worth(value.unit.text) is not None
    return True


def _ours(setting: str, value: tree.Value) -> str:
    """The value as this setting would take it."""
    entry = SETTINGS[setting]
    if entry.form == "span" and isinstance(value, tree.Values) and len(quantities_in(value)) == 2:
        value = tree.Span(*quantities_in(value))
    if entry.takes is RATIO and re.fullmatch(r"[1-9]\d", value.text):
        return f"{value.text}%"
    if isinstance(entry.takes, Dimension):
        return with_units(value, entry.takes, entry.example)
    if isinstance(value, tree.Word) and value.quoted and entry.takes is None:
        return json.dumps(shortened(value.text, 80), ensure_ascii=False)
    return usual.VALUES.get(setting, {}).get(value.text.casefold(), shortened(value.text, 80))


def _converted(
    name: str, value: tree.Value, neighbours: Sequence[object]
) -> tuple[str, str] | None:
    """The setting and the fix, for a name whose value is not the same as ours."""
    if usual.SAME.get(name) == "knee" and value.text in usual.KNEE_PAIRS:
        return "knee", _knees(value.text)
    if name in usual.REVERSALS:
        off = value.text.casefold() in ("false", "no", "off", "0")
        return "direction", f"write `direction = {'normal' if off else 'reversed'}`"
    if usual.SAME.get(name) == "switch" and value.text not in ("cycle", "soon"):
        return "switch", f"write `switch = {usual.VALUES['switch'].get(value.text, 'smooth')}`"
    if usual.SAME.get(name) == "early_touchdown" and isinstance(value, tree.Word):
        return "early_touchdown", "give the part of a swing, as in `early_touchdown = 60%`"
    if not isinstance(value, tree.Quantity):
        return None
    if name in usual.COM_AHEAD:
        return "com", f"write `com = ({_ours('com', value)}, 0mm)`"
    if name in usual.FREQUENCIES and (not value.unit or value.unit.key == "hz"):
        hertz = value_of(tree.Quantity(value.number, None, value.position), NUMBER)
        return ("period", f"write `period = {period_text(hertz)}`") if hertz > 0 else None
    if name in usual.SWING_SHARES:
        share = value_of(value, RATIO)
        return "duty", f"write `duty = {exact(1 - (share / 100 if share > 1 else share))}`"
    if name in usual.HALF_STRIDES:
        return "stride", f"write `stride = {length(2 * value_of(value, LENGTH))}`"
    if name in ("stride_length", "stride_len"):
        fix = "`stride` is a foot's travel in one stance; if this is the body's in a whole cycle, "
        if (duty := _duty(neighbours)) is None:
            return "stride", fix + "multiply it by the duty factor"
        return "stride", fix + f"write `stride = {length(value_of(value, LENGTH) * duty)}`"
    return None


def _duty(lines: Sequence[object]) -> Fraction | None:
    for name, value in _by_name(lines).items():
        if usual.SAME.get(name, name) == "duty":
            return value_of(value, RATIO)
    return None


def _by_name(lines: Sequence[object]) -> dict[str, tree.Quantity]:
    settings = (line for line in lines if isinstance(line, tree.Setting))
    return {plain(it.name.text): it.value for it in settings if isinstance(it.value, tree.Quantity)}
