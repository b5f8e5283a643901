"""Pictures of nets, read back from their DOT, SVG and TikZ."""

import itertools
import math
import random
import re
import sys
from collections import Counter
from xml.etree import ElementTree

import pytest

import tegc
from tests.kit import EXAMPLES
from tests.kit.nets import HOSTILE_NAMES, HOSTILE_NET, net_of, random_places
from tests.kit.pictures import texts
from tests.kit.tools import need_module, run

NAMES = "net n { load -> mill hold 2; pallets: mill -> load hold 3 tokens 1 }"
WEIGHTS = (
    "net n { a -> a hold 5 tokens 1; a -> b hold 2 takes 200; b -> a hold 1 gives 200 tokens 200 }"
)
WINDOWS = "net n { a -> b hold 1 to 2; b -> b hold 1 tokens 1; a -> b hold 10 tokens 2 }"
LINE = "net n { for i in 1 to 199 { m[i] -> m[i+1] hold i % 7 + 1; m[i+1] -> m[i] tokens 1 } }"
SHOP = """net n { for j in 1 to 4 { for m in 1 to 3 {
    machine[m]: op[j, m] -> op[j % 4 + 1, m] hold j + m tokens (j - j % 4) / 4
    op[j, m] -> op[j, m % 3 + 1] hold j + m tokens (m - m % 3) / 3
} } }"""


def parsed(system, **options):
    system = tegc.loads(system) if isinstance(system, str) else system
    source = tegc.render(system, "net", "dot", **options).decode()
    return need_module("pygraphviz").AGraph(string=source)


def point(text):
    return tuple(map(float, text.removeprefix("e,").split(",")))


def shapes(graph, kind):
    return [node for node in graph if node.attr["shape"] == kind]


def spots(graph):
    return {bar.attr["xlabel"]: point(bar.attr["pos"]) for bar in shapes(graph, "box")}


def places(graph):
    """(from, to, what is beside it, what is in it, the two weights, thick) for each ring."""
    found = []
    for ring in shapes(graph, "circle"):
        arcs = (*graph.in_edges(ring), *graph.out_edges(ring))
        beside = [graph.get_node(f"{ring}_name").attr["label"]] if f"{ring}_name" in graph else []
        beside += (ring.attr["xlabel"] or "").split(r"\n")
        ends = arcs[0][0].attr["xlabel"], arcs[1][1].attr["xlabel"]
        inside = re.sub("<.*?>+", "", ring.attr["label"]).strip()
        weights = tuple(arc.attr["label"] or "" for arc in arcs)
        found.append((*ends, " ".join(beside), inside, weights, bool(ring.attr["penwidth"])))
    return sorted(found)


def test_names_and_holds_are_beside_the_rings_and_only_tokens_are_inside():
    assert places(parsed(NAMES)) == [
        ("load", "mill", "2", "", ("", ""), True),
        ("mill", "load", "pallets 3", "●", ("", ""), True),
    ]


def test_a_window_is_an_interval_and_can_be_critical():
    graph = parsed(WINDOWS)
    assert [(it[2], it[5]) for it in places(graph)] == [
        ("10", True),
        ("[1, 2]", True),
        ("1", False),
    ]
    assert "the least period, 4." in graph.graph_attr["label"]  # 10 - 2 × period <= 2


def test_a_net_that_unfolds_too_far_is_drawn_with_its_weights():
    assert places(parsed(WEIGHTS)) == [
        ("a", "a", "5", "●", ("", ""), True),
        ("a", "b", "2", "", ("", "200"), False),
        ("b", "a", "1", "200", ("200", ""), False),
    ]
    graph = parsed(WEIGHTS, slack=True)
    assert "Slack is not shown" in graph.graph_attr["label"]
    with pytest.raises(tegc.TegcError, match=r"(?s)600 places.*--as-written"):
        parsed(WEIGHTS, as_written=False)


def test_a_small_one_is_unfolded_unless_asked(cli, tmp_path):
    text = WEIGHTS.replace("200", "2")
    assert set(spots(parsed(text))) == {"a_1", "a_2", "b"}
    assert cli("render", "--as-written", "-o", "n.dot", text=text).status == 0
    assert "a_1" not in (tmp_path / "n.dot").read_text()
    assert "unfolded" in cli("render", "--as-written", "--slack", "-o", "n.dot", text=text).err


