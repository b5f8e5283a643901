"""Results in a notebook: as HTML tables, and as DataFrames."""

import json
from xml.etree import ElementTree

import tegc
from tests.kit import EXAMPLES
from tests.kit.nets import HOSTILE_NAMES, HOSTILE_NET
from tests.kit.tools import need_module

LINE = tegc.loads("net n { feed -> m hold 1; busy: m -> m hold 4 tokens 1; m -> out hold 2.5 }")
PAIR = tegc.loads("net n { a -> a hold 2 tokens 1; belt: a -> b hold 3; b -> b hold 1 tokens 1 }")


def page(result):
    return ElementTree.fromstring(f"<div>{result._repr_html_()}</div>")


def rows(result):
    return [["".join(cell.itertext()) for cell in row] for row in page(result).iter("tr")]


def test_a_run_and_a_schedule_have_a_row_for_each_cycle():
    assert rows(tegc.simulate(LINE, 2)) == [
        ["cycle", "feed", "m", "out"],
        ["1", "", "4", "6.5"],
        ["2", "", "8", "10.5"],
    ]
    plan = tegc.schedule(LINE, {"out": [10, 11]}, not_before=4, best_effort=True)
    assert rows(plan) == [["cycle", "feed", "out late"], ["1", "4", "0"], ["2", "8", "0.5"]]


def test_sizes_switches_and_slack():
    sizing = tegc.size(LINE, 1.5)
    assert rows(sizing) == [["place", "added"], ["busy", "2"]]
    assert page(sizing).findtext("p") == "2 in all, for a cycle time of 1.33333."
    assert rows(tegc.size(PAIR, capacities=True)) == [
        ["place", "capacity"],
        ["belt", "2"],
        ["total", "eigenvalue", "belt"],
        ["1", "3", "1"],
        ["2", "2", "2"],
    ]
    assert rows(tegc.analyze(PAIR, slack=True).places)[:3] == [
        ["name", "source", "target", "hold", "tokens", "slack", "gain"],
        ["p1", "a", "a", "2", "1", "0", "1"],
        ["p3", "b", "b", "1", "1", "1", ""],
    ]
    switches = rows(tegc.switches(tegc.load(EXAMPLES / "biped.g")))
    assert [it[:2] for it in switches] == [["source", "target"], ["walk", "run"], ["run", "walk"]]


def test_a_long_table_keeps_its_ends_and_says_its_size():
    run = tegc.simulate(
        tegc.loads("net n { for i in 1 to 50 { e[i] -> e[i] hold i tokens 1 } }"), 99
    )
    found = rows(run)
    assert (len(found), len(found[0])) == (32, 21)
    assert (found[1][1], found[16][1], found[1][10], found[-1][-1]) == ("1", "…", "…", "4950")
    assert page(run).findtext("p") == "99 rows × 51 columns"


def test_names_stay_text():
    assert rows(tegc.simulate(tegc.loads(HOSTILE_NET), 1))[0] == ["cycle", *HOSTILE_NAMES]
    for name in HOSTILE_NAMES:
        net = tegc.loads(f"net n {{ {json.dumps(name)}: a -> a hold 2 tokens 1 }}")
        assert rows(tegc.size(net, 1))[1] == [name, "1"]


def test_each_becomes_a_dataframe():
    pandas = need_module("pandas")
    run = pandas.DataFrame(tegc.simulate(LINE, 2)).astype(float)
    assert (list(run), list(run["out"])) == (["feed", "m", "out"], [6.5, 10.5])
    assert list(pandas.DataFrame(tegc.schedule(LINE, {"out": [10, 20]}))["feed"]) == [6.5, 16.5]
    assert list(pandas.DataFrame(tegc.analyze(PAIR, slack=True).places)["slack"]) == [0, 1, None]
    capacities = tegc.size(PAIR, capacities=True)
    assert list(pandas.DataFrame(capacities.curve)["eigenvalue"]) == [3, 2]
    assert dict(pandas.Series(capacities.capacities)) == {"belt": 2}
    assert dict(pandas.Series(tegc.size(LINE, 1.5).added)) == {"busy": 2}
    switches = pandas.DataFrame(tegc.switches(tegc.load(EXAMPLES / "biped.g")))
    assert list(switches["target"]) == ["run", "walk"]
