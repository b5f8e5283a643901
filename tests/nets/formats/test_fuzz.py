"""Damaged files give a result or a `TegcError`, and never any other exception.

Set TEGC_FUZZ to a number of rounds for a longer run.
"""

import os
import random
import re
from pathlib import Path

import pytest

import tegc
from tegc._nets.words.plan import schedule_csv
from tests.kit import EXAMPLES

SEEDS = sorted([*Path(__file__).parent.glob("[so]*/*"), *EXAMPLES.glob("*.g")])
PIECES = [
    *"<>{}()[],;:=\"'#%/.-\\\n\0 0179",
    *["1e29", "1e-29", "1e999", "9" * 35, "-1", "1/3", "null", "true", "²", "٣", "≺", "\u2028"],
    *["gait", "net", "legs", "to", "phases", "hold", "tokens", "->", "ms", "mm", "deg", "&amp;"],
    *["let", "for", "in", "[", "]", "*", "+", "gives", "takes", "require", "<=", "start", "3*0"],
]


def damaged(rng, text):
    words = re.findall(r"\d+|\w+|\W", text)
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(words) + 1)
        numbers = [index for index, word in enumerate(words) if word.isdigit()]
        if numbers and rng.random() < 0.5:
            at = rng.choice(numbers)
        other = rng.randrange(len(words) + 1)
        new = rng.choice([[], [rng.choice(PIECES)], [rng.choice(PIECES)], words[other : other + 6]])
        words[at : at + rng.choice([0, 1, 1, 1, 5, 200])] = new
    return "".join(words)


@pytest.mark.parametrize("seed", SEEDS, ids=lambda path: path.name)
def test_damage(seed):
    rng, outcomes, seen = random.Random(seed.name), set(), set()
    for _ in range(int(os.environ.get("TEGC_FUZZ", "120"))):
        text = damaged(rng, seed.read_text(encoding="utf-8"))
        try:
            model = tegc.loads(text, seed.suffix[1:])
            # Much of the damage is to comments, which leaves a model that has been tried.
            code = tuple(re.sub(r'#[^"\n]*$', "", text, flags=re.MULTILINE).split())
            if seed.suffix == ".g" and code in seen:
                continue
            seen.add(code)
            for system in model.systems:
                tegc.analyze(system)
                tegc.simulate(system, 2)
                tegc.dumps(system, "pnml")
            compile(next(iter(tegc.compile(model, "python").values())), "generated", "exec")
            for net in model.nets:
                tegc.analyze(net, slack=True)
                for kind in ("g", "pnml") if net.windows else ():
                    back = tegc.loads(tegc.dumps(net, kind)).nets[0]
                    assert list(map(back.longest_stay, net.windows)) == list(
                        map(net.longest_stay, net.windows)
                    )
                tegc.matrices(net, io=True)
                assert list(tegc.loads(tegc.dumps(net, "net")).nets[0].places()) == list(
                    net.places()
                )
            outcomes.add("accepted")
        except tegc.TegcError as error:
            outcomes.add(str(error).count(": error: ") > 0)
        except Exception as error:
            error.add_note(text)
            raise
    assert outcomes - {"accepted"} == {True}


def test_damaged_times(tmp_path):
    net, rng, outcomes = tegc.load(EXAMPLES / "workshop.g"), random.Random(1), set()
    texts = {
        'cycle,castings,bars\n1,0,"12.5"\n2,0:01:10,80s\n3,,1500': tegc.simulate,
        "Date,castings,bars (min)\n13/01/2027,8:00 AM,9:30 PM\n,10:00 AM,inf": tegc.simulate,
        ",Day,shipped\n0,Mon,08:00\n1,Tue,23:59:30": tegc.schedule,
        "shipped\n2026-12-21T08:00Z\n2026-12-22T08:00Z": tegc.schedule,
        "Orders\n\nshipped;note\n300;a\n360,5;\n1.420,5;b": tegc.schedule,
    }
    for text, command in [*texts.items()] * int(os.environ.get("TEGC_FUZZ", "120")):
        (path := tmp_path / "times.csv").write_text(damaged(rng, text), encoding="utf-8")
        try:
            found = command(net, **{"due" if command is tegc.schedule else "inputs": path})
            if command is tegc.schedule:
                path.write_text(schedule_csv(found, found._notation), encoding="utf-8")
            outcomes.add("accepted")
        except tegc.TegcError:
            outcomes.add("refused")
        else:
            assert tegc.simulate(net, inputs=path)  # what tegc wrote, it reads
    assert outcomes == {"accepted", "refused"}
