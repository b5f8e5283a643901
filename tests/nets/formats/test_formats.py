import codecs
import random
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import pytest

import tegc
from tegc._graph.event_graph import Place, graph_of_places
from tests.kit import EXAMPLES
from tests.kit.nets import random_places, same_net

SAMPLES = sorted((Path(__file__).parent / "samples").iterdir())
RING = [(0, 1, 4, 0), (1, 0, 5, 2), (1, 2, -1.5, 1), (2, 1, 8.5, 2)]
AWKWARD = [
    "a",
    "A",
    "a b",
    '"',
    "<&>",
    "\\N",
    "é",
    "\xa0",
    " x ",
    "\n\r\x85",
    "7",
    "07",
    "hold",
    "—",
    "#",
]

SAVED_AS = {
    "plain": str.encode,
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be with a mark": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16-le with none": lambda text: text.encode("utf-16-le"),
    "code page": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "no-break spaces": lambda text: text.replace(" ", "\xa0").encode(),
    "padded": lambda text: ("\n\n" + text.replace("\n", " \n\n")).encode(),
}


@pytest.mark.parametrize("save", SAVED_AS.values(), ids=SAVED_AS)
@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.suffix)
def test_every_format_however_it_was_saved(sample, save, tmp_path):
    for name in f"NET{sample.suffix.upper()}", "no_suffix":
        (tmp_path / name).write_bytes(save(sample.read_text(encoding="utf-8")))
        assert list(tegc.load(tmp_path / name).nets[0].places()) == RING


@pytest.mark.parametrize("kind", ["g", "pnml", "teg"])
def test_what_is_written_reads_back_the_same(kind):
    for seed in range(40):
        rng = random.Random(seed)
        names = rng.sample(AWKWARD, rng.randint(1, 8))
        places = random_places(rng, len(names))
        places = [
            Place(a, b, Fraction(hold, rng.choice([1, 3, 1000])), n) for a, b, hold, n in places
        ]
        net = graph_of_places(rng.choice(AWKWARD), names, places, in_seconds=bool(seed % 2))
        (back,) = tegc.loads(tegc.dumps(net, kind), kind).nets
        assert list(back.places()) == places
        assert same_net(back, net) or (kind == "teg" and len(back.events) == len(names))


def test_a_declared_code_page_is_honoured(tmp_path):
    text = '<?xml version="1.0" encoding="KOI8-R"?>' + pnml(
        transition="<name><text>цех</text></name>"
    )
    (tmp_path / "net.pnml").write_bytes(text.encode("koi8-r"))
    assert tegc.load(tmp_path / "net.pnml").nets[0].events == ["цех"]


def test_names_in_an_unknown_code_page_get_a_warning(tmp_path):
    for sample in SAMPLES:
        (tmp_path / sample.name).write_bytes(sample.read_text(encoding="utf-8").encode("cp1252"))
        assert len(tegc.load(tmp_path / sample.name).notes) == (sample.suffix == ".json")


def test_a_long_file_with_one_odd_line():
    lines = [f"a {n + 1} {n + 1} {n}.5 1" for n in range(30_000)]
    lines[20_000] = "a 1 2 1/3 0"
    (net,) = tegc.loads("\n".join(["p n 30000 30000", *lines]), "d").nets
    assert [net.place(n).hold for n in (0, 20_000, 29_999)] == [0.5, Fraction(1, 3), 29_999.5]
    with pytest.raises(tegc.TegcError, match=":30002:7: error: `x` is not a number"):
        tegc.loads("\n".join(["p n 30000 30001", *lines, "a 1 2 x 0"]), "d")


def test_written_pnml_is_standard():
    root = ElementTree.fromstring(tegc.dumps(tegc.load(EXAMPLES / "rquad.g"), "pnml"))
    assert root.tag == "{http://www.pnml.org/version-2009/grammar/pnml}pnml"
    ids = [node.get("id") for node in root.iter() if node.get("id")]
    assert len(ids) == len(set(ids))
    assert (
        len(root.findall(".//{*}hold"))
        == len(root.findall(".//{*}place/{*}toolspecific/{*}hold"))
        > 0
    )


def pnml(place="", transition="", arc=""):
    return f"""<pnml><net id="n"><page id="outer">
    <arc id="in" source="t" target="link">{arc}</arc><referencePlace id="link" ref="p"/>
    <page id="inner"><transition id="t">{transition}</transition>
    <place id="p">{place}</place></page>
    <arc id="out" source="p" target="t"/></page></net></pnml>"""


