"""Timetables as DataFrames, by the names of a net with weights, and with a spreadsheet's dates."""

import io
import json
import subprocess
import sys
from datetime import UTC, date, datetime, time, timedelta
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import tegc
from tests.kit.tools import need_module

OVEN = tegc.loads("net oven { feed -> done hold 6min }")
BOXES = """net boxes {
    start = ready; order -> fill; fill -> fill hold 5s tokens 1
    tray: fill -> pack hold 5s takes 4; pack -> ship hold 2s
}"""
DAY = 86_400


@pytest.fixture
def pd():
    return need_module("pandas")


def csv(text):
    return io.BytesIO(text.encode())


def warnings(found):
    return [it.message for it in found.notes if it.severity == "warning"]


def test_frames_of_each_kind_of_time(pd):
    stamps = pd.to_datetime(["2026-12-21 16:00", None, "2026-12-22 00:02"])
    days = pd.to_datetime(["2026-12-21", "2026-12-21", "2026-12-22"])
    clock = [time(16), None, time(0, 2)]
    seconds = [16 * 3600, None, DAY + 120]
    for frame in (
        pd.DataFrame({"done": seconds}),
        pd.DataFrame({"done": pd.array(seconds, dtype="Int64"), "customer": ["a", None, "b"]}),
        pd.DataFrame({"done (min)": [960, np.nan, 1442]}, index=[7, 3, 5]),
        pd.DataFrame({"done": stamps}),
        pd.DataFrame({"done": pd.to_timedelta(seconds, unit="s")}).reset_index(),
        pd.DataFrame({"Date": days, "done": clock}),
        pd.DataFrame({"done": clock}, index=days),
        pd.DataFrame({"Day": ["Mon", None, "Tue"], "done": clock}).set_index("Day"),
        pd.DataFrame({"Day": [1, 1, 2], "done": clock}).set_index("Day"),
        pd.read_csv(csv("done,note\n2026-12-21 16:00,\n,x\n2026-12-22 00:02,")),
        pd.Series(stamps, name="done"),
        {"done": pd.Series(stamps)},
        {"done": stamps.to_numpy()},
    ):
        found = tegc.schedule(OVEN, frame)
        assert (found["feed"], warnings(found)) == ([16 * 3600 - 360, None, DAY - 240], [])


def test_frames_keep_fractions_and_true_time_across_summer_time(pd):
    assert tegc.schedule(OVEN, pd.DataFrame({"done": [360.1, 361.234]}))["feed"] == [
        Fraction("0.1"),
        Fraction("1.234"),
    ]
    short = pd.DataFrame({"done": [pd.Timedelta(minutes=6, nanoseconds=5), -pd.Timedelta("1.5s")]})
    assert tegc.schedule(OVEN, short)["feed"] == [Fraction(5, 10**9), -361.5]
    night = pd.to_datetime(["2027-03-28 01:00", "2027-03-28 04:00"]).tz_localize("Europe/Berlin")
    assert tegc.schedule(OVEN, pd.DataFrame({"done": night}))["feed"] == [3240, 3240 + 7200]


def test_frames_as_the_past_and_as_inputs(pd):
    due = pd.DataFrame({"done": pd.to_datetime(["2026-12-22 00:01", "2026-12-22 00:02"])})
    past = pd.DataFrame({"feed": [pd.Timestamp("2026-12-21 23:50")], "done": [pd.NaT]})
    now = pd.Timestamp("2026-12-21 23:59")
    found = tegc.schedule(OVEN, due, past=past, not_before=now, best_effort=True)
    assert (found["feed"], found.late) == ([DAY - 600, DAY - 60], {"done": [0, 180]})
    run = tegc.simulate(OVEN, inputs=pd.DataFrame(dict(found)))
    assert [it["done"] for it in run] == [DAY - 240, DAY + 300]


@pytest.mark.parametrize(
    ("columns", "rows", "words"),
    [
        (["done", "done"], [[1, 2]], "two columns for `done`"),
        (["done", "price"], [[1, 2]], "`price` has numbers, but is not an output"),
        (["ready"], [[1]], "not an output"),
        (["done"], [], "no times"),
        (["done"], [[400], ["soon\nenough"]], "<table>:3:3: error: `soon"),
    ],
)
def test_bad_frames(pd, columns, rows, words):
    with pytest.raises(tegc.TegcError, match=words):
        tegc.schedule(OVEN, pd.DataFrame(rows, columns=columns))


