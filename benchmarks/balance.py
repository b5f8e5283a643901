"""Switches of gait and late feet, under the MPC of `examples/balance`."""

import argparse
import copy
import functools
import random
import re
import statistics

import numpy as np

import tegc
from benchmarks.blended_clock import BlendedClock, Rhythm
from benchmarks.measure import EXAMPLES, print_table
from examples.balance.controller import LEGS, Balance
from examples.balance.dog import TICK, Dog

GAITS = (EXAMPLES / "balance" / "gaits.g").read_text()
SEEDS = range(20)

MODES = "cycle", "soon", "smooth", "clock"
SWITCHES = [
    ("trot", "bound", 0.8),
    ("trot", "bound", 1.3),
    ("bound", "trot", 0.8),
    ("bound", "trot", 1.3),
    ("trot", "walk", 0.6),
    ("walk", "trot", 0.6),
    ("walk", "bound", 0.6),
    ("bound", "walk", 0.6),
    ("trot", "fly", 1.3),
    ("fly", "trot", 1.3),
]
SETTLING, WATCHED = 2.0, 2.0  # seconds before a request's cycle, and after the request

POLICIES = {
    "A plain clock": {"give_up": "0ms", "early_touchdown": None},
    "`give_up = 0ms`": {"give_up": "0ms"},
    "`give_up = 50ms`": {"give_up": "50ms"},
    "Waiting": {"give_up": None},
}
STEPS = [(*gait, rise) for gait in (("walk", 0.4), ("trot", 0.8)) for rise in (-0.05, -0.1, 0.04)]


@functools.cache
def generated(**settings):
    """The names in the example's module, with these settings changed or, for None, left out."""
    text = GAITS
    for name, value in settings.items():
        text = re.sub(rf"(?m)^{name} = .*", f"{name} = {value}" if value else "", text)
    names = {}
    exec(tegc.compile(tegc.loads(text), "python", prefix="gaits")["gaits.py"], names)
    return names


def started(gait, **settings):
    scheduler = generated(**settings)["Controller"]()
    scheduler.set_gait(number(gait))
    return scheduler


def number(gait):
    return generated()[f"GAIT_{gait.upper()}"]


@functools.cache
def rhythm(gait):
    """Read off the controller, so that the clock runs the very same gaits."""
    scheduler = started(gait)
    first, lands, again = ([scheduler.event_time_us(leg, n) for leg in LEGS] for n in (4, 5, 6))
    period = again[0] - first[0]
    offsets = (np.array(first) - min(first)) / period
    return Rhythm(period / 1000, (again[0] - lands[0]) / period, offsets)


def moment(gait, seed):
    """A random time within one cycle, in seconds."""
    return random.Random(seed).random() * rhythm(gait).period_ms / 1000


def peak_tilt(balance, speed, seconds):
    """Of a walk for that long, or None if the dog falls."""
    peak = 0
    for _ in range(round(seconds / TICK)):
        balance.tick(speed)
        peak = max(peak, balance.dog.tilt)
        if balance.dog.fallen:
            return None
    return peak


def switches(old, new, speed, mode, seeds):
    """Each seed's peak tilt. The clock cannot wait for a foot, so no mode does."""
    clock = mode == "clock"
    scheduler = BlendedClock(rhythm(old)) if clock else started(old, switch=mode, give_up="0ms")
    settled = Balance(Dog(), scheduler)
    assert peak_tilt(settled, speed, SETTLING) is not None
    for seed in seeds:
        balance = copy.deepcopy(settled)
        peak_tilt(balance, speed, moment(old, seed))
        balance.scheduler.set_gait(rhythm(new) if clock else number(new))
        yield peak_tilt(balance, speed, WATCHED)


def steady(gait, speed):
    """The peak tilt with no switch."""
    balance = Balance(Dog(), started(gait, give_up="0ms"))
    peak_tilt(balance, speed, SETTLING)
    return peak_tilt(balance, speed, WATCHED)


def step(gait, speed, rise, settings, seed):
    """The peak tilt, or None if the dog falls or does not get over. A seed places the edge."""
    edge = 0.35 + speed**2 / 2 + speed * moment(gait, seed)  # past where it has got up to speed
    balance = Balance(Dog(edge, rise), started(gait, **settings))
    peak = peak_tilt(balance, speed, edge / speed + 2.5)
    return peak if balance.dog.feet[:, 0].min() > edge else None


def summary(peaks):
    peaks = list(peaks)
    upright = [it for it in peaks if it is not None]
    tilt = f", {statistics.median(upright):.1f}°" if upright else ""
    return f"{len(peaks) - len(upright)}{tilt}"


def switches_row(old, new, speed):
    cells = (summary(switches(old, new, speed, mode, SEEDS)) for mode in MODES)
    own = max(steady(old, speed), steady(new, speed))
    return [f"{old.capitalize()} to {new}, {speed}", *cells, f"{own:.1f}°"]


def steps_row(gait, speed, rise):
    cells = (summary(step(gait, speed, rise, it, n) for n in SEEDS) for it in POLICIES.values())
    return [f"{gait.capitalize()}, {abs(rise) * 100:.0f} cm {'up' if rise > 0 else 'down'}", *cells]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=["switches", "steps"])
    if parser.parse_args().table == "switches":
        heading = ["Switch, m/s", "`cycle`", "`soon`", "`smooth`", "Blended clock", "No switch"]
        print_table(heading, *(switches_row(*it) for it in SWITCHES))
    else:
        print_table(["Step", *POLICIES], *(steps_row(*it) for it in STEPS))
