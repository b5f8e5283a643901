"""The right form of a statement, in the words of the one at hand."""

from __future__ import annotations

import re
from collections.abc import Mapping

from lark import Token

from tegc._base.errors import shortened
from tegc._base.quantities import number

# Each has the word that follows its keyword, where the user gave one, and else this.
_FORMS = {
    "_ROBOT": ("robot {}", "zebro"),
    "_LEGS": ("legs LF, RF, LH, RH", ""),
    "_FOOT": ("foot {} = (120mm, 80mm)", "LF"),
    "_HIP": ("hip {} = (100mm, 40mm)", "LF"),
    "_LEG": ("leg {} {{ femur = 75mm }}", "LF"),
    "JOINT": ("joint LF.knee, RF.knee {{ zero = 90deg }}", ""),
    "SERVO": ("servo {{ pulse = 500us to 2500us; travel = 180deg }}", ""),
    "DEVICE": ("control {{ rate = 50Hz; delay = 40ms; sensors = imu }}", ""),
    "_BY_SPEED": ("by_speed wave, ripple, tripod", ""),
    "_GAIT": ("gait {} = <1,4> < <2,3> {{ swing = 200ms }}", "trot"),
    "_NET": ("net {} {{ a -> b hold 5 tokens 1 }}", "line"),
    "_LET": ("let {} = 8", "N"),
    "_FOR": ("for {0} in 1 to N {{ m[{0}] -> m[{0} + 1] hold 5 }}", "i"),
    "_NET_REQUIRE": ("require period <= 24s", ""),
    "_RAISED": ("raised {}", "3"),
    "_PHASES": ("phases(1: 0, 2: 0.5 to 0.9)", ""),
    "_ANGLE": ("<1,4> < <2,3>", ""),
    "_BRACE": ("{{1,4}} < {{2,3}}", ""),
}
_RAISING = re.compile(r"(?:hold|raise|up|skip|without|disabled?|broken|lifted)\s+(\w[\w ,]*)", re.I)
_BLOCKS = {
    r"body|geometry|dimensions|kinematics|chassis": (
        "describe the legs in a block such as "
        "`motion upright { femur = 100mm; tibia = 105mm; height = 140mm }`, "
        "or `motion sprawled` if they are an insect's"
    ),
    r"controller|loop|hardware|sensors?": f"the form is `{_FORMS['DEVICE'][0].format()}`",
    r"gyro\w*|mpu\w*": 'the form is `imu { model = "MPU6050"; forward = x; up = z }`',
    r"board|pca\d*": "the form is `servo { board = 0x41; clock = 26.5MHz }`",
    r"servos|motors?|actuators?|bus": f"the form is `{_FORMS['SERVO'][0].format()}`",
}
_LONE_WORDS = {
    r"reversed?|invert(ed)?|flip(ped)?|mirror(ed)?": "direction = reversed",
    r"forwards?": "knee = forward",
    r"backwards?": "knee = backward",
}
_NAMED_DEVICE = re.compile(r'(servo|imu)\s*[=:]?\s*"?([a-z]+-?\d[\w-]{0,30})"?\s*(?:[;#]|$)', re.I)
_BARE_PHASES = re.compile(r"phases\s*\(((?:\s*[-\d./]+\s*(?:%|°|deg)?\s*,?)++)\)", re.I)
_PER_SIXTY = re.compile(r"\w+\s*=\s*(\d*\.?\d+)\s*s(?:ec)?\s*/\s*60\s*(?:deg|°)")
_SIXTY_PER = re.compile(r"\w+\s*=\s*60\s*(?:deg|°)\s*/\s*(\d*\.?\d+)\s*s")
_KG_CM = re.compile(r"\w+\s*=\s*(\d*\.?\d+)\s*kgf?\s*[-. ]\s*cm", re.I)
_LIST = re.compile(
    r"\w+\s*=\s*[\[{]?((?:\s*+[-+.\d][\w.°]*+\s*+,)++\s*+[-+.\d][\w.°]*+)\s*[\]}]?\s*(?:[;#}]|$)"
)
_DASHED = re.compile(r"\w+\s*=\s*(-?\d+(?:\.\d+)?[a-z°]*)\s*(?:\.{2,3}|[-~])\s*(-?\d[\w.°]*)")
_VALUE = re.compile(r"""\w++\s*+[:=]?\s*([-+.\d("'\[][^#;{}]*|\w+\s*(?=$|[#;}]))""")


