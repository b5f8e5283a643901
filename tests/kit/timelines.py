"""The moments at which legs lift and land: in a generated controller, and in `simulate`."""

import tegc
from tests.kit.controllers import python_module

THREE_GAITS = """legs FL, FR, RL, RR
gait walk  = <RL> < <FL> < <RR> < <FR> { period = 800ms; duty = 75% }
gait trot  = <FL,RR> < <FR,RL> { period = 500ms; duty = 60% }
gait bound = <FL,FR> < <RL,RR> { period = 300ms; duty = 50% }
"""


class Robot:
    """A controller that is stepped from event to event, and so shows each one's exact moment."""

    def __init__(self, module):
        self.c, self.legs, self.now = module.Controller(), range(module.LEG_COUNT), 0
        self.longest, self.events = module.MAX_TICK_US, []

    def run_to(self, moment):
        while self.now < moment:
            self.step(moment - self.now)

    def step(self, most=10**9):
        before = [self.c.in_swing(leg) for leg in self.legs]
        waits = (self.c.time_left_us(leg) for leg in self.legs)
        tick = min(most, self.longest, *(wait for wait in waits if wait))
        self.c.update(tick)
        self.now += tick
        for leg in self.legs:
            if self.c.in_swing(leg) != before[leg]:
                self.events.append((self.now, leg, not before[leg], self.c.current_gait()))


def module_of(model):
    return python_module(tegc.compile(model, "python", prefix="r")["r.py"])


def simulated_events(run, after):
    return sorted(
        (time, int(event[1:].partition("_")[0]) - 1, event[0] == "l")
        for cycle in run
        for event, time in cycle.items()
        if time is not None and time > after
    )
