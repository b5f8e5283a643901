"""What the pictures show, against the model."""

import itertools
import re
import sys
from collections import Counter
from xml.etree import ElementTree

import numpy as np
import pytest

import tegc
from tests.kit import EXAMPLES
from tests.kit.gaits import EPSILON, system_matrices
from tests.kit.nets import HOSTILE_NAMES, HOSTILE_NET
from tests.kit.pictures import bars, texts
from tests.kit.tools import need, need_module

TROT = "<1,4> < <2,3> { swing = 200ms; stance = 250ms; double_stance = 50ms }"
HOSTILE = tegc.loads(HOSTILE_NET)
SUBJECTS = [("biped", "walk"), ("rquad", "trot"), ("hexapod", "tripod"), ("hexapod", "wave")]
SUBJECTS += [("hexapod", "ripple"), ("centipede", "waves"), ("railway", "railway")]


@pytest.fixture(autouse=True)
def _extras():
    need_module("pygraphviz")
    need_module("matplotlib")


def parsed(system, view="net", **options):
    return need_module("pygraphviz").AGraph(
        string=tegc.render(system, view, "dot", **options).decode()
    )


def svg(system, view):
    return ElementTree.fromstring(tegc.render(system, view))


def drawn_places(graph):
    """(from, to, hold, tokens, critical) for each ring."""
    found = []
    for ring in (node for node in graph if node.attr["shape"] == "circle"):
        (source,), (target,) = graph.predecessors(ring), graph.successors(ring)
        ends = source.attr["xlabel"], target.attr["xlabel"]
        found.append(
            (*ends, ring.attr["xlabel"], ring.attr["label"].count("●"), bool(ring.attr["penwidth"]))
        )
    return found


def test_the_net_has_every_place():
    graph = parsed(tegc.loads(TROT))
    expected = [(f"l{n}", f"t{n}", "200 ms", 0) for n in "1234"]
    expected += [(f"t{n}", f"l{n}", "250 ms", 1) for n in "1234"]
    expected += [(f"t{a}", f"l{b}", "50 ms", 0) for a in "14" for b in "23"]
    expected += [(f"t{a}", f"l{b}", "50 ms", 1) for a in "23" for b in "14"]
    assert sorted(place[:4] for place in drawn_places(graph)) == sorted(expected)
    critical = {place[:2] for place in drawn_places(graph) if place[4]}
    assert critical == {("l1", "t1"), ("t1", "l2"), ("l2", "t2"), ("t2", "l1")}
    assert [len(box) for box in graph.subgraphs()] == [4] * 4


def test_symbols_self_loops_and_reduction():
    places = drawn_places(parsed(tegc.loads(TROT), symbolic=True, self_loops=True, reduce=True))
    assert Counter(place[2] for place in places) == {"τf": 2, "τg": 2, "τΔ": 2, "0": 4}
    assert ("t{1,4}", "l{2,3}", "τΔ", 0, True) in places
    assert len(drawn_places(parsed(tegc.load(EXAMPLES / "centipede.g")["waves"]))) == 12


def test_the_graphs_of_a():
    def arcs(text, view):
        graph = parsed(tegc.loads(text), view)
        return {
            (it[0].attr["label"], it[1].attr["label"]): it.attr["label"] for it in graph.edges()
        }

    A, names = system_matrices(((0, 3), (1, 2)), 200, 250, 50)[2], tegc.loads(TROT).gaits[0].events
    assert arcs(TROT, "precedence") == {
        (names[j], names[i]): f"{A[i, j]:g}" for i, j in np.argwhere(A > EPSILON)
    }
    assert arcs(TROT, "critical") == dict.fromkeys(itertools.product(["t2", "t3"], repeat=2), "500")
    apart = arcs(TROT.replace("250ms", "400ms"), "critical")
    assert sorted(tail.split()[1] for tail, head in apart if tail == head) == [
        "[1]",
        "[2]",
        "[3]",
        "[4]",
    ]


def test_a_gait_diagram_marks_a_foot_given_up_and_a_raised_leg():
    model = tegc.loads(
        "switch = soon; swing = 200ms; double_stance = 50ms; give_up = 30ms\n"
        "gait walk = <1> < <2> < <3>\ngait limp = <1> < <2> { raised 3 }"
    )
    run = {"cycles": 2, "late": {(1, "1"): 0.1}, "requests": {0.6: model["limp"]}}
    root = ElementTree.fromstring(tegc.render(model["walk"], "gait", **run))
    (origin, first_lift), *_ = bars(root, "on-1")
    found = {
        name: [round((x - origin) / (first_lift - origin) * 550) for x in bars(root, name)[0]]
        for name in ("late-1", "given-1", "raised-3")
    }
    assert found == {"late-1": [750, 780], "given-1": [780, 850], "raised-3": [830, 1030]}


