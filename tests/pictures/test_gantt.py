"""Gantt charts, measured against runs worked out on paper."""

import io
from xml.etree import ElementTree

import pytest

import tegc
from tests.kit.pictures import bars, texts
from tests.kit.tools import need_module

# a fires at 0, 4 and 8, and b at 3, 9 and 15.
TWO = "net n { start = ready; a -> a hold 4 tokens 1; belt: a -> b hold 3; b -> b hold 6 tokens 1 }"


@pytest.fixture(autouse=True)
def _extras():
    need_module("matplotlib")


class Chart:
    def __init__(self, picture):
        self.root = ElementTree.fromstring(picture)
        self._groups = {it.get("id"): it for it in self.root.findall(".//{*}g[@id]")}
        (x, time), (next_x, next_time), *_ = (
            (float(tick.find(".//{*}use").get("x")), float(texts(tick)[0]))
            for key, tick in self._groups.items()
            if key.startswith("xtick") and texts(tick)[0][0].isdigit()
        )
        self._time = lambda at: round(time + (at - x) * (next_time - time) / (next_x - x), 2)
        self.rows = [texts(it)[0] for key, it in self._groups.items() if key.startswith("ytick")]

    def spans(self, kind, row=None):
        """For each lane."""
        start = f"{kind}-{self.rows.index(row) + 1}-" if row else kind
        lanes = (bars(self.root, key) for key in self._groups if key.startswith(start))
        return [[tuple(map(self._time, span)) for span in lane] for lane in lanes]


def chart(text, **options):
    return Chart(tegc.render(tegc.loads(text).systems[0], "gantt", **options))


def test_a_bar_is_a_hold_and_overlapping_stays_get_lanes():
    found = chart(TWO, cycles=3)
    assert found.rows == ["a", "b", "a (busy)", "belt", "b (busy)"]
    assert found.spans("holds", "b (busy)") == [[(3, 9), (9, 15), (15, 21)]]
    assert found.spans("holds", "belt") == [[(0, 3), (4, 7)], [(8, 11)]]
    assert found.spans("waits", "belt") == [[(7, 9)], [(11, 15)]]


def test_a_late_event_and_the_window_that_it_breaks():
    text = "net n { start = ready; bath: a -> b hold 2 to 4; b -> a hold 1 tokens 1 }"
    found = chart(text, cycles=2, late={(2, "b"): 5}, places="bath")
    assert found.rows == ["b", "bath"]
    assert found.spans("late", "b") == [[(5, 10)]]
    assert found.spans("window", "bath") == [[(2, 4)], [(5, 7)]]
    assert found.spans("overstays", "bath") == [[(7, 10)]]


def test_each_cycle_has_the_places_of_its_mode(cli, tmp_path):
    text = "net A { m: a -> a hold 2 tokens 1 }\nnet B { m: a -> a hold 5 tokens 1 }"
    options = "--view", "gantt", "--cycles", "3", "--switch", "3:B", "--places", "m"
    assert cli("render", *options, "-o", "run.svg", text=text).status == 0
    found = Chart((tmp_path / "run.svg").read_bytes())
    assert found.spans("holds", "m") == [[(0, 2), (2, 4), (4, 9), (9, 14)]]
    assert found.spans("switch") == [[(9, 9)]]
    assert "B" in texts(found.root)


def test_places_of_one_name_share_a_row_whose_bars_name_their_operations():
    text = "net n { start = ready; saw: x -> y hold 2; saw: y -> x hold 3 tokens 1; y -> z hold 1 }"
    found = chart(text, cycles=2, places=["saw"])
    assert (found.rows, found.spans("holds")) == (["saw"], [[(0, 2), (2, 5), (5, 7), (7, 10)]])
    assert [it for it in texts(found.root) if it in "xy"] == ["x", "y", "x", "y"]
    with pytest.raises(tegc.TegcError, match="did you mean `saw`"):
        chart(text, places=["sow"])


def test_a_net_with_weights_has_its_written_rows():
    found = chart("net n { a -> a hold 1 tokens 1; tray: a -> b hold 1 takes 5 }", cycles=1)
    assert found.rows == ["a", "b", "a (busy)", "tray"]


def test_times_are_written_as_the_inputs_were():
    net, given = tegc.loads("net n { a -> b hold 600s }"), io.BytesIO(b"a\n08:00\n08:30\n")
    words = texts(ElementTree.fromstring(tegc.render(net, "gait", inputs=given)))
    assert {"08:00", "08:30"} <= set(words)
