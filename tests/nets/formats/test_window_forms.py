"""Time windows in each format, and lists of places as people write them."""

from fractions import Fraction

import pytest

import tegc
from tests.kit.nets import same_net

LINE = """let soak = 3min
net line {
    for i in 1 to 2 { bath[i]: t[i] -> t[i + 1]  hold i * soak to i * soak + 1/3s }
    t[3] -> t[1]  tokens 1  hold = 0 to 1min
    t[1] -> t[1]  hold 5s  tokens 1
}"""
WINDOWS = [(180, Fraction(541, 3)), (360, Fraction(1081, 3)), (0, 60), (5, None)]


def windows(net):
    return [(it.hold, net.longest_stay(n)) for n, it in enumerate(net.places())]


def test_windows_in_loops_and_with_names():
    assert windows(tegc.loads(LINE).nets[0]) == WINDOWS
    assert windows(tegc.loads("net n { to -> a hold 1 to 2; a -> to tokens 1 }").nets[0])[0] == (
        1,
        2,
    )


def test_windows_among_a_long_files_plain_places():
    lines = (f"e{n} -> e{n + 1} hold 1{' to 2' * (n % 700 == 0)}" for n in range(2000))
    assert list(tegc.loads("net n {\n" + "\n".join(lines) + "\n}").nets[0].windows) == [
        0,
        700,
        1400,
    ]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("a -> b hold 5 to 3", "1:26: error: this window ends before it begins"),
        ("for i in 1 to 4 { a -> b hold i to 3 }", "ends before it begins, where i = 4"),
        ("a -> b hold 3 to 5min", "1:21: .* unit"),
        ("a -> b hold 3min to 5", "1:29: .* unit"),
        ("a -> b hold 3 to", "expected"),
        ("a -> b tokens 1 to 2", "but found `to`"),
    ],
)
def test_a_bad_window(line, message):
    with pytest.raises(tegc.TegcError, match=message):
        tegc.loads(f"net n {{ {line} }}")


@pytest.mark.parametrize("kind", ["g", "pnml"])
def test_windows_are_written_and_read_back(kind):
    (net,) = tegc.loads(LINE).nets
    (back,) = tegc.loads(tegc.dumps(net, kind)).nets
    assert same_net(net, back)
    assert windows(back) == WINDOWS
    assert windows(tegc.loads(tegc.dumps(net, kind, scale=3)).nets[0])[0] == (540, 541)


def test_windows_in_snakes():
    net = tegc.to_snakes(tegc.loads(LINE))
    assert windows(tegc.from_snakes(net)) == WINDOWS
    assert windows(tegc.from_snakes(net, {"bath_1": (1, 2.5)}))[0] == (1, 2.5)


@pytest.mark.parametrize(
    ("interval", "invariant", "window"),
    [("[3,5]", "&lt; inf", (3, 5)), ("[3,inf)", "&lt;= 4", (3, 4)), ("[3,5]", "&lt;= 9", (3, 5))],
)
def test_tapaals_intervals_and_invariants(interval, invariant, window):
    text = f"""<pnml><net id="n"><place id="p" initialMarking="1" invariant="{invariant}"/>
        <transition id="t"/><arc source="t" target="p"/>
        <arc source="p" target="t" inscription="{interval}"/></net></pnml>"""
    assert windows(tegc.loads(text).nets[0]) == [window]


@pytest.mark.parametrize(
    "text",
    [
        "from,to,hold (min),max hold (s)\na,b,1.5,300\nb,a,1,",
        "from;to;Min. time (min);Max. time (min)\na;b;1,5;5\nb;a;1;inf",
        "from,to,max,min\na,b,5min,90s\nb,a,-,60s",
        "from,to,hold (s),hold_max (s)\na,b,90,300\nb,a,60,∞",
        *(
            f"from,to,hold\na,b,{it}\nb,a,1min"
            for it in ("90s to 5min", "1.5-5 min", "0:01:30 – 0:05:00")
        ),
        "from,to,hold (s)\na,b,90..300\nb,a,60",
    ],
)
def test_windows_in_a_list_of_places(text):
    assert windows(tegc.loads(text, "csv").nets[0]) == [(90, 300), (60, None)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("from,to,hold,max hold\na,b,5,3", "2:7: error: this window ends before it begins"),
        ("from,to,hold,max hold\na,b,1 to 2,3", "two ends"),
        ("from,to,hold,max\na,b,1,3", "cannot tell what `max` gives"),
        ("from,to,hold (min),max hold\na,b,1,3", "`3` has no unit"),
    ],
)
def test_a_bad_window_in_a_list_of_places(text, message):
    with pytest.raises(tegc.TegcError, match=message):
        tegc.loads(text, "csv")


def test_a_column_of_words_is_still_a_remark():
    model = tegc.loads("from,to,hold,max time\na,b,1,about 3", "csv")
    assert windows(model.nets[0]) == [(1, None)]
    assert (model.notes[0].severity, "left out" in model.notes[0].message) == ("warning", True)


@pytest.mark.parametrize("other", ["MILL one", "mill  one", "millone."])
def test_names_that_are_nearly_alike(other):
    (note,) = tegc.loads(f"from,to,hold,tokens\nload,mill one,1,0\n{other},load,1,1", "csv").notes
    assert (note.severity, note.position.line) == ("warning", 3)
    assert note.message == f"`{other}` and `mill one` are two events"


@pytest.mark.parametrize("name", ["route.csv", "route.txt"])
@pytest.mark.parametrize("top", ["sep=;\n", '"sep=;"\n', "Robot cell\n", ""])
@pytest.mark.parametrize("order", [(0, 1, 2, 3), (3, 2, 0, 1)])
def test_columns_in_any_order_under_any_first_line(tmp_path, name, top, order):
    if (top, name) == ("Robot cell\n", "route.txt"):
        top = "The cell\n"  # only its suffix tells the other from a robot's file
    table = ["Tokens", "Target", "Source", "Hold (s)"], ["0", "b", "a", "5"], ["2", "a", "b", "3"]
    (tmp_path / name).write_text(
        top + "".join(";".join(it[n] for n in order) + "\n" for it in table)
    )
    assert tegc.analyze(tegc.load(tmp_path / name)).eigenvalue == 4
