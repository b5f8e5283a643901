"""The processor time to analyse and to simulate nets of 10,000 time windows."""

import itertools
import random
import time

import tegc
from benchmarks.measure import print_table

WINDOWS = 10_000


def seconds(function, *arguments):
    start = time.process_time()
    function(*arguments)
    return f"{time.process_time() - start:.1f} s"


def line(rng):
    """Baths that each take one part, with a window on its stay."""
    for n in range(WINDOWS):
        soak = rng.randint(20, 100)
        yield n, n + 1, (soak, soak + rng.randint(0, 30))
        yield n + 1, n, 5, 1


def around_a_timetable(rng, pairs, events):
    """A window for each pair, up to 40 to either side of a timetable with a period of 1,000."""
    times = sorted(rng.randrange(1000) for _ in range(events))
    for a, b in pairs:
        tokens = rng.randint(a >= b, 2)
        stay = times[b] + 1000 * tokens - times[a]
        yield a, b, (max(stay - rng.randint(0, 40), 0), stay + rng.randint(0, 40)), tokens


def scattered(rng, events=2000):
    pairs = [(rng.randrange(events), rng.randrange(events)) for _ in range(WINDOWS)]
    return around_a_timetable(rng, pairs, events)


def ring(rng):
    return around_a_timetable(rng, itertools.pairwise([*range(WINDOWS), 0]), WINDOWS)


def grid(rng, side=71):
    cells = itertools.product(range(side), repeat=2)
    steps = [(x * side + y, (x + 1) % side * side + y, x * side + (y + 1) % side) for x, y in cells]
    return around_a_timetable(rng, [(a, b) for a, *next_to in steps for b in next_to], side**2)


tegc.analyze(tegc.from_places([("a", "a", (1, 2), 1)]))  # so that no row pays for imports
rows = []
for shape, places in {"A line": line, "A ring": ring, "A grid": grid, "Random": scattered}.items():
    net = tegc.from_places(places(random.Random(1)))
    times = seconds(tegc.analyze, net), seconds(tegc.simulate, net, 10)
    rows.append([shape, len(net.events), len(net.windows), *times])
print_table(["Net", "Events", "Windows", "`analyze`", "Then 10 cycles of `simulate`"], *rows)
