"""Random nets with windows, as (source, target, hold, tokens, most), and a linear program."""

import random

import tegc
from tests.kit.nets import random_places
from tests.kit.tools import need_module


def random_windows(seed, holds=range(10)):
    """Its number of events, and its places. Two nets in three are made to fit some timetable."""
    rng = random.Random(seed)
    events = rng.randint(1, 6)
    places = [
        (*it, it[2] + rng.choice([0, 1, 3, 8, 20, 40]) if not n or rng.random() < 0.4 else None)
        for n, it in enumerate(random_places(rng, events, (0, 0, 1, 1, 2), holds))
    ]
    if seed % 3:
        period, times = rng.randint(5, 20), sorted(rng.randrange(30) for _ in range(events))
        for n, (a, b, _, tokens, most) in enumerate(places):
            stay = max(times[b] + tokens * period - times[a], 0)
            end = None if most is None else stay + rng.randrange(4)
            places[n] = a, b, max(stay - rng.randrange(8), min(holds)), tokens, end
    return events, places


def windowed(events, places, **settings):
    rows = [(a, b, (hold, most), tokens) for a, b, hold, tokens, most in places]
    return tegc.from_places(rows, events=[f"e{it}" for it in range(events)], **settings)


def runnable(seeds, holds=range(10)):
    """Of those seeds' nets that a period fits: the seed, events, places, net and least period."""
    for seed in seeds:
        events, places = random_windows(seed, holds)
        net = windowed(events, places, start=["arriving", "ready"][seed % 2])
        try:
            yield seed, events, places, net, tegc.analyze(net).eigenvalue
        except tegc.TegcError:
            continue


def period_by_highs(events, places, greatest=False):
    """The least or greatest of 0 or more; infinite if it has no bound, and None if none fits."""
    need_module("highspy")
    import highspy

    program, endless = highspy.Highs(), highspy.kHighsInf
    program.setOptionValue("output_flag", False)
    for _ in range(events + 1):
        program.addVar(0, endless)
    for a, b, hold, tokens, most in places:
        columns = {events: tokens} | ({a: -1, b: 1} if a != b else {})
        bounds = float(hold), endless if most is None else float(most)
        program.addRow(*bounds, len(columns), list(columns), list(columns.values()))
    program.changeColCost(events, 1)
    program.run()
    if program.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    if greatest:
        program.changeColCost(events, -1)
        program.run()
        if program.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return endless
    return program.getSolution().col_value[events]


def broken(places, times):
    """Each (place, cycle) in which a token that a firing gave leaves outside its window."""
    return [
        (place, cycle + 1)
        for cycle in range(len(times))
        for place, (a, b, hold, tokens, most) in enumerate(places)
        if cycle >= tokens
        for stay in [times[cycle][b] - times[cycle - tokens][a]]
        if stay < hold or (most is not None and stay > most)
    ]
