"""Due times as people write them, and schedules that come back in the same form."""

import csv
import io
import json
import random
from datetime import datetime, timedelta
from pathlib import Path

import pytest

import tegc

OVEN = "net oven { feed -> bake hold 60s; bake -> done hold 300s }"  # each is fed 6 minutes before


def scheduled(cli, due, text=OVEN):
    Path("due.csv").write_text(due, encoding="utf-8")
    return cli("schedule", "--due", "due.csv", text=text)


@pytest.mark.parametrize(
    ("due", "feed"),
    [
        ("done\n08:00\n08:30", "feed\n07:54\n08:24"),
        ("done\n0:03\n23:50\n24:20", "feed\n-0:03\n23:44\n24:14"),
        (
            "done\n12:03 AM\n9 AM\n12:03 PM\n1:00\u202fPM",
            "feed\n-0:03\n8:54 AM\n11:57 AM\n12:54 PM",
        ),
        ("done\n11:59:30p.m.", "feed\n11:53:30p.m."),
        ("done,half\n11:00,am\n1:00,pm", "feed\n10:54 am\n12:54 pm"),
        ("Day,done\nMon,16:00:00\nTue,09:00:00", "Day,feed\nMon,15:54:00\nTue,08:54:00"),
        (
            "Day,done\nFriday,16:00\n,17:00\nMonday,00:02",
            "Day,feed\nFriday,15:54\nFriday,16:54\nSunday,23:56",
        ),
        ("done\nSun 23:00\nMon 00:30", "feed\nSun 22:54\nMon 00:24"),
        ("Day,done\n1,00:02\n2,09:00", "Day,feed\n0,23:56\n2,08:54"),
        ("Date,done\n46377,00:02", "Date,feed\n46376,23:56"),
        ("done\n1 days 00:02:00", "feed\n0 days 23:56:00"),
        (
            "Date,done\n2026-12-21,16:00:00\n2026-12-22,09:00:00",
            "Date,feed\n2026-12-21,15:54:00\n2026-12-22,08:54:00",
        ),
        ("Day,Date,done\nMon,2026-12-21,16:00", "Date,feed\n2026-12-21,15:54"),
        ("done\n2027-01-01T00:02:00Z", "feed\n2026-12-31T23:56:00Z"),
        ("Datum;done\n01.03.2028;00:02", "Datum,feed\n29.02.2028,23:56"),
        ("done\n1/21/2027 4:00 PM\n2/1/2027 9:00 AM", "feed\n1/21/2027 3:54 PM\n2/1/2027 8:54 AM"),
        ("done\n13/01/2027 00:02", "feed\n2027-01-12 23:56"),  # 12/01 would not read back
        (
            'When,done\n"Monday, December 21, 2026",08:00',
            'When,feed\n"Monday, December 21, 2026",07:54',
        ),
        ("done\n21-Dec-26 08:00", "feed\n21-Dec-26 07:54"),
        ("done (min)\n10\n12.5", "feed (min)\n4\n6.5"),
        ("Done [hours]\n1", "feed [hours]\n0.9"),
        ("done,unit\n10,min\n1,h", "feed\n240\n3240"),
        ("Country,Shift,done\nUS,AM,400", "feed\n40"),
        ("Country,done\nFR,08:00\nTH,09:00", "feed\n07:54\n08:54"),
        (",done\n0,400\n1,500", "feed\n40\n140"),
        ("done\n0:10:00\n1:00:00", "feed\n240\n3240"),  # since the start, which is given in seconds
        ("Day,done\nMon,400\nMon,500", "feed\n40\n140"),
    ],
)
def test_a_schedule_comes_back_as_it_went_in_and_reads_back(cli, due, feed):
    done = scheduled(cli, due)
    assert done.out == feed + "\n", done.err
    Path("feed.csv").write_text(done.out, encoding="utf-8")
    net = tegc.loads(OVEN)
    wanted = tegc.schedule(net, "due.csv")["feed"]
    shifts = {
        it["feed"] - time
        for it, time in zip(tegc.simulate(net, inputs="feed.csv"), wanted, strict=True)
    }
    assert shifts in ({0}, {86400}, {-86400})


@pytest.mark.parametrize(("due", "feed"), [("400", "40s"), ("08:00", "07:54")])
def test_on_a_terminal_a_schedule_is_a_table(cli, monkeypatch, due, feed):
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    assert (
        scheduled(cli, f"done\n{due}\ninf").out.split() == f"cycle feed 1 {feed} 2 any time".split()
    )


