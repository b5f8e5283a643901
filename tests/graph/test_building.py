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


BOXES = """net net {
    start = ready; backlog = 3; require period <= 30
    fill -> fill hold 5 tokens 1
    tray: fill -> pack hold 1 to 22 gives 2 takes 8
}"""
TRAY = {"name": "tray", "from": "fill", "Target": "pack", "hold": 1, "gives": 2, "takes": 8}


class Frame:
    """As pandas gives a table: an empty cell is NaN, which makes its column one of floats."""

    columns = "name", "source", "target", "hold", "max hold", "tokens", "gives", "takes"

    def itertuples(self, index, name):
        nan = float("nan")
        yield nan, "fill", "fill", 5, nan, 1.0, nan, nan
        yield "tray", "fill", "pack", 1, 22.0, nan, 2.0, 8.0


@pytest.mark.parametrize(
    "places",
    [
        [("fill", "fill", 5, 1), TRAY | {"max_hold": 22}],
        [("fill", "fill", (5, None), 1), TRAY | {"hold": (1, 22)}],
        Frame(),
    ],
)
def test_places_say_all_that_a_block_can(places):
    net = tegc.from_places(places, start="ready", backlog=3, require_period=30)
    assert tegc.dumps(net, "g") == tegc.dumps(tegc.loads(BOXES), "g")
    assert list(net.written.events) == ["fill", "pack"]


@pytest.mark.parametrize(
    ("place", "settings", "message"),
    [
        (("a", "b", (5, 3)), {}, r"places\[0\]: this window ends before it begins"),
        (("a", "b", (1, 2, 3)), {}, "a window is"),
        (TRAY | {"takes": 0}, {}, "a weight is a whole number"),
        (TRAY | {"token": 1}, {}, "did you mean `tokens`"),
        ({"source": "a"}, {}, "needs both"),
        (TRAY, {"start": "idle"}, "`start` cannot be"),
        (TRAY, {"backlog": 0}, "a backlog is"),
        (TRAY, {"require_period": 0}, "more than 0"),
    ],
)
def test_a_bad_field_or_setting(place, settings, message):
    with pytest.raises(tegc.TegcError, match=message):
        tegc.from_places([place], **settings)
