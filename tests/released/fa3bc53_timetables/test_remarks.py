"""Due times that fa3bc53 read rightly, beside remarks that could pass for days or units.

As a script, with that commit on `PYTHONPATH`, this writes `feed.json` again.
"""

import json
from pathlib import Path

import tegc

HERE = Path(__file__).parent


def feeds():
    net = tegc.load(HERE / "one.g")
    plans = {due.name: tegc.schedule(net, due) for due in sorted(HERE.glob("*.csv"))}
    return {name: list(map(float, plan["feed"])) for name, plan in plans.items()}


def test_each_gives_the_plan_that_it_gave():
    assert feeds() == json.loads((HERE / "feed.json").read_text())


if __name__ == "__main__":
    (HERE / "feed.json").write_text(json.dumps(feeds(), indent=1) + "\n")