def test_a_run_is_on_the_clock_too(cli):
    Path("feed.csv").write_text("Date,feed\n2026-12-31,23:00\n2026-12-31,23:57")
    out = cli("simulate", "--input", "feed.csv", "--csv", text=OVEN).out
    assert out.endswith("2,2026-12-31 23:57,2026-12-31 23:58,2027-01-01 00:03\n")
    assert "2027-01-01 00:03" in cli("simulate", "--input", "feed.csv", text=OVEN).out
    done = cli("simulate", "--input", "feed.csv", "--json", text=OVEN)
    assert json.loads(done.out)["cycles"][0][0] == 23 * 3600
    assert "time 0 is 2026-12-31 00:00" in done.err


@pytest.mark.parametrize(
    "pattern", ["%Y-%m-%d %H:%M:%S", "%m/%d/%Y %I:%M:%S %p", "%d %b %Y %H:%M:%S"]
)
def test_random_dates_agree_with_the_calendar(cli, pattern):
    rng = random.Random(pattern)
    due = [datetime(2027, 1, 20) + timedelta(seconds=rng.randrange(10**8)) for _ in range(60)]
    text = "net n { a -> y hold 50h; b -> y hold 1.5s; a -> z }"
    done = scheduled(cli, "\n".join(["y", *(it.strftime(pattern) for it in due)]), text)
    feed = [datetime.strptime(row["a"], pattern) for row in csv.DictReader(io.StringIO(done.out))]
    assert feed == [it - timedelta(hours=50) for it in due]


def test_days_of_the_week_that_would_be_misread_are_numbered(cli):
    done = scheduled(cli, "Day,y\nFri,12:00", "net n { a -> y hold 120h; b -> y }")
    assert done.out == "a,b\nDay -4 12:00,Day 1 12:00\n"


@pytest.mark.parametrize(("hours", "day"), [(144, "Sat"), (168, "Day -6"), (216, "Day -8")])
def test_an_answer_a_week_or_more_earlier_is_numbered(cli, hours, day):
    done = scheduled(cli, "y\nFri 08:00", f"net n {{ a -> y hold {hours}h }}")
    assert done.out == f"a\n{day} 08:00\n"


@pytest.mark.parametrize(
    ("due", "words"),
    [
        (
            "done\n23:50:00\n00:20:00",
            "3:1: error: `00:20:00` follows 23:50:00, so it may be after midnight, or earlier",
        ),
        ("done\n11:50 PM\n12:20 AM", "or write `24:20` for the next day"),
        ("Date,done\n01/02/2027,08:00", "2:1: error: `01/02/2027` may be 1 February or 2 January"),
        ("Date,done\n26-12-21,08:00", "may be 26 December 2021 or 21 December 2026"),
        ("Date,done\n21-Dec,08:00", "`21-Dec` is not a day that tegc can read"),
        ("Date,done\n2027-02-28,08:00\n2027-02-30,08:00", "3:1: error: `2027-02-30` is not a day"),
        (
            "Date,done\nD2026-12-21,16:00:00\nD2026-12-22,17:00:00",
            "is not a day that tegc can read",
        ),
        ("Day,done\nMon,500\nTue,200", "may count from each day's start, or from the first day's"),
        ("Day,done\n1,100\n2,200", "may count from each day's start"),
        ("Tag,done\nMontag,16:00:00\nDienstag,09:00:00", "`Montag` is not a day"),
        ("When,done\ntoday,16:00:00\ntomorrow,09:00:00", "`today` is not a day"),
        ("Day,done\n31,16:00\n1,09:00", "may be earlier, or in the next month"),
        ("Day,done\n,08:00\nTue,09:00", "2:2: error: `08:00` has no day"),
        ("Day,Date,done\nTue,2026-12-21,08:00", "`Tue` and `2026-12-21` both give this row's day"),
        ("done\n2026-12-21 08:00\n09:00", "`09:00` has no day"),
        ("done\n2026-12-21", "is not a time"),
        ("done\n9:00 AM\n10:00", "`10:00` may be AM or PM"),
        ("done\n13:00 AM", "is not a time of day"),
        ("done\n08:00+01:00\n09:00+02:00", "different zones"),
        ("done,unit\n20,min\n2,hors", "3:3: error: `hors` is not a unit of time"),
        ("done (mm:ss)\n08:00", "the header must name"),
        ("done\n1.500\n2.000", "thousands separator"),
    ],
)
def test_what_could_be_misread_is_refused(cli, due, words):
    done = scheduled(cli, due)
    assert (done.status, done.out) == (1, "")
    assert words in done.err


