import itertools
import math
import random
from collections import deque
from pathlib import Path

import pytest

import tegc
from tests.kit import SHARED

SAMPLE = (Path(__file__).parent / "others" / "dataflow.xml").read_text()


def sdf3(times, channels):
    """A channel is (source, gives, target, takes, tokens)."""
    ports, lines = [""] * len(times), []
    for n, (a, gives, b, takes, tokens) in enumerate(channels):
        ports[a] += f'<port name="o{n}" type="out" rate="{gives}"/>'
        ports[b] += f'<port name="i{n}" type="in" rate="{takes}"/>'
        ends = f'srcActor="a{a}" srcPort="o{n}" dstActor="a{b}" dstPort="i{n}"'
        lines.append(f'<channel name="c{n}" {ends} initialTokens="{tokens}"/>')
    actors = "".join(f'<actor name="a{n}">{own}</actor>' for n, own in enumerate(ports))
    properties = "".join(
        f'<actorProperties actor="a{n}"><processor><executionTime time="{time}"/></processor>'
        "</actorProperties>"
        for n, time in enumerate(times)
    )
    graph = f"<sdf>{actors}{''.join(lines)}</sdf><sdfProperties>{properties}</sdfProperties>"
    return f"<sdf3><applicationGraph>{graph}</applicationGraph></sdf3>"


def token_by_token(times, channels, firings):
    """When each actor's firings start. An initial token is from a firing that started at 0."""
    queues = [deque([times[a]] * tokens) for a, _, _, _, tokens in channels]
    starts, moved = [[] for _ in times], True
    while moved:
        moved = False
        for actor, own in enumerate(starts):
            needs = [(q, it[3]) for q, it in zip(queues, channels, strict=True) if it[2] == actor]
            if len(own) < firings[actor] and all(len(queue) >= takes for queue, takes in needs):
                own.append(max(queue.popleft() for queue, takes in needs for _ in range(takes)))
                for queue, (source, gives, *_) in zip(queues, channels, strict=True):
                    queue += [own[-1] + times[actor]] * gives * (source == actor)
                moved = True
    return starts


