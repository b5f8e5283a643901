"""The algebra against brute force."""

import doctest
import itertools
import random
from fractions import Fraction

import numpy as np
import pytest

import tegc
from tegc import maxplus
from tests.kit.gaits import EPSILON, product
from tests.kit.nets import circuits, downstream, ratio


def random_matrix(seed):
    rng = random.Random(seed)
    size, density = rng.randint(1, 5), rng.choice([0.3, 0.5, 0.9])
    entries = [rng.randint(-4, 4) if rng.random() < density else EPSILON for _ in range(size**2)]
    A = np.reshape(entries, (size, size)).astype(float)
    return A, [(j, i, int(A[i, j]), 1) for i, j in zip(*np.nonzero(A > EPSILON), strict=True)]


def powers(A, count):
    unit = np.where(np.eye(len(A)), 0.0, EPSILON)
    return list(itertools.accumulate([A] * count, product, initial=unit))


def test_products_powers_and_stars():
    for seed in range(150):
        A, arcs = random_matrix(seed)
        table, b = powers(A, 7), np.arange(len(A), dtype=float)
        assert all(np.array_equal(maxplus.power(A, k), it) for k, it in enumerate(table))
        assert np.array_equal(maxplus.multiply(A, b), (A + b).max(axis=1))
        assert np.array_equal(maxplus.multiply(b, A), (A.T + b).max(axis=1))
        assert np.array_equal(maxplus.add(A, A.T), np.maximum(A, A.T))
        assert maxplus.is_nilpotent(A) == (table[-1] == EPSILON).all()
        if any(ratio(circuit) > 0 for circuit in circuits(arcs)):
            with pytest.raises(ValueError, match="positive weight"):
                maxplus.star(A)
        else:
            assert np.array_equal(maxplus.star(A), np.max(table, axis=0))
            x = maxplus.solve(A, b)
            assert np.array_equal(x, np.maximum((A + x).max(axis=1), b))


def test_the_spectrum():
    for seed in range(300):
        A, arcs = random_matrix(seed)
        nodes, found = range(len(A)), list(circuits(arcs))
        assert maxplus.is_irreducible(A) == all(len(downstream(arcs, it)) == len(A) for it in nodes)
        paces = [[ratio(c) for c in found if node in downstream(arcs, c[0][0])] for node in nodes]
        assert maxplus.cycle_times(A).tolist() == [float(max(it, default=EPSILON)) for it in paces]
        value = max(map(ratio, found), default=EPSILON)
        assert maxplus.eigenvalue(A) == float(value)
        critical = [arc for circuit in found if ratio(circuit) == value for arc in circuit]
        drawn = np.argwhere(maxplus.critical_graph(A) > EPSILON).tolist()
        assert set(map(tuple, drawn)) == {(i, j) for j, i, _, _ in critical}
        basis = maxplus.eigenvectors(A)
        assert basis.shape[1] == len({frozenset(downstream(critical, arc[0])) for arc in critical})
        assert np.allclose(product(A, basis), basis + float(value))


def test_cyclicity_and_coupling_time():
    seen = set()
    for seed in range(300):
        A, arcs = random_matrix(seed)
        if arcs and maxplus.is_irreducible(A):
            value, table = max(map(ratio, circuits(arcs))), powers(A, 200)
            expected = next(
                (c, k)
                for c, k in itertools.product(range(1, 7), range(190))
                if (c * value).denominator == 1
                and np.array_equal(table[k + c], table[k] + int(c * value))
            )
            assert (maxplus.cyclicity(A), maxplus.coupling_time(A)) == expected
            seen.add(expected)
    assert len(seen) > 20


def test_a_long_transient():
    assert maxplus.coupling_time([[0, -(10**6)], [0, -1]]) == 10**6


@pytest.mark.parametrize(
    ("a", "b", "loop"), [(0.1, 0.2, 0.15), (1 / 3, 1 / 7, 5 / 21), (0.1 + 0.2, 0.3, 0.3)]
)
def test_ties_are_exact(a, b, loop):
    A = [[None, a, None], [b, None, -9], [-9, None, loop]]
    assert maxplus.eigenvectors(A).shape == (3, 2)
    assert maxplus.eigenvalue(A) == float(Fraction(loop).limit_denominator(100))
    assert maxplus.star([[None, a, None], [None, None, b], [-2 * loop, None, None]])[0, 0] == 0


@pytest.mark.parametrize("never", [-1e9, -1e16, -1e30, -1.7e308])
def test_a_huge_entry_costs_the_others_no_digits(never):
    assert maxplus.eigenvalue([[1, never], [never, 2]]) == 2
    assert maxplus.eigenvalue([[np.pi, never], [never, 1]]) == pytest.approx(np.pi, rel=1e-11)
    with pytest.raises(ValueError, match="positive weight"):
        maxplus.star([[0.5, never], [-np.pi, EPSILON]])


def test_any_floats_will_do():
    for scale in 1e-9, 1, 1e18:
        A = np.random.default_rng(0).random((40, 40)) * scale
        v = maxplus.eigenvectors(A)[:, 0]
        assert np.allclose((A + v).max(axis=1) - v, maxplus.eigenvalue(A), rtol=1e-9, atol=0)


@pytest.mark.parametrize("bad", [[[1, 2]], [[np.nan]], [[np.inf]], [], [["a"]]])
def test_bad_matrices_are_refused(bad):
    with pytest.raises(ValueError, match=r"\w"):
        maxplus.eigenvalue(bad)


@pytest.mark.parametrize("module", [tegc, maxplus])
def test_the_docstring(module):
    assert doctest.testmod(module).failed == 0