@pytest.mark.parametrize(
    ("due", "seconds", "warned"),
    [
        ("Day,done\nMon,400\nTue,90000", [400, 90000], True),
        ("Day,done\nMon,16:00:00\nTue,33:00:00", [57600, 118800], True),
        ("Tag,done\nMontag,1:00:00\nMontag,2:00:00", [3600, 7200], True),
        ("Tag,done\nA17,1:00:00\nB2,2:00:00", [3600, 7200], True),
        ("Due times in minutes\ndone\n900", [900], True),
        ("Week 3 (h)\ndone\n900", [900], True),
        ("Orders in March (s)\ndone\n900", [900], False),
        ("Zone,done\nA,900\nB,400", [900, 400], True),
        ("Note,done\n,1:00:00\ntoday,2:00:00", [3600, 7200], True),
        ("Customer,done\nMars1,1:00:00\nDecker3,2:00:00", [3600, 7200], False),
        ("done,Shift\n400,day\n500,day", [400, 500], False),
        ("done,Shift\n0:10:00,AM\n14:00:00,PM", [600, 50400], False),
        ("done,Part\n400,section1\n500,sector", [400, 500], False),
        ("done\n20:00:00\n2:00:00\n30:00:00", [72000, 7200, 108000], False),
    ],
)
def test_times_since_the_start_keep_their_released_meaning_beside_remarks(due, seconds, warned):
    found = tegc.schedule(tegc.loads(OVEN), io.BytesIO(due.encode()))
    assert found["feed"] == [it - 360 for it in seconds]
    assert any(it.severity == "warning" for it in found.notes) == warned


@pytest.mark.parametrize(("later", "feed"), [("08:00", "07:54"), ("19:55", "19:49")])
def test_a_time_that_goes_back_a_little_stays_on_its_day_with_a_warning(cli, later, feed):
    done = scheduled(cli, f"done\n20:00\n{later}")
    assert done.out == f"feed\n19:54\n{feed}\n"
    assert f"3:1: warning: `{later}` follows 20:00, so it may be after midnight" in done.err


def test_a_schedule_says_when_reading_it_back_would_move_the_start(cli):
    kiln = "net kiln { feed -> done hold 3h tokens 1 }"
    assert "would start it on" in scheduled(cli, "done\nMon 08:00\nTue 09:00", kiln).err
    done = scheduled(cli, "done\nDay 1 08:00\nDay 2 09:00", kiln)
    assert "would start it on" not in done.err
    run = tegc.simulate(tegc.loads(kiln), inputs=io.BytesIO(done.out.encode()))
    assert [it["done"] for it in run] == [3 * 3600, 33 * 3600]


def test_a_short_date_is_spelt_out(cli):
    assert "is 21/12/26 00:00, on 2026-12-21" in scheduled(cli, "done\n21/12/26 08:00").err


def test_a_column_may_name_the_net_s_own_unit():
    net = tegc.loads("net n { u -> y hold 5 }")
    assert tegc.schedule(net, io.BytesIO(b"y,unit\n20,min\n30,min"))["u"] == [15, 25]
    with pytest.raises(tegc.TegcError, match="the net's holds have no unit"):
        tegc.schedule(net, io.BytesIO(b"y,unit\n20,min\n1,h"))


def test_a_miss_is_told_on_the_clock(cli):
    done = scheduled(
        cli, "Day,done\nMon,00:06", OVEN.replace("}", "; bake -> bake hold 300s tokens 1 }")
    )
    assert "due at Mon 00:06 in cycle 1, but no inputs can bring it before Mon 00:10" in done.err


@pytest.mark.parametrize(
    "name", ["u", "a;b", "a|b", "a,b", "# 1", "sep=", "=u", "cycle", "Day", "u (min)", "7"]
)
def test_whatever_is_written_is_read_back(cli, name):
    text = f'net n {{ "{name}" -> y hold 11 }}'
    Path("feed.csv").write_text(scheduled(cli, "y\n21.1250", text).out)
    assert tegc.simulate(tegc.loads(text), inputs="feed.csv")[0]["y"] == 21.125
