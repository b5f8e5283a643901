from fractions import Fraction

import numpy as np
import pytest

import tegc
from tests.kit import EXAMPLES


def test_a_net_from_its_places():
    net = tegc.from_places([("a", "b", 0.1), ("b", "a", np.float64(0.2), 2), ("b", "out")])
    assert (net.events, tegc.analyze(net).eigenvalue) == (["a", "b", "out"], Fraction(3, 20))
    assert "net_next_cycle" in tegc.compile(net, "c")["net.h"]
    (line,) = tegc.load(EXAMPLES / "line.g").nets
    again = tegc.from_places(line.places(), events=line.events, name="line", in_seconds=True)
    assert tegc.dumps(again, "g") == tegc.dumps(line, "g")


def test_a_net_from_its_matrix():
    A = np.array([[2, 5, -np.inf], [3, 3, 0.1], [-np.inf, 1, -np.inf]])
    assert (tegc.matrices(tegc.from_matrix(A)).A == A).all()
    net = tegc.from_matrix([[None, Fraction(1, 3)], [1, None]], events="pq")
    assert (net.events, tegc.analyze(net).eigenvalue) == (["p", "q"], Fraction(2, 3))


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: tegc.from_places([]), "is empty"),
        (lambda: tegc.from_places(["ab"]), r"places\[0\]: a place is"),
        (lambda: tegc.from_places([("a", "b"), ("a", "b", 1, 0.5)]), r"places\[1\]: a token count"),
        (lambda: tegc.from_places([("a", "b", np.nan)]), "`nan` is not a number"),
        (lambda: tegc.from_places([("a", 1)], events=["a"]), "`1` is not one of the `events`"),
        (lambda: tegc.from_places([], events="aa"), "two of the `events`"),
        (lambda: tegc.from_matrix([1, 2]), "must be square"),
        (lambda: tegc.from_matrix([[np.inf]]), r"A\[0\]: `inf` is not a number"),
        (lambda: tegc.from_matrix([[1]], events="ab"), "there are 2 `events`"),
    ],
)
def test_refusals(build, words):
    with pytest.raises(tegc.TegcError, match=words):
        build()
