"""What `import tegc` gained, by every documented argument and attribute. It runs in `files`."""

import inspect
import json
from fractions import Fraction
from pathlib import Path

import tegc

URDF = "../../fa3bc53/files/dog.urdf"
found = {}


def keep(label, *values):
    found[label] = values


def attributes(value, names):
    return [getattr(value, name) for name in names.split()]


def refuses(call, *arguments, **options):
    try:
        call(*arguments, **options)
    except tegc.TegcError:
        return True
    return False


cell = tegc.load(path="cell.g", set={"N": 2, "work": "0.5min"}, start="arriving")
keep("load", cell.nets[0].events, list(tegc.simulate(cell, 2)))
route = tegc.loads(Path("route.csv").read_text(), "csv", start="ready")
loop = tegc.loads(text=Path("loop.g").read_text(), set={"N": 3})
keep("loads", list(tegc.simulate(route, 2)), loop.nets[0].events)
keep("a failed requirement", refuses(tegc.check, tegc.load("cell.g", set={"work": "15s"})))

draft, batch = tegc.load("draft.g"), tegc.load("batch.g")
sizing = tegc.size(system=draft, period=20, places=["buffer"], time_limit=60)
keep("size", dict(sizing.added), attributes(sizing, "total eigenvalue proved_least lower_bound"))
keep("size, to the required period", tegc.size(tegc.load("cell.g")).total)
keep("size, out of reach", refuses(tegc.size, draft, 15))
keep("channels", sorted({it.channel for it in tegc.analyze(batch, slack=True).places if it.gain}))
keep("steady", [it.steady for it in tegc.analyze(draft).latencies])

cell = tegc.load("cell.g")
feed = tegc.schedule(cell, "orders.csv")
keep("dated", dict(feed), list(tegc.simulate(cell, inputs="feed.csv")))

imported = tegc.import_model(URDF, servo="MG996R", xacro=False)
tegc.check(tegc.loads(imported.text))
pup = tegc.load("pup.g")
outcome = tegc.walk(pup, duration=0.1, requests={0.05: None}, ideal=True, xacro=False)
keep("walk", [hasattr(outcome, it) for it in ("belly", "traction", "turn_traction", "ideal")])

# A search takes a minute, so this one is refused once its arguments have been taken.
options = {"gait": "trot", "steady_at": 0.1, "body": None, "xacro": False, "seed": 1, "jobs": 1}
options |= {"rough": 0, "blocks": 0, "steps": 0, "slope": 0, "picture": False}
keep("tune", [refuses(tegc.tune, subject=it, generations=0, **options) for it in (pup, "pup.g")])
declared = {name for it in tegc.Tuned.__mro__ for name in (*vars(it), *inspect.get_annotations(it))}
keep("Tuned", sorted(declared & {"text", "improved", "changes", "before", "after", "notes"}))

hexapod = tegc.load("hexapod.g")
results = {
    "Analysis": tegc.analyze(cell),
    "States": tegc.check(tegc.load("rquad.g"), states=True, max_states=10),
    "Switch": tegc.switches(hexapod)[0],
    "Ranking": tegc.explore(pup, top=1),
    "Matrices": tegc.matrices(route),
    "StateSpace": tegc.matrices(cell, io=True),
    "Run": tegc.simulate(route, 1),
    "Schedule": feed,
    "Sizing": sizing,
    "Files": tegc.compile(cell, "python"),
    "Picture": tegc.render(cell, "net", "dot"),
    "Imported": imported,
    "Outcome": outcome,
}
keep("classes", {name: isinstance(it, getattr(tegc, name)) for name, it in results.items()})
print(json.dumps(found, default=lambda it: str(Fraction(it))))
