"""Ways to write the same thing, and the messages for what is not a way."""

import pytest

import tegc

TROT = "<1,4> < <2,3> { swing = 200ms; stance = 300ms }"


@pytest.mark.parametrize(
    "text",
    [
        "{1,4} ≺ {2,3} { swing = 200ms; stance = 300ms }",
        "<1 4><<2 3>{swing=0.2s;stance=3e2ms}",
        "<1,\n4,> # a comment\n <\n<2,3>\n{\n  swing = 200 MS\n  stance = 300000us\n}\n",
        "SWING = 200000µs; Stance = 300000 μs; GAIT main =\n <1,4> < <2,3>",
        "\ufeff⟨1,\xa04⟩\u200b ≺ ⟨2,3⟩\t{ swing = 1/5s, period = .5s, }\r\n",
        "legs 4\rgait main = <1,4> < <2,3> { duty = 60%; period = 500ms }",
    ],
)
def test_spellings_of_one_gait(text):
    assert tegc.loads(text).gaits == tegc.loads(TROT).gaits


def test_keywords_can_be_names():
    model = tegc.loads(
        "robot robot\nlegs gait, to,\n  hold, net,\ngait gait = <gait, TO> < <hold net>\n"
        "net net { net -> hold hold 1\n hold -> net tokens 1 }"
    )
    assert model.robot.legs == ("gait", "to", "hold", "net")
    assert model["GAIT"].groups == ((0, 1), (2, 3))
    assert ("Net" in model, "hold" in model, len(list(model))) == (True, False, 2)
    assert model["net"].events == ["net", "hold"]


def test_an_error_has_its_position_line_caret_and_fix():
    with pytest.raises(tegc.TegcError) as error:
        tegc.loads("legs LF, RF\n\t<LF> < <RFF>")
    assert str(error.value).splitlines() == [
        "<text>:2:10: error: there is no leg called `RFF`",
        "     <LF> < <RFF>",
        "             ^",
        "    fix: did you mean `RF`?",
    ]


@pytest.mark.parametrize(
    ("text", "where", "words"),
    [
        ("<1,4> <2,3>", "1:7", "no `<` between"),
        ("<1,4 < <2,3>", "1:1", "never closed"),
        ("<1,4> <", "1:7", "no group follows"),
        ("<> < <1>", "1:1", "empty"),
        ("giat a = <1>", "1:1", "did you mean `gait`"),
        ("gaita = <1>", "1:1", "did you mean `gait`"),
        ("gait a = phase(1: 0)", "1:10", "did you mean `phases`"),
        ("<1> { swing = 0,5s }", "1:15", "decimal comma"),
        ("<1,4> < <2,3> { swing = 0,25s }", "1:25", "decimal comma"),
        ("phases(1:0,5, 2:0) { period = 1s }", "1:10", "decimal comma"),
        ("robot my-dog", "1:9", "use `_`"),
        ("<1> { swing: 1s }", "1:12", "write `=`"),
        ("foot 1 = (0,12m, 0,3m)", "1:11", "decimal comma"),
        ("<1> { swing = 300 }", "1:15", "write `300ms`"),
        ("<1> { swing = 3sec }", "1:16", "did you mean `s`"),
        ("<1> { swng = 3s }", "1:7", "did you mean `swing`"),
        ("<1> { duty = 85 }", "1:14", "write `85%`"),
        ("<1> { swing = 1/0s }", "1:15", "divides by zero"),
        ("gait a = <1> { swing = 1s\ngait b = <1>", "1:14", "never closed"),
        ("// note\n<1>", "1:1", "comments start with `#`"),
        ("<0,3> < <1,2>", "1:2", "counted from 1"),
        ("<1,4> < <2,4>", "1:12", "leg 4 is repeated"),
        ("legs 4\n<1,4> < <2>", "2:2", "missing leg 3"),
        ("legs 2\n<1> < <3>", "2:8", "numbered 1 to 2"),
        ("<LF> < <RF>", "1:2", "legs LF, RF"),
        ("legs a, A", "1:9", "two legs are called"),
        ("gait a = <1>\ngait A = <1>", "2:6", "already taken"),
        ("legs 2\nfoot 1 = (0, 0)", "2:6", "places leg 2"),
        ("<1>\nrequire margin >= 1mm", "2:9", "feet's positions"),
        ("require support > 2", "1:17", "expected `>=`"),
        ("net n { a -> b hlod 3 }", "1:16", "did you mean `hold`"),
        ("net n { a -> b hold 3s; b -> a hold 2 }", "1:37", "needs a unit"),
        ("net n { a -> a tokens 1.5 }", "1:23", "whole number"),
        ("phases(1: 0)", "1:8", "needs a period"),
        ("phases(1: 0.8 to 0.2) { period = 1s }", "1:18", "write `1.2`"),
        ("phases(1: 0 to 0.5, 1: 0.4 to 0.6) { period = 1s }", "1:21", "no stance"),
        ("phases(1: 0) { period = 1s; double_stance = 0s }", "1:29", "no `double_stance`"),
        ("foot 1 = (0, 0)\nmotion rotary { sweep = 1; radius = 1m }", "2:25", "needs a unit"),
        ("foot 1 = (0, 0)\nmotion rotory { }", "2:8", "did you mean `rotary`"),
        (
            "foot 1 = (0, 0); stride = 1m\nmotion upright { femur = 1m; tibia = 1m; height = 2m }",
            "2:8",
            "would have to reach",
        ),
    ],
)
def test_a_mistake_is_named(text, where, words):
    with pytest.raises(tegc.TegcError) as error:
        tegc.loads(text)
    assert str(error.value).startswith(f"<text>:{where}: error: ")
    assert words in str(error.value)


def test_mistakes_of_every_kind_are_reported_in_one_run():
    text = "swing = 3\ngait a = <1> <2>\ngait b = <1,1>\ngait c = <1,2> {\n duty 3\n sting = 1s\n}"
    with pytest.raises(tegc.TegcError) as error:
        tegc.loads(text)
    assert [found.position.line for found in error.value.diagnostics] == [1, 2, 3, 5, 6]


def test_a_time_may_be_in_minutes_or_hours():
    (net,) = tegc.loads("net n { a -> b hold 12min; b -> a hold 1.5 h tokens 1 }").nets
    assert [place.hold for place in net.places()] == [720, 5400]