IN_MS = '<toolspecific tool="tegc" version="1"><unit>ms</unit></toolspecific>'
MARKED = "<initialMarking><value>Default,2</value></initialMarking>"


def test_other_tools_dialects():
    assert list(tegc.loads(pnml(MARKED)).nets[0].places()) == [(0, 0, 0, 2)]
    assert "every hold is 0" in str(tegc.loads(pnml(MARKED)).notes[0])
    delay = "<delay><interval><cn>4</cn><ci>infty</ci></interval></delay>"
    assert tegc.analyze(tegc.loads(pnml(MARKED, delay))).eigenvalue == 4
    assert "cannot tell" in str(
        tegc.loads(pnml('<toolspecific tool="x">5</toolspecific>')).notes[0]
    )


@pytest.mark.parametrize(
    ("kind", "text", "words"),
    [
        ("pnml", pnml(arc="<inscription><text>2.5</text></inscription>"), "cannot tell them from"),
        ("pnml", pnml(arc='<type value="inhibitor"/>'), "t -> p is an inhibitor arc"),
        ("pnml", pnml("<hlinitialMarking/>"), "coloured"),
        (
            "pnml",
            pnml("<initialMarking><text>__import__('os')</text></initialMarking>"),
            "not a number",
        ),
        ("pnml", pnml().replace('ref="p"', 'ref="q"'), "`q`, which is not in the net"),
        ("pnml", "<pnml>\n<net></pnml>", "2:8: error: this is not well-formed"),
        ("pnml", pnml().replace('id="in"', 'id="in" weight="2"'), "inconsistent"),
        ("pnml", pnml().replace('id="in"', 'id="in" weight="2.5"'), "has weight 5/2"),
        ("pnml", pnml().replace('id="in"', 'id="in" inscription="(2,5]"'), "time interval"),
        ("pnml", pnml().replace("</net>", f"{IN_MS}</net>"), "`s` or `none`"),
        ("pnml", "<html/>", "no PNML"),
        (
            "d",
            "p n 2 1\na 0 1 5 1",
            "2:3: error: there is no transition 0: here they are counted from 1",
        ),
        ("d", "p n 2 2\na 1 2 5 1", "promises 2 places"),
        ("d", "p n 2 1\na 1 2 5,5 1", "2:7: error: `5,5` is not a number"),
        ("d", "p n 2 1\na 1 2 5 -1", "whole number"),
        ("teg", "0 1: 2 1", "must begin with"),
        ("json", '{"nets": [}', "1:11: error: this is not JSON"),
        ("json", '{"nets": [{"arcs": [{"to": "P0", "duration": null}]}]}', "must be a number"),
        ("json", '{"nets": [{"arcs": 3}]}', "no list of `arcs`"),
    ],
)
def test_a_bad_net_is_explained(kind, text, words):
    with pytest.raises(tegc.TegcError, match=words):
        tegc.loads(text, kind)


@pytest.mark.parametrize(("kind", "form"), [("d", "a {} {} {} {}\n"), ("teg", "{} {}: {} {}\n")])
def test_tidy_lines_are_read_as_any_others_are(kind, form):
    """Such lines have a quicker reader, which no slip in one of them may get past."""
    head, first = ("p n 12 20\n", 1) if kind == "d" else ("TimedEventGraph 12 20\n", 0)
    for seed in range(300):
        rng = random.Random(seed)
        longest = rng.randint(1, 10)
        places = [
            (rng.randrange(12), rng.randrange(12), rng.randrange(10 ** rng.randint(1, longest)), 7)
            for _ in range(20)
        ]
        text = "".join(form.format(a + first, b + first, *rest) for a, b, *rest in places)
        assert list(tegc.loads(head + text, kind).nets[0].places()) == places
        at = rng.randrange(len(text) - 1)
        slipped = text[:at] + text[at + 1] + text[at] + text[at + 2 :]
        outcomes = []
        for body in slipped, slipped.replace(" ", "\v"):  # which only the slowest reader takes
            try:
                outcomes.append(list(tegc.loads(head + body, kind).nets[0].places()))
            except tegc.TegcError:
                outcomes.append(None)
        assert outcomes[0] == outcomes[1]
