"""The lines that say how a controller responds: `switch`, `give_up`, `debounce` and `raised`."""

from fractions import Fraction

import pytest

import tegc


@pytest.mark.parametrize(
    "block",
    [
        "{ raised 3, 4 }",
        "{raised 3 4}",
        "\n{ RAISED 3; raised 4 }",
        "{ raised 3, 4, swing = 1s }",
        "{ swing = 1s, raised 4, 3, require support >= 1 }",
        "{\n  raised 3, 4,  # broken\n}",
    ],
)
def test_legs_are_raised(block):
    (gait,) = tegc.loads(f"<1> < <2> {block}").gaits
    assert gait.events == ("t1", "t2", "l1", "l2")
    assert gait.raised == {2, 3}
    assert tegc.analyze(gait).min_support == 1


def test_raised_is_still_a_name():
    model = tegc.loads("legs raised, b, c\ngait raised = <raised b> < <c>\n{raised b} < {c}")
    assert [gait.groups for gait in model] == [((0, 1), (2,))] * 2


def test_a_gait_gives_up_by_its_own_setting_or_the_files():
    text = (
        "gait a = <1> < <2> { give_up = 0 }\ngait b = phases(1: 0 to .2, 2: .5 to .7) {period=1s}"
    )
    assert [gait.give_up for gait in tegc.loads(text)] == [0, None]
    assert [gait.give_up for gait in tegc.loads(f"give_up = 2s\n{text}")] == [0, 2]


def test_the_file_says_how_to_switch_and_debounce():
    robot = tegc.loads("Switch = SOON; debounce = 5ms\n<1> < <2>").robot
    assert (robot.switch, robot.debounce) == ("soon", Fraction(1, 200))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("<1> < <2> { raised 2 }", "1:20: error: leg 2 is raised, and also steps"),
        ("raised 3\n<1> < <2> < <3>", "1:8: error: `raised` belongs to one gait"),
        ("switch = son\n<1>", "did you mean `soon`"),
        ("switch = 1\n<1>", "use cycle, soon or smooth"),
        ("swing = fast\n<1>", "1:9: error: `swing` is a time, and `fast` is not"),
        ("<1> { switch = soon }", "move it to a line outside any block"),
        ("give_up = 601s\n<1>", "over the limit of 600s"),
    ],
)
def test_mistakes(text, message):
    with pytest.raises(tegc.TegcError, match=message):
        tegc.loads(text)
