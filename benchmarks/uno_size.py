"""How well `compile` foresees a sketch's size. It can first fit the parts' costs afresh."""

import argparse
import importlib
import tempfile
from pathlib import Path

import numpy as np

import tegc
from tegc._targets import uno as estimator
from tegc._targets import uno_costs
from tests.kit import EXAMPLES
from tests.targets.programs import uno
from tests.targets.programs.sizes import built, parts, random_robot

FITTED, UNSEEN = range(200), range(1000, 1050)  # seeds
NAMED = "hexapod", "quadruped", "crawler", "spider", "zebro", "rquad", "biped", "centipede"
RIDGE = 0.01  # so that parts which always come together share their cost
HEADING = '''"""Each part's bytes of flash and of RAM, by `python -m benchmarks.uno_size --refit`.

They are a least-squares fit, so only their sums mean much.
"""

COSTS: dict[str, tuple[float, float]] = {
'''


def sizes(models):
    found = []
    for model in models:
        with tempfile.TemporaryDirectory() as folder:
            firmware = built(model, Path(folder))
            found.append((uno.flash(firmware), uno.static_ram(firmware)))
    return np.array(found)


def refit(seeds, only=None):
    """Every part's costs, or only these parts', with the others' as they are."""
    models = [random_robot(seed) for seed in seeds]
    counted = [parts(it) for it in models]
    names = only or sorted({name for it in counted for name in it})
    kept = {name: it for name, it in uno_costs.COSTS.items() if only and name not in only}
    rest = sizes(models) - [estimator.estimate({name: it[name] for name in kept}) for it in counted]
    counts = np.array([[it[name] for name in names] for it in counted], float)
    ridge = 0 if only else RIDGE * np.eye(len(names))
    found = np.linalg.solve(counts.T @ counts + ridge, counts.T @ rest)
    costs = sorted((kept | dict(zip(names, found, strict=True))).items())
    rows = (f'    "{name}": ({flash:.1f}, {ram:.1f}),\n' for name, (flash, ram) in costs)
    Path(uno_costs.__file__).write_text(f"{HEADING}{''.join(rows)}}}\n")
    importlib.reload(uno_costs)
    importlib.reload(estimator)


def report(title, models):
    real = sizes(models)
    foreseen = np.array([estimator.estimate(parts(it)) for it in models])
    stacks = np.array([(0, estimator.stack(parts(it))) for it in models])
    limits = np.array([estimator.FLASH, estimator.RAM])
    too_large, warned = (((it + stacks) > limits).any(axis=1) for it in (real, foreseen))
    print(f"{len(models)} {title}: {too_large.sum()} do not fit", end=", ")
    print(
        f"{(too_large & warned).sum()} of them warned of, and {(warned & ~too_large).sum()} others"
    )
    for memory, errors in zip(("flash", "RAM"), abs(foreseen - real).T, strict=True):
        print(f"  {memory}: off by a median {np.median(errors):.0f} bytes, at worst {errors.max()}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--refit", action="store_true", help="every cost, in about ten minutes")
    parser.add_argument("--shift", action="store_true", help="only what all robots of a kind pay")
    options = parser.parse_args()
    if options.refit:
        refit(FITTED)
    elif options.shift:
        refit(FITTED[:20], ["sketch", "jointed", "rotary"])
    report("random robots", [random_robot(seed) for seed in UNSEEN])
    report("examples", [tegc.load(EXAMPLES / f"{name}.g") for name in NAMED])