def test_a_gait_diagram_marks_late_feet_waits_and_switches(cli, tmp_path):
    text = f"gait trot = {TROT}\ngait slow = <1> < <2> < <3> < <4>"
    cli(
        "render",
        "--view",
        "gait",
        "--late",
        "2:1:100ms",
        "--switch",
        "3:slow",
        "-o",
        "run.svg",
        text=text,
    )
    root = ElementTree.parse(tmp_path / "run.svg")
    (origin, first_lift), *_ = bars(root, "on-1")

    def milliseconds(name):
        return [
            tuple(round((x - origin) / (first_lift - origin) * 250) for x in it)
            for it in bars(root, name)
        ]

    assert milliseconds("on-2")[:2] == [(0, 500), (700, 1100)]
    assert milliseconds("late-1") == [(950, 1050)]
    assert milliseconds("waiting-2") == milliseconds("waiting-3") == [(1000, 1100)]
    assert {"slow", "switch"} <= set(texts(root))


def test_the_support_view_shows_each_stretchs_polygon_and_the_least_margin():
    gait = tegc.load(EXAMPLES / "hexapod.g")["tripod"]
    root = svg(gait, "support")
    paths = (root.find(f".//{{*}}g[@id='polygon-{n}']/{{*}}path").get("d") for n in range(4))
    assert [path.count("L") + 1 for path in paths] == [3, 6, 3, 6]
    margins = re.findall(r"margin ([-\d.]+) mm", " ".join(texts(root)))
    assert min(map(float, margins)) == round(1000 * tegc.analyze(gait).margin, 1)


@pytest.mark.parametrize("view", ["net", "precedence", "critical"])
@pytest.mark.parametrize(("file", "name"), SUBJECTS)
def test_no_two_labels_overlap(file, name, view):
    boxes = []
    for node in svg(tegc.load(EXAMPLES / f"{file}.g")[name], view).findall(".//{*}text"):
        size, text = float(node.get("font-size")), (node.text or "").strip()
        width = 0.56 * size * len(text)
        left = float(node.get("x")) - (width / 2 if node.get("text-anchor") == "middle" else 0)
        boxes += [
            (left, left + width, float(node.get("y")) - 0.8 * size, float(node.get("y")), text)
        ] * bool(text)
    assert len(boxes) >= 4
    for a, b in itertools.combinations(boxes, 2):
        assert a[1] <= b[0] or b[1] <= a[0] or a[3] <= b[2] or b[3] <= a[2], (a, b)


@pytest.mark.parametrize("view", ["net", "precedence", "critical", "gait"])
def test_names_stay_text(view):
    assert set(HOSTILE_NAMES) <= set(texts(svg(HOSTILE, view)))


@pytest.mark.parametrize("view", ["net", "gait"])
@pytest.mark.parametrize(
    ("kind", "start"), [("svg", b"<?xml"), ("png", b"\x89PNG"), ("pdf", b"%PDF")]
)
def test_each_format_is_written_and_can_be_written_again(cli, tmp_path, view, kind, start):
    for text in "<1> < <2>", TROT:
        assert cli("render", "--view", view, "-o", f"out.{kind}", text=text).status == 0
    assert (tmp_path / f"out.{kind}").read_bytes().startswith(start)
    if kind == "png":
        with need_module("PIL.Image").open(tmp_path / "out.png") as image:
            image.verify()


def test_the_systems_graphviz_will_do(monkeypatch):
    need("dot")
    monkeypatch.setitem(sys.modules, "pygraphviz", None)
    assert "200 ms" in texts(svg(tegc.loads(TROT), "net"))
    assert set(HOSTILE_NAMES) <= set(texts(svg(HOSTILE, "net")))


def test_with_nothing_to_draw_with_dot_still_works(cli, monkeypatch):
    for module in "pygraphviz", "matplotlib":
        monkeypatch.setitem(sys.modules, module, None)
    monkeypatch.setenv("PATH", "")
    assert cli("render", "-o", "net.dot", text=TROT).status == 0
    for view in "net", "gait":
        assert "`render` extra" in cli("render", "--view", view, "-o", "out.svg", text=TROT).err
    assert cli("report", "-o", "page.html", text=TROT).status == 0


def test_long_names_stay_apart():
    feet = "foot 1 = (1m, 1m); foot 2 = (1m, -1m)"
    model = tegc.loads(f"legs the_leg_on_the_left, the_leg_on_the_right\n{feet}\n<1> < <2>")
    assert {"1: the...", "2: the..."} <= set(texts(svg(model, "support")))


def test_a_picture_too_large_to_use_is_refused():
    with pytest.raises(tegc.TegcError, match=r"(?s)too large.*--reduce"):
        tegc.render(tegc.load(EXAMPLES / "centipede.g")["scurry"], reduce=False)


def test_objects_show_themselves_in_a_notebook():
    model = tegc.loads(TROT)
    assert all("<svg" in it._repr_html_() for it in (model, model["main"], HOSTILE["n"]))
    assert "500ms" in tegc.analyze(model)._repr_html_()
    assert "&lt;b&gt;x" in tegc.matrices(HOSTILE)._repr_html_()
    assert "<svg" in tegc.render(model)._repr_svg_()