def test_a_frame_needs_no_pandas():
    program = """
import sys, tegc
class Frame:
    columns = ["y"]
    def __len__(self): return 2
    def __getitem__(self, name): return [9, float("nan")]
assert tegc.schedule(tegc.loads("net n { u -> y hold 2 }"), Frame()) == {"u": [7, None]}
assert "pandas" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", program], check=True)


def test_lists_of_pythons_own_times():
    noon = datetime.combine(date(2026, 12, 21), time(12), UTC)
    found = tegc.schedule(OVEN, {"done": [noon]}, not_before=noon, best_effort=True)
    assert (found["feed"], found.late["done"]) == ([12 * 3600], [360])
    assert tegc.schedule(OVEN, {"done": [timedelta(hours=1)]}, not_before=timedelta())["feed"] == [
        3240
    ]


def test_a_written_events_firings_take_turns(cli):
    Path("orders.csv").write_text("order\n" + "\n".join(map(str, range(0, 600, 6))))
    found = json.loads(cli("simulate", "--input", "orders.csv", "--json", text=BOXES).out)
    assert found["cycles"][1][:4] == [24, 30, 36, 42]
    assert [row[-1] for row in found["cycles"]] == list(range(25, 602, 24))


def test_part_of_an_iteration_is_not_run(cli):
    Path("orders.csv").write_text("order\n0\n6\n12\n18\n24")
    done = cli("simulate", "--input", "orders.csv", "--json", text=BOXES)
    assert len(json.loads(done.out)["cycles"]) == 1
    assert "warning: leaving out the last 1 time of `order`" in done.err
    with pytest.raises(tegc.TegcError, match="4 firings of `order`, and there are times for 3"):
        tegc.simulate(tegc.loads(BOXES), inputs={"order": [0, 1, 2]})


def test_written_events_of_different_rates():
    net = tegc.loads("net n { bolt -> fit takes 2; plate -> fit; fit -> out hold 1 gives 3 }")
    for inputs in {"bolt": [1, 2, 3, 9], "plate": [5, 6]}, csv("bolt,plate\n1,5\n2,6\n3,\n9,"):
        assert [it["fit"] for it in tegc.simulate(net, inputs=inputs)] == [5, 9]
    found = tegc.schedule(net, {"out": [9, 8, 9, 20]}, past={"bolt": [1, 2, 3]})
    assert found == {"bolt_1": [1, 3], "bolt_2": [2, 19], "plate": [7, 19]}
    with pytest.raises(tegc.TegcError, match="two columns for `bolt_1`"):
        tegc.simulate(net, inputs={"bolt": [1, 2], "bolt_1": [1], "plate": [1]})


def test_a_written_name_beside_its_firings_is_still_a_remark():
    given = csv("order,order_1,order_2,order_3,order_4\nA17,0,6,12,18")
    assert tegc.simulate(tegc.loads(BOXES), inputs=given)[0]["ship"] == 25


def test_an_input_of_one_mode_may_have_times():
    model = tegc.loads("net A { u -> y hold 1; y -> v }\nnet B { u -> y hold 2; v -> y hold 9 }")
    run = tegc.simulate(model["A"], inputs={"u": [0, 5], "v": [None, 3]}, switches={2: "B"})
    assert [it["y"] for it in run] == [1, 12]


@pytest.mark.parametrize(
    ("due", "date"),
    [
        ("done\n46377.6666666667\n46378.3958333333\n46392.34375", "2026-12-21 16:00"),
        ("done\n46377\n46380", "2026-12-21 00:00"),
        ("done;note\n46377,75;x", "2026-12-21 18:00"),
        ("done (s)\n46377.6666666667", None),
        ("done\n46377s", None),
        ("done\n43200\n46800", None),
        ("done\n900\n46377.6666666667", None),
    ],
)
def test_a_spreadsheets_day_numbers_are_pointed_out(due, date):
    found = warnings(tegc.schedule(OVEN, csv(due)))
    assert [it[-16:] for it in found] == [date] * bool(date)


def test_a_plans_own_seconds_are_not_taken_for_dates(cli):
    text = "net n { u -> y hold 1s }"
    for cell, warned in ("46377.5", False), ("46377.34375", True):
        Path("feed.csv").write_text(f"u\n{cell}")
        assert ("spreadsheet" in cli("simulate", "--input", "feed.csv", text=text).err) == warned
