"""Random robots, and what their Walk sketches really take of an Uno."""

import random

import tegc
from tegc._gaits.controller.plan import plan_controller
from tegc._targets.motion.plan import plan_motion
from tegc._targets.uno import parts_of
from tests.kit.tools import write
from tests.targets.programs import uno


def parts(model):
    layer = plan_motion(model.gaits) if model.robot.motion else None
    return parts_of(plan_controller(model.gaits), layer)


def built(model, folder):
    """The firmware, however large. An empty driver is filled in, or the compiler drops the rest."""
    files = dict(tegc.compile(model, "arduino", prefix="robot"))
    path = "robot/examples/Walk/Walk.ino"
    for unused, used in [
        ("Servos() {\n  return false;", "Servos() {\n  return GPIOR0 == 0;"),
        ("(void)pulse;\n  return false;", "GPIOR1 = number + pulse;\n  return GPIOR0 == 0;"),
        ("(void)number;\n  return false;", "GPIOR1 = number;\n  return GPIOR0 == 0;"),
    ]:
        files[path] = files[path].replace(unused, used)
    write(folder / "libraries", files)
    sketch = folder / "libraries" / path
    return uno.build(sketch, folder / "libraries", folder / "build", uno.UNLIMITED)


def random_robot(seed):
    """The first that tegc accepts. Most drive servos, as those come nearest to filling an Uno."""
    rng = random.Random(seed)
    kind = rng.choice(["sprawled"] * 5 + ["upright"] * 3 + ["rotary", None])
    while True:
        try:
            model = tegc.loads("\n".join(_lines(rng, kind)))
            tegc.compile(model, "c", prefix="robot")
        except tegc.TegcError:
            continue
        return model


def _lines(rng, kind):
    def maybe(chance, line):
        return line if rng.random() < chance else ""

    jointed = kind in ("sprawled", "upright")
    legs = rng.choice([4, 4, 4, 6, 6, 6, 8, 10, 12] if jointed else [2, 4, 6, 8, 16, 30, 60])
    for leg in range(legs):
        x, side = 60 * (legs // 2 - 1) - 120 * (leg // 2), (-1) ** leg
        yield f"foot {leg + 1} = ({x}mm, {side * (165 if kind == 'sprawled' else 100)}mm)"
    yield "stride = 40mm; swing = 300ms"
    yield maybe(0.6, "switch = soon")
    yield maybe(0.4, "give_up = 200ms")
    yield maybe(0.2, "debounce = 5ms")
    count = rng.choice([1, 1, 2, 2, 3, 3, 4, 6])
    for gait in range(count):
        order, raised = rng.sample(range(1, legs + 1), legs), ""
        if gait and legs > 4 and rng.random() < 0.2:
            raised = f"raised {order.pop()}"
        beats = min(rng.choice([2, 3, legs]), len(order))
        groups = (", ".join(map(str, order[beat::beats])) for beat in range(beats))
        yield f"gait g{gait} = {' < '.join(f'<{it}>' for it in groups)} {{"
        yield f"double_stance = {rng.choice([30, 50, 150])}ms; {raised}"
        yield maybe(0.15 * jointed, "lift = 15mm")
        yield maybe(0.1 * bool(kind), "traction = 80%; turn_traction = 60%")
        yield maybe(0.3 * (jointed and beats == legs), "shift = 10mm")
        yield "}"
    if kind:
        yield maybe(0.7, "by_speed " + ", ".join(f"g{it}" for it in range(count)))
        sensors = rng.choice([None, "none", "imu", "imu", "contacts", "both"])
        loop = rng.choice(["rate = 50Hz; delay = 40ms", "rate = 50Hz"])
        yield f"control {{ {loop}; sensors = {sensors} }}" if sensors else ""
    if kind == "rotary":
        yield "motion rotary { radius = 70mm; sweep = 48deg }"
    if not jointed:
        return
    links = ["femur = 76mm; tibia = 106mm"] * 6 + ["femur = 70mm; tibia = 90mm; tarsus = 30mm"]
    links += ["femur = 110mm; tibia = 0"] * (kind == "sprawled")
    yield f"motion {kind} {{ {rng.choice(links)}; height = {85 if kind == 'sprawled' else 135}mm"
    yield "coxa = 29mm" if kind == "sprawled" else rng.choice(["", "coxa = 29mm", "swivel = none"])
    yield maybe(0.15, "linkage = parallel")
    yield maybe(0.2, "mass = 1kg; stiffness = 20Nm/rad")
    yield maybe(0.2, "acceleration = 0.5m/s2")
    yield "}"
    yield maybe(0.3 * (kind == "sprawled"), "leg front { heading = 60deg }")
    yield maybe(0.15, "leg hind { coxa = 35mm }")
    yield maybe(0.7, "joint right.thigh { direction = reversed }")
    if rng.random() < 0.15:
        return
    pwm = f"pulse = 500us to 2500us; travel = 300deg; {maybe(0.7, 'speed = 400deg/s')}"
    servo = rng.choice([pwm] * 4 + [f"{pwm}; driver = own", 'model = "STS3215"'])
    yield f"servo {{ {servo} }}"
    yield maybe(0.5 * (servo == pwm), "joint 1.thigh { trim = 15us }")
    for leg in range(rng.choice([0, 0, 0, 1, 4]) * (servo == pwm)):
        yield f"leg {leg + 1} {{ pins = ({3 * leg + 2}, {3 * leg + 3}, {3 * leg + 4}) }}"
    yield maybe(0.7 * (sensors in ("imu", "both")), "imu { }")
    for leg in range(legs * (sensors in ("contacts", "both") and rng.random() < 0.6)):
        yield f"leg {leg + 1} {{ contact_pin = {20 + leg} }}"
