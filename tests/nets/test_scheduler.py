import ctypes
import random
from dataclasses import replace
from fractions import Fraction

import pytest

import tegc
from tests.kit.controllers import c_library, python_module
from tests.kit.nets import firing_times, net_of, random_places

ANY_TIME = -(2**63)


class CScheduler:
    def __init__(self, net):
        self.library, self.events = c_library(tegc.compile(net, "c", prefix="n")), len(net.events)
        self.library.n_firing_time.restype = ctypes.c_int64
        self.library.n_predict.restype = ctypes.c_uint16
        self.library.n_report_late.restype = self.library.n_next_cycle.restype = ctypes.c_bool
        self.state = ctypes.create_string_buffer(1000)
        self.library.n_init(self.state)

    def firing_time(self, event):
        time = self.library.n_firing_time(self.state, event)
        return None if time == ANY_TIME else time

    def report_late(self, event, ticks):
        return self.library.n_report_late(self.state, event, ctypes.c_int64(ticks))

    def next_cycle(self):
        return self.library.n_next_cycle(self.state)

    def predict(self, count):
        times = (ctypes.c_int64 * (count * self.events))()
        rows = range(self.library.n_predict(self.state, count, times))
        flat = [None if time == ANY_TIME else time for time in times]
        return [flat[row * self.events : (row + 1) * self.events] for row in rows]


def python_scheduler(net):
    return python_module(tegc.compile(net, "python", prefix="n")["n.py"]).Scheduler()


@pytest.mark.parametrize("build", [CScheduler, python_scheduler])
def test_random_nets_with_late_events(build):
    for seed in range(15):
        rng = random.Random(seed)
        places = random_places(rng, events := rng.randint(1, 6))
        scheduler = build(replace(net_of(events, places), ready=(ready := seed % 2 == 1)))
        assert scheduler.predict(6) == firing_times(events, places, 6, ready=ready)
        floors = {
            (cycle, rng.randrange(events)): rng.randint(0, 15 * cycle) for cycle in range(1, 9)
        }
        for (_, event), expected in zip(
            floors, firing_times(events, places, 8, floors, ready), strict=True
        ):
            assert scheduler.report_late(event, floors[_, event])
            assert [scheduler.firing_time(it) for it in range(events)] == expected
            assert scheduler.next_cycle()


@pytest.mark.parametrize("build", [CScheduler, python_scheduler])
@pytest.mark.parametrize("hold", [2**60, -(2**60)])
def test_it_stops_at_its_horizon(build, hold):
    scheduler = build(net_of(1, [(0, 0, hold, 1)]))
    assert scheduler.predict(9) == [[hold], [2 * hold]]
    assert [scheduler.next_cycle(), scheduler.next_cycle()] == [True, False]
    assert scheduler.firing_time(0) == 2 * hold


def test_ticks_leave_every_hold_exact():
    module = python_module(
        tegc.compile(tegc.loads("net n { a -> a hold 1/3s tokens 1 }"), "python")["gait.py"]
    )
    assert Fraction(
        module.Scheduler().firing_time(module.EVENT_A), module.TICKS_PER_SECOND
    ) == Fraction(1, 3)
