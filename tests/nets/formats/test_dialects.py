"""What bears on firing is modelled exactly or named, and never replaced by a default."""

import json
from fractions import Fraction

import pytest

import tegc
from tests.kit import EXAMPLES


def ring(p="", a="", arc="", back="", net="", marking="<text>1</text>", attributes=""):
    """p -> a -> q -> b -> p. `arc` goes in the arc out of p, and `back` in the one into it."""
    return f"""<pnml><net id="ring">{net}
    <place id="p"><initialMarking>{marking}</initialMarking>{p}</place> <place id="q"/>
    <transition id="a">{a}</transition> <transition id="b"/>
    <arc id="1" source="p" target="a" {attributes}>{arc}</arc> <arc id="2" source="a" target="q"/>
    <arc id="3" source="q" target="b"/> <arc id="4" source="b" target="p">{back}</arc>
    </net></pnml>"""


def tool(name, content):
    return f'<toolspecific tool="{name}" version="1">{content}</toolspecific>'


def editor(content):
    return tool("TimedPetriNetEditor", content)


def prom(law):
    keys = {"distributionType": law, "distributionParameters": "2.5", "priority": "1"}
    text = "".join(f'<property key="{key}">{value}</property>' for key, value in keys.items())
    return tool("StochasticPetriNet", text)


def editor_json(kind="Timed Petri net", place=(), transition=(), arc=(), **more):
    net = {
        "places": [{"id": 0, "tokens": 2, **dict(place)}, {"id": 1}],
        "transitions": [{"id": 0, "caption": "true", **dict(transition)}, {"id": 1}],
        "arcs": [
            {"from": "P0", "to": "T0", **dict(arc)},
            {"from": "T0", "to": "P1", "duration": 3},
            {"from": "P1", "to": "T1"},
            {"from": "T1", "to": "P0"},
        ],
    }
    return json.dumps({"type": kind, "nets": [net | more]})


BLACK = "<value><token/></value>"
TWO = f"<multiset><item>{BLACK}<multiplicity>2</multiplicity></item></multiset>"
PIPE = "<rate><value>1.0</value></rate><timed><value>{}</value></timed><priority>1</priority>"
FIVE = editor("<duration>5</duration>")


@pytest.mark.parametrize(
    ("text", "cycle_time"),
    [
        (ring(marking=TWO, back=FIVE), 2.5),
        (ring(marking="<text>1</text><font/>", back=FIVE), 5),
        (ring(back=FIVE, net=editor("<type>Petri net</type>")), 0),
        (ring(a=editor("<delay>4</delay>"), marking=TWO), 4),
        (ring(a=prom("DETERMINISTIC")), 2.5),
        (ring(a=prom("IMMEDIATE")), 0),
        (ring(a=PIPE.format("false")), 0),
        (ring(net=tool("nupn", "<size/>")), 0),
        (ring(attributes='type="timed" inscription="[6,inf)"', marking=TWO), 3),
        (editor_json(), 1.5),
        (editor_json("Petri net"), 0),
        (editor_json("GRAFCET", place={"tokens": 1}), 0),
        (editor_json(transition={"delay": 4}), 4),
        (editor_json(place={"capacity": 2}), 1.5),
    ],
)
def test_what_is_modelled(text, cycle_time):
    model = tegc.loads(text)
    assert tegc.analyze(model).eigenvalue == cycle_time
    assert [note for note in model.notes if note.severity == "warning"] == []


def test_a_capacity_is_a_place_of_free_slots():
    hold = tool("tegc", "<hold>6</hold>")
    text = ring(marking=TWO).replace('"q"/>', f'"q"><capacity>1</capacity>{hold}</place>', 1)
    assert tegc.analyze(tegc.loads(text)).eigenvalue == 6  # one token at a time, not two


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (ring(arc=f"<inscription><inhibitor>{BLACK}</inhibitor></inscription>"), "an inhibitor"),
        (ring(arc=f"<inscription><test>{BLACK}</test></inscription>"), "p -> a is a test arc"),
        (ring(arc=editor("<kind>reset</kind>")), "p -> a is a reset arc"),
        (ring(arc="<inhibitor/>"), "an inhibitor arc"),
        (ring(arc="<type><odd/></type>"), "cannot read this arc's `type`"),
        (ring(arc="<inscription><odd>2</odd></inscription>"), "cannot read this arc's `inscr"),
        (ring(arc="<inscription><text>nan</text></inscription>"), "export `.json` or `.teg`"),
        (ring(arc="<inscription><text>2</text></inscription>", attributes='weight="1"'), "1:2"),
        (ring(a="<guard><expression>x&gt;1</expression></guard>"), "a has a guard, `x>1`"),
        (ring().replace('id="b"', 'id="b" guard="open"'), "b has a guard, `open`"),
        (ring().replace('id="q"', 'id="q" invariant="&lt; 4"'), "q has an invariant"),
        (ring(marking="<value>Default,1,Red,0</value>"), "a coloured net"),
        (ring(marking="<token><value>Default</value></token>"), "cannot read this place's"),
        (ring(p="<initialMarking><text>1</text></initialMarking>"), "more than one"),
        (ring(p="<capacity>1</capacity>", marking=TWO), "more tokens than its capacity"),
        (ring(net='<module><place id="r"/></module>'), "place is inside a `module`"),
        (ring(net=editor("<type>GRAFCET</type>")), "GRAFCET"),
        (editor_json("GRAFCET", transition={"caption": "start"}), "T0 has a guard, `start`"),
        (editor_json("GRAFCET", actions=[{"forcing": ["G:{init}"]}]), "forcing order"),
        (editor_json("Coloured net"), "no `type` of net called `Coloured net`"),
        (editor_json(arc={"kind": "reset"}), "is a reset arc"),
        (editor_json(arc={"inhibitor": 1}), "an inhibitor arc"),
        (editor_json(arc={"color": "Good"}), "takes only `Good`"),
        (editor_json().replace("3", '"n/a"'), "`duration` is `n/a`: not a number"),
        (editor_json().replace('"id": 1}', '"id": 1, "capacity": 1}'), "P1 has a capacity"),
    ],
)
def test_what_is_refused_by_name(text, words):
    with pytest.raises(tegc.TegcError, match=words):
        tegc.loads(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (ring(a=PIPE.format("true")), "the `rate` of its transitions"),
        (ring(a=prom("EXPONENTIAL")), "the `distributionType` of its transitions"),
        (ring(a="<delay><text>5</text></delay>"), "the `delay` of its transitions"),
        (ring(p="<holdingTime><text>5</text></holdingTime>"), "the `holdingTime` of its places"),
        (ring(attributes='duration="5"'), "the `duration` of its arcs"),
        (ring(a=tool("tegc", "<hold>5</hold>")), "the `hold` of its transitions"),
        (ring(net=tool("timer", "5")), "the tool `timer`"),
        (editor_json(arc={"duration": 5}), "`duration` of the arc P0 -> T0"),
        ("net n { A -> B; B -> A tokens 1; a -> A }", "`a` and `A` are one event"),
    ],
)
def test_what_is_left_unread_is_named(text, words):
    (warning,) = tegc.loads(text).notes
    assert warning.severity == "warning"
    assert words in warning.message


