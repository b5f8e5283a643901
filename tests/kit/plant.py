"""A net run token by token, with no bound on its places, and generated executors to compare."""

import ctypes
import math
from collections import deque
from ctypes import c_bool, c_int64, c_uint8, c_uint32, c_void_p

import tegc
from tests.kit.controllers import c_library, python_module

NEVER = 2**63 - 1
BOXES = """net boxes {
    start = ready
    order -> fill
    fill -> fill        hold 5s  tokens 1
    tray: fill -> pack  hold 5s  takes 4
    pack -> ship        hold 2s
}"""
# With an order every 6 s, the fourth comes at 18 s. Its box takes 7 s more, and so on for 600 s.
SHIPPED = list(range(25, 600, 24))


class TokenGame:
    """Places are (source, target, hold, tokens). `room` has the most tokens of some, by index."""

    def __init__(self, places, room=(), ready=False):
        self.places, self.room = places, dict(room)
        self.queues = [deque([0 if ready else hold] * tokens) for _, _, hold, tokens in places]
        self.history = []

    def earliest(self, event):
        before = [
            queue for it, queue in zip(self.places, self.queues, strict=True) if it[1] == event
        ]
        after = [index for index in self.room if self.places[index][0] == event]
        if not all(before) or any(len(self.queues[it]) == self.room[it] for it in after):
            return NEVER
        return max([0, *(queue[0] for queue in before)])

    def fire(self, event, time):
        if self.earliest(event) == NEVER:
            return False
        for (source, target, hold, _), queue in zip(self.places, self.queues, strict=True):
            if target == event:
                queue.popleft()
            if source == event:
                queue.append(time + hold)
        self.history.append(event)
        return True

    def count(self, event):
        return self.history.count(event)


class WeightedGame:
    """A net as it is written. Places are (source, target, holds, tokens, gives, takes).

    Holds and weights are lists, with a figure for each firing in turn. Every place is unbounded.
    """

    def __init__(self, events, places, ready=False):
        self.places, self.counts, self.queues = places, [0] * events, []
        for _, _, holds, tokens, gives, _ in places:
            # Each initial token has the hold of the firing before time 0 that would have given it.
            queue, firing = deque(), 0
            while len(queue) < tokens:
                firing -= 1
                given = min(gives[firing % len(gives)], tokens - len(queue))
                queue.extendleft([0 if ready else holds[firing % len(holds)]] * given)
            self.queues.append(queue)

    def earliest(self, event):
        times = [0]
        for (_, target, *_, takes), queue in zip(self.places, self.queues, strict=True):
            if target == event:
                if len(queue) < (needed := self._now(takes, event)):
                    return NEVER
                times += (queue[it] for it in range(needed))
        return max(times)

    def fire(self, event, time):
        for (a, b, holds, _, gives, takes), queue in zip(self.places, self.queues, strict=True):
            for _ in range(self._now(takes, event) if b == event else 0):
                queue.popleft()
            if a == event:
                queue += [time + self._now(holds, event)] * self._now(gives, event)
        self.counts[event] += 1

    def _now(self, figures, event):
        return figures[self.counts[event] % len(figures)]


def random_weighted(rng, holds=range(10), phases=False):
    """A connected net whose weights allow an iteration, and its events' rates. It may deadlock."""
    rates = [rng.choice([1, 2, 2, 3, 4]) for _ in range(rng.randint(2, 4))]
    ends = [rng.sample([rng.randrange(it), it], 2) for it in range(1, len(rates))]
    ends += [rng.choices(range(len(rates)), k=2) for _ in range(rng.randint(1, 4))]
    times = [rng.choices(holds, k=rate) for rate in rates]
    places = []
    for a, b in ends:
        total = math.lcm(rates[a], rates[b]) * rng.randint(1, 2)  # of an iteration
        tokens = rng.randint(0 if a < b else total // 2, 2 * total)
        gives, takes = (_shares(rng, total, rates[it], phases) for it in (a, b))
        places.append((a, b, times[a] if phases else [rng.choice(holds)], tokens, gives, takes))
    return places, rates


def _shares(rng, total, firings, uneven):
    if not uneven:
        return [total // firings]
    cuts = [0, *sorted(rng.choices(range(total + 1), k=firings - 1)), total]
    return [cuts[it + 1] - cuts[it] for it in range(firings)]


class CExecutor:
    def __init__(self, net):
        library = c_library(tegc.compile(net, "c", prefix="n"))
        self.state = ctypes.create_string_buffer(b"\xa5" * 100_000)
        library.n_executor_init(self.state)
        for name, result, more in (
            ("earliest", c_int64, []),
            ("fire", c_bool, [c_int64]),
            ("count", c_uint32, []),
            *[("deadline", c_int64, [])] * hasattr(library, "n_deadline"),
        ):
            function = getattr(library, f"n_{name}")
            function.restype, function.argtypes = result, [c_void_p, c_uint8, *more]
            setattr(self, name, lambda *given, function=function: function(self.state, *given))


def python_executor(net):
    return python_module(tegc.compile(net, "python", prefix="n")["n.py"]).Executor()


def undisturbed(executor, events, cycles):
    """Each event's times when, of those allowed, the earliest always fires next."""
    times, now = [[] for _ in range(events)], 0
    while waiting := [it for it in range(events) if len(times[it]) < cycles]:
        time, event = min((executor.earliest(it), it) for it in waiting)
        now = max(now, time)
        assert executor.fire(event, now)
        times[event].append(now)
    return times
