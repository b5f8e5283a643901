"""A dense 50 × 50 matrix's eigenvalue and star, against `petritub`, which must be installed."""

import timeit

import numpy as np
from petritub.max_plus import mp

from benchmarks.measure import print_table
from tegc import maxplus

A = np.random.default_rng(1).integers(1, 300, (50, 50)).astype(float)
B = A - 300  # no circuit gains, so the star exists
assert np.isclose(maxplus.eigenvalue(A), mp(A.tolist()).eigenvalue())
assert mp(B.tolist()).star() == mp(maxplus.star(B).tolist())

rows = []  # petritub remembers its answers, so each call gets a new matrix
for name, ours, theirs in [
    ("eigenvalue", lambda: maxplus.eigenvalue(A), lambda: mp(A.tolist()).eigenvalue()),
    ("star", lambda: maxplus.star(B), lambda: mp(B.tolist()).star()),
]:
    time = min(timeit.repeat(ours, number=20, repeat=10)) / 20
    peer = min(timeit.repeat(theirs, number=1, repeat=3))
    rows.append([name, f"{time * 1000:.2f} ms", f"{peer * 1000:,.0f} ms", round(peer / time)])
print_table(["", "tegc", "petritub", "Times faster"], *rows)