def test_quotes_keep_two_spellings_apart():
    model = tegc.loads('net n { A -> B hold 2; B -> A tokens 1; "a" -> A hold 9 tokens 1 }')
    assert (model.notes, tegc.analyze(model).eigenvalue) == ((), 2)


def test_a_workflow_gets_an_input_and_an_output(cli, tmp_path):
    (tmp_path / "job.net").write_text("pl start (1)\ntr cut [2,2] start -> mid\ntr weld mid -> end")
    advice = cli("check", "job.net").err
    assert "`tegc convert job.net job.g --open-ends` makes it an input" in advice
    assert cli("convert", "job.net", "job.g", "--open-ends").status == 0
    (net,) = tegc.load("job.g").nets
    assert {(net.events[a], net.events[b], hold, n) for a, b, hold, n in net.places()} == {
        ("start", "cut", 2, 0),
        ("cut", "cut", 2, 1),
        ("cut", "weld", 0, 0),
        ("weld", "end", 0, 0),
    }


def test_thirds_can_be_scaled_for_the_editor(cli):
    text = "legs 6; period = 1s; duty = 2/3; gait a = <1,2> < <3,4> < <5,6>"
    assert "`--scale 3` multiplies" in cli("convert", "-", "--to", "teg", text=text).err
    done = cli("convert", "-", "--to", "teg", "--scale", 3, text=text)
    assert "/" not in done.out
    assert "warning" not in done.err
    assert tegc.analyze(tegc.loads(done.out)).eigenvalue == Fraction(3)


def test_several_nets_in_one_pnml_get_a_note(cli):
    assert "`--gait` picks" in cli("convert", EXAMPLES / "zebro.g", "all.pnml").err
    assert "--gait" not in cli("convert", EXAMPLES / "line.g", "one.pnml").err


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("dog.urdf", '<robot name="dog"><link name="base"/></robot>', "`tegc import dog.urdf`"),
        ("dog.xacro", '<?xml version="1.0"?><!-- a --><robot><xacro:a/></robot>', "tegc import"),
        ("dog.xml", "<mujoco>\n<worldbody/></mujoco>", "MJCF model of a robot: `tegc import"),
        ("dog", "<mujoco>\n<worldbody/></mujoco>", "tegc import"),
        ("a.dot", "digraph { a -> b }", "tegc reads its own .g, PNML"),
        ("a.ndr", "p 30.0 50.0 p0 1 n\nt 90.0 50.0 t0 0 w n", "tegc reads"),
        ("a.xml", '<TPN name="romeo"><place id="1"/></TPN>', "tegc reads"),
        ("a.json", '{"nodes": []}', "tegc reads"),
        ("a.xlsx", "PK\3\4\0\0\1\2\3\4\5", "tegc reads"),
    ],
)
def test_another_format_gets_one_line(cli, tmp_path, name, text, words):
    (tmp_path / name).write_text(text)
    done = cli("check", name)
    assert (done.status, done.err.count("\n")) == (1, 1)
    assert words in done.err


@pytest.mark.parametrize("name", ["plant.net", "plant.csv", "plant.txt"])
@pytest.mark.parametrize(
    "text",
    ["net tr {\n pl -> pl hold 4 tokens 1\n}", "p n 1 1\na 1 1 4 1", "# A\n<1> { period=4s }"],
)
def test_a_loose_suffix_gives_way_to_the_content(tmp_path, name, text):
    (tmp_path / name).write_text(text)
    assert tegc.analyze(tegc.load(tmp_path / name)).eigenvalue == 4