def test_random_graphs_fire_as_they_do_token_by_token():
    outcomes = []
    for seed in range(150):
        rng = random.Random(seed)
        counts = [rng.randint(1, 5) for _ in range(rng.randint(1, 4))]
        counts = [count // math.gcd(*counts) for count in counts]
        times, actors = [rng.randint(0, 9) for _ in counts], range(len(counts))
        pairs = [(a - 1 if a else actors[-1], a) for a in actors]
        pairs += [(rng.choice(actors), rng.choice(actors)) for _ in range(rng.randint(0, 3))]
        channels = []
        for a, b in pairs:
            flow = math.lcm(counts[a], counts[b]) * rng.randint(1, 2)
            channels.append((a, flow // counts[a], b, flow // counts[b], rng.randint(0, 2 * flow)))
        (net,) = tegc.loads(sdf3(times, channels)).nets
        assert len(net.events) == sum(counts)
        expected = token_by_token(times, channels, [5 * count for count in counts])
        outcomes.append(sum(map(len, expected)) == 5 * sum(counts))
        if not outcomes[-1]:
            with pytest.raises(tegc.TegcError, match="deadlock"):
                tegc.check(net)
            continue
        run = [it for cycle in tegc.simulate(net, 5) for it in cycle.items()]
        assert [[t for name, t in run if name[1] == str(a)] for a in actors] == expected
    assert 100 < sum(outcomes) < 150


def phase_by_phase(times, channels, firings):
    """As `token_by_token`, where each figure is a list with one for each phase."""
    queues, starts = [deque() for _ in channels], [[] for _ in times]
    for queue, (source, gives, _, _, tokens) in zip(queues, channels, strict=True):
        for phase in itertools.cycle(reversed(range(len(gives)))):  # the firings before the first
            if len(queue) == tokens:
                break
            queue.extendleft([times[source][phase]] * min(gives[phase], tokens - len(queue)))
    for _ in range(sum(firings)):
        for actor, own in enumerate(starts):
            phase = len(own) % len(times[actor])
            needs = [
                (q, it[3][phase]) for q, it in zip(queues, channels, strict=True) if it[2] == actor
            ]
            if len(own) < firings[actor] and all(len(queue) >= takes for queue, takes in needs):
                taken = [queue.popleft() for queue, takes in needs for _ in range(takes)]
                own.append(max([0, *own[-1:], *taken]))
                for queue, (source, gives, *_) in zip(queues, channels, strict=True):
                    if source == actor:
                        queue += [own[-1] + times[actor][phase]] * gives[phase]
    return starts


def test_cyclo_static_graphs_fire_as_they_do_token_by_token():
    def spread(total, phases):
        picks = rng.choices(range(phases), k=total)
        return [picks.count(phase) for phase in range(phases)]

    def listed(values):
        return ",".join(f"{len(list(run))}*{it}" for it, run in itertools.groupby(values))

    outcomes = []
    for seed in range(150):
        rng = random.Random(seed)
        rounds = [1, *(rng.randint(1, 3) for _ in range(rng.randint(0, 3)))]
        phases, actors = (
            [rng.randint(1 + (not n), 4) for n in range(len(rounds))],
            range(len(rounds)),
        )
        times = [rng.choices(range(9), k=count) for count in phases]
        pairs = [(actors[a - 1], a) for a in actors] + [rng.choices(actors, k=2)]
        channels = []
        for a, b in pairs:
            flow = math.lcm(rounds[a], rounds[b]) * rng.randint(1, 4)
            gives, takes = (spread(flow // rounds[it], phases[it]) for it in (a, b))
            channels.append((a, gives, b, takes, rng.randint(0, 2 * flow)))
        written = [(a, listed(gives), b, listed(takes), n) for a, gives, b, takes, n in channels]
        (net,) = tegc.loads(sdf3(list(map(listed, times)), written).replace("sdf>", "csdf>")).nets
        firings = [4 * a * b for a, b in zip(rounds, phases, strict=True)]
        expected = phase_by_phase(times, channels, firings)
        outcomes.append(list(map(len, expected)) == firings)
        if not outcomes[-1]:
            with pytest.raises(tegc.TegcError, match="deadlock"):
                tegc.check(net)
            continue
        run = [it for cycle in tegc.simulate(net, 4) for it in cycle.items()]
        assert [[t for name, t in run if name[1] == str(a)] for a in actors] == expected
    assert 100 < sum(outcomes) < 150


def test_a_list_of_phases_has_a_limit():
    with pytest.raises(tegc.TegcError, match="5,000,000 phases"):
        tegc.loads(sdf3([1], [(0, "999999999*1", 0, 1, 0)]).replace("sdf>", "csdf>"))


@pytest.mark.parametrize(
    ("text", "cycle_time"),
    [
        ("tr a [2,2] p*3 -> q*3\ntr b [1,1] q -> p\npl p (3)", 2 + 3 * 1),
        ("tr a [2,2] p*3 -> q*3\ntr b [1,1] q -> p\npl p (6)", 3 * 1),
        (
            '<pnml><net><transition id="a"/><transition id="b"/><place id="q">'
            "<capacity>2</capacity>"
            '<toolspecific tool="tegc" version="1"><hold>7</hold></toolspecific></place>'
            '<arc source="a" target="q"/><arc source="q" target="b" weight="2"/></net></pnml>',
            7,
        ),
    ],
)
def test_weighted_arcs_unfold_alike(text, cycle_time):
    assert tegc.analyze(tegc.loads(text)).eigenvalue == cycle_time


def test_the_sample():
    model = tegc.loads(SAMPLE)
    assert model.nets[0].events == ["a_1", "a_2", "a_3", "b_1", "b_2"]
    assert tegc.analyze(model).eigenvalue == 7  # a, b, a and b, one after the other


BUFFER = '<channelProperties channel="data"><bufferSize sz="4"/></channelProperties></sdfProp'


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"out" rate="3"', '"out" rate="4"', "inconsistent: `room` needs b and a .* 1:2"),
        ('rate="2"', 'rate="2,1"', "cyclo-static"),
        ('rate="2"', 'rate="0"', "`rate` cannot be 0"),
        ('time="1"', 'time="soon"', "`time` is `soon`"),
        ('actor="a"', 'actor="c"', "actor `a` has no execution time"),
        ("initialTokens", "initialtokens", "a channel's `initialtokens`"),
        ('dstPort="i"', 'dstPort="o"', "`b` has no free `in` port `o`"),
        ("</sdfProp", BUFFER, "`bufferSize`"),
        ("</sdf3>", '<mapping appGraph="pair"/></sdf3>', "`mapping`"),
    ],
)
def test_refusals(old, new, words):
    with pytest.raises(tegc.TegcError, match=words):
        tegc.loads(SAMPLE.replace(old, new, 1))


@pytest.mark.parametrize(
    ("actors", "channels", "what"),
    [
        (400, [(n, 1000, n + 1, 999, 0) for n in range(399)], "1,000,000 events"),
        (2, [(0, 300_000, 1, 1, 0)] * 6, "1,500,000 places"),
    ],
)
def test_the_limit_on_unfolding(actors, channels, what):
    with pytest.raises(tegc.TegcError, match=f"limit of {what}"):
        tegc.loads(sdf3([1] * actors, channels))


@pytest.mark.skipif(not (SHARED / "nets").is_dir(), reason="others' nets are not here")
@pytest.mark.parametrize(
    ("file", "answer"), {"modem": 16, "samplerate": 960, "h263decoder": 332046}.items()
)
def test_published_graphs(file, answer):
    assert tegc.analyze(tegc.load(SHARED / "nets" / f"{file}.xml")).eigenvalue == answer