def form_fix(lead: Token, line: str, settings: Mapping[str, str]) -> str:
    """For a statement or an entry that begins with `lead`, of which `line` is the rest."""
    second = re.match(r"\w+\s+(?!hold\b)(\w{1,30})", line)
    if lead.type == "NAME":
        return setting_fix(line, settings)
    if lead.type == "_PHASES" and (bare := _BARE_PHASES.match(line)):
        phases = [it.strip() for it in bare[1].split(",") if it.strip()]
        listed = ", ".join(f"{leg}: {phase}" for leg, phase in enumerate(phases, 1))
        return f"name each leg: `phases({shortened(listed, 120)})`"
    if device := _NAMED_DEVICE.match(line):
        return f'write `{device[1]} {{ model = "{device[2]}" }}`'
    if lead.type == "_LEG" and not re.search("[{=]", line):
        return "did you mean `legs`?"
    if lead.type == "_FOOT" and re.search(r"\([^,]*,[^,]*,\s*[-+.\d]", line):
        return "give x and y alone: the `motion` block's `height` says how far down the feet are"
    if lead.type == "_REQUIRE" and second and second[1].casefold() == "period":
        return "`require period <= 24s` belongs inside a `net` block"
    if lead.type == "_REQUIRE":
        form = "require margin >= 10mm" if "margin" in line.casefold() else "require support >= 3"
    elif lead.type == "_MOTION":
        kind = second[1] if second else "sprawled"
        sizes = "femur = 75mm; tibia = 115mm; height = 90mm"
        form = (
            f"motion {kind} {{ {'radius = 70mm; sweep = 40deg' if kind == 'rotary' else sizes} }}"
        )
    else:
        pattern, usual = _FORMS[lead.type]
        form = pattern.format(second[1] if second else usual)
    return f"the form is `{form}`"


def setting_fix(line: str, settings: Mapping[str, str]) -> str:
    """For a line that begins with a name. `settings` has an example of each one's value."""
    name = re.split(r"\W", line, maxsplit=1)[0]
    if name.casefold() in ("raised", "require"):
        return (
            f"the form is `{'raised 3' if name.casefold() == 'raised' else 'require support >= 3'}`"
        )
    if name.casefold() == "for":
        return "a loop belongs inside a `net` block"
    if fix := block_fix(line) or lone_word_fix(line):
        return fix
    if re.match(r"\w+\s*[=:]\s*[<>]{2}", line):
        return "put the text in quotes"
    if raising := _RAISING.match(line):
        return f"for a leg that stays in the air, write `raised {raising[1].strip(' ,')}`"
    if (sheet := _PER_SIXTY.match(line) or _SIXTY_PER.match(line)) and float(sheet[1]):
        return f"write `{name} = {number(60 / float(sheet[1]), 3)}deg/s`"
    if torque := _KG_CM.match(line):
        return f"write `{name} = {torque[1]}kgcm`"
    spans = " to " in settings.get(name.casefold(), "")
    if spans and (ends := _DASHED.match(line)):
        return f"write `{name} = {ends[1]} to {ends[2]}`"
    if listed := _LIST.match(line):
        items = [item.strip() for item in listed[1].split(",")]
        value = " to ".join(items) if spans and len(items) == 2 else f"({', '.join(items)})"
        return f"write `{shortened(name)} = {shortened(value, 80)}`"
    given = _VALUE.match(line)
    if given and "=" not in line[: given.start(1)]:
        return f"write `{shortened(name)} = {shortened(given[1].strip())}`"
    if name.casefold() in settings:
        return f"the form is `{name} = {settings[name.casefold()]}`"
    return "a setting is a name, `=` and a value"


def block_fix(line: str) -> str | None:
    """For a line that opens a block by a name that is usual elsewhere."""
    fixes = (fix for name, fix in _BLOCKS.items() if re.match(rf"(?i:{name})\s*[=:]?\s*\{{", line))
    return next(fixes, None)


def lone_word_fix(line: str) -> str | None:
    """For an entry that is a setting's value without its name."""
    for word, setting in _LONE_WORDS.items():
        if re.match(rf"(?i:{word})\s*(?:[;,#}}]|$)", line):
            return f"write `{setting}`"
    return None