def test_a_long_line_is_wrapped_and_neighbours_stay_near():
    at = spots(parsed(LINE))
    width, height = (max(it) - min(it) for it in zip(*at.values(), strict=True))
    assert 0.5 < width / height < 2
    assert max(math.dist(at[f"m_{n}"], at[f"m_{n + 1}"]) for n in range(1, 200)) < 200


def test_a_flow_shop_is_a_grid_of_jobs_and_machines():
    at = spots(parsed(SHOP))
    columns = sorted({x for x, _ in at.values()})
    rows = sorted({y for _, y in at.values()}, reverse=True)
    assert at == {
        f"op_{j}_{m}": (x, y) for j, x in enumerate(columns, 1) for m, y in enumerate(rows, 1)
    }


def test_a_forks_branches_stand_between_it_and_their_join():
    at = spots(parsed("net n { for i in 1 to 3 { fork -> x[i]; x[i] -> join } }"))
    assert at["fork"][0] < at["x_1"][0] == at["x_2"][0] == at["x_3"][0] < at["join"][0]


def course(arc):
    """The points that an arc's curve is drawn through, in order."""
    tip, *controls = map(point, arc.attr["pos"].split())
    return [*controls[::3], tip]


def obstacles(graph):
    """(owner, centre, half its width, half its height) for each shape and each label."""

    def text(owner, words, spot):
        lines = words.split(r"\n")
        return owner, point(spot), 2.5 * max(map(len, lines)), 5 * len(lines)

    for node in graph:
        if node.attr["shape"] == "plain":
            yield text(None, node.attr["label"], node.attr["pos"])
            continue
        width, height = (36 * float(node.attr[it]) for it in ("width", "height"))
        yield node, point(node.attr["pos"]), width, height
        if node.attr["xlabel"]:
            yield text(None, node.attr["xlabel"], node.attr["xlp"])


def check_clear(graph):
    """Nothing overlaps, arcs touch only their own ends, and no two run along one line."""
    things = list(obstacles(graph))
    for (_, a, a_x, a_y), (_, b, b_x, b_y) in itertools.combinations(things, 2):
        assert abs(a[0] - b[0]) >= a_x + b_x or abs(a[1] - b[1]) >= a_y + b_y, (a, b)
    runs = []
    for arc in graph.edges():
        way = course(arc)
        for end, (x, y) in zip(arc, (way[0], way[-1]), strict=True):
            ((_, centre, across, down),) = (it for it in things if it[0] == end)
            assert abs(x - centre[0]) <= across + 1.1
            assert abs(y - centre[1]) <= down + 1.1
        for a, b in itertools.pairwise(way):
            steps = int(math.dist(a, b) / 4) + 1
            (left, right), (low, high) = map(sorted, zip(a, b, strict=True))
            for owner, (x, y), across, down in things:
                near = left - across < x < right + across and low - down < y < high + down
                for step in range(steps + 1) if near and owner not in arc else ():
                    on = [
                        start + (end - start) * step / steps
                        for start, end in zip(a, b, strict=True)
                    ]
                    assert abs(on[0] - x) >= across or abs(on[1] - y) >= down, (arc, owner, x, y)
            runs += [(arc, 0, left, low, high)] * (left == right)
            runs += [(arc, 1, low, left, right)] * (low == high)
    for a, b in itertools.combinations(runs, 2):
        if a[0] != b[0] and a[1] == b[1] and abs(a[2] - b[2]) < 3:
            assert min(a[4], b[4]) <= max(a[3], b[3]), (a, b)


@pytest.mark.parametrize("seed", range(12))
def test_a_random_net_is_all_there_and_nothing_overlaps(seed):
    rng = random.Random(seed)
    events = rng.randint(2, 9)
    given = random_places(rng, events, holds=(1, 7, 250, 12_345))
    graph = parsed(net_of(events, given))
    expected = ((f"e{a}", f"e{b}", str(hold), "●" * tokens) for a, b, hold, tokens in given)
    assert Counter(it[:4] for it in places(graph)) == Counter(expected)
    check_clear(graph)


@pytest.mark.parametrize("name", ["cell", "line", "railway", "workshop", "hexapod"])
def test_an_example_is_clear_and_in_one_piece(name):
    model = tegc.load(EXAMPLES / f"{name}.g")
    graph = parsed(model["ripple" if model.gaits else name], slack=True)
    check_clear(graph)
    assert "hollow" not in graph.graph_attr["label"]


def test_places_that_find_no_way_stand_apart_between_copies_of_their_events():
    given = [(0, 1, hold, 0) for hold in range(1, 27)]
    graph = parsed(net_of(2, given))
    assert sorted((a, b, int(hold)) for a, b, hold, *_ in places(graph)) == [
        ("e0", "e1", hold) for hold in range(1, 27)
    ]
    hollow = [bar for bar in shapes(graph, "box") if bar.attr["fillcolor"] == "white"]
    assert len(hollow) == len(shapes(graph, "box")) - 2 > 0
    assert "A hollow bar" in graph.graph_attr["label"]
    check_clear(graph)


@pytest.mark.parametrize("view", ["net", "critical", "gantt"])
def test_the_caption_can_be_left_out(cli, tmp_path, view):
    need_module("matplotlib" if view == "gantt" else "pygraphviz")
    for options, count in ([], 1), (["--no-caption"], 0):
        assert cli("render", "--view", view, *options, "-o", "n.svg", text=NAMES).status == 0
        words = texts(ElementTree.parse(tmp_path / "n.svg"))
        assert sum(it.startswith("net n") for it in words) == count


def test_tikz_names_its_nodes_and_needs_no_graphviz(cli, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "pygraphviz", None)
    monkeypatch.setenv("PATH", "")
    for text in WEIGHTS, NAMES:  # the second replaces the first
        assert cli("render", "--no-caption", "-o", "n.tex", text=text).status == 0
    source = (tmp_path / "n.tex").read_text()
    bars = re.findall(r"\\node\[transition.*:\{(\w+)\}\}\] \((t\d)\)", source)
    assert bars == [("load", "t1"), ("mill", "t2")]
    assert re.findall(r"\\node\[place, critical, (.*)\] \(p\d\)", source) == [
        "label={below:{2}}",
        r"tokens=1, label={below:{pallets\\{3}}}",
    ]
    arcs = re.findall(r"\\draw\[arc(, <-)?.*(t\d)\.\w+\) -- \((p\d)\);", source)
    assert [(p, t) if back else (t, p) for back, t, p in arcs] == [
        ("t1", "p1"),
        ("p1", "t2"),
        ("t2", "p2"),
        ("p2", "t1"),
    ]
    assert "only the view `net`" in cli("render", "--view", "gantt", "-o", "n.tex", text=NAMES).err


def test_tikz_compiles_when_pasted_and_names_stay_text(tmp_path):
    names = [*HOSTILE_NAMES, r"\input{x}", "50%#~_", "a,b]=c", "--"]
    more = "; ".join(f'"{name}": a -> b tokens 1' for name in names[-3:])
    more += r'; "\\input{x}" -> "é中τ"; a -> a tokens 9'
    systems = [tegc.loads(it) for it in (HOSTILE_NET, f"net n {{ {more} }}", WEIGHTS, "<1> < <2>")]
    sources = [tegc.render(it, format="tex", symbolic=True).decode() for it in systems]
    preamble = sources[1].partition(r"\begin{document}")[0]
    assert r"\documentclass[border=4pt]{standalone}" in preamble
    pictures = (re.search(r"(?s)\\begin{tikzpicture}.*\\end{tikzpicture}", it)[0] for it in sources)
    # In the typewriter font each letter is at its ASCII code, so TeX's log shows what it set.
    document = [
        re.sub(r"\\documentclass.*", r"\\documentclass{article}", preamble),
        r"\tracingoutput=1 \showboxdepth=99 \showboxbreadth=99999 \begin{document}\ttfamily",
        *pictures,
        r"\end{document}",
    ]
    (tmp_path / "paper.tex").write_text("\n\n".join(document), encoding="utf-8")
    run("latex", "-halt-on-error", "-interaction=batchmode", "paper.tex", cwd=tmp_path)
    log = (tmp_path / "paper.log").read_text(encoding="latin-1")
    printed = "".join(re.findall(r"(?m)^\.+\\\w+/\w+/m/\w+/\d+ (.)$", log))
    assert "[U+4E2D]" in printed
    for name in names:
        plain = map(re.escape, re.split(r"[\\{}<>^~_$]", name))  # those are from other fonts
        assert re.search(".?".join(plain), printed), name
