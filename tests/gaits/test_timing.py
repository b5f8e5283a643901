from fractions import Fraction

import pytest

import tegc

THREE = "<1> < <2> < <3>"


def milliseconds(gait):
    timing = gait.timing
    return tuple(
        1000 * it for it in (timing.swing, timing.stance, timing.double_stance, gait.period)
    )


@pytest.mark.parametrize(
    ("outside", "inside", "expected"),
    [
        ("", "", (250, 650, 50, 900)),
        ("", "swing = 100ms", (100, 350, 50, 450)),
        ("", "double_stance = 10ms", (250, 530, 10, 780)),
        ("", "period = 1.2s", (350, 850, 50, 1200)),
        ("", "period = 1.2s; double_stance = 100ms", (300, 900, 100, 1200)),
        ("", "duty = 75%", (250, 750, Fraction(250, 3), 1000)),
        ("", "duty = 1/2; period = 600ms", (300, 300, -100, 600)),
        ("", "stance = 950ms", (250, 950, 150, 1200)),
        ("", "stance = 100ms", (250, 100, 0, 750)),
        ("", "stance = 800ms; duty = 0.8", (200, 800, Fraction(400, 3), 1000)),
        ("", "stance = 700ms; period = 900ms; swing = 200ms", (200, 700, 100, 900)),
        ("swing = 200ms; duty = 90%", "period = 900ms", (200, 700, 100, 900)),
        ("duty = 2/3; stance = 9s", "period = 900ms", (300, 600, 0, 900)),
        ("double_stance = 7ms", "swing = 200ms; period = 900ms", (200, 700, 100, 900)),
        ("double_stance = 7ms", "swing = 200ms; stance = 100ms", (200, 100, 7, 621)),
    ],
)
def test_the_timing_rules(outside, inside, expected):
    assert milliseconds(tegc.loads(f"{outside}\n{THREE} {{ {inside} }}").gaits[0]) == expected


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ("swing = 1s; stance = 1s; period = 3s", "write `period = 2s`"),
        ("swing = 1s; period = 1s", "no time for the stance"),
        ("period = 100ms", "no time for a swing"),
        ("period = 1s; swing = 300ms; double_stance = 50ms", "write `double_stance = 100/3ms`"),
        ("swing = 1s; stance = 1s; double_stance = -1s", "with or before the previous group"),
        ("swing = 300s", "limit of 600s"),
        ("swing = 999us", "limit of 1ms"),
    ],
)
def test_timings_that_cannot_be(settings, words):
    with pytest.raises(tegc.TegcError, match=words):
        tegc.loads(f"{THREE} {{ {settings} }}")


def test_defaults_overlaps_and_a_broken_a2_are_remarked_on():
    def remarks(settings):
        return [str(note) for note in tegc.loads(f"{THREE} {{ {settings} }}").notes]

    assert remarks("swing = 1s; double_stance = 0s") == []
    assert "default swing = 250ms and double_stance = 50ms" in remarks("")[0]
    assert "duty of 2/3" in remarks("period = 1s; duty = 50%")[0]
    (warning,) = remarks("swing = 100ms; stance = 900ms; double_stance = 0s")
    assert "warning" in warning
    assert "A2" in warning
    assert remarks(f"swing = 100ms; stance = 900ms; {warning.split('`')[-2]}") == []


def test_phases_become_steps():
    text = "phases(2: 0.9 to 1.2, 1: 50%, 1: 1) { period = 2s; swing = 400ms }"
    (gait,) = tegc.loads(text).gaits
    steps = [(it.leg, float(it.lift_off), float(it.touchdown)) for it in gait.steps]
    assert steps == [(0, 0, 0.4), (0, 1, 1.4), (1, 1.8, 2.4)]
    assert gait.events == ("t1", "t1_2", "t2", "l1", "l1_2", "l2")


def test_a_gait_that_lacks_nothing_ignores_the_files_swing():
    assert tegc.loads("swing = 5s\nphases(1: 0 to 0.5) { period = 1s }").gaits[0].period == 1


@pytest.mark.parametrize(("gap", "told"), [("-50ms", True), ("50ms", False)])
def test_matrices_says_when_a0_does_not_contain_p(cli, gap, told):
    text = f"<1> < <2> {{ swing = 300ms; stance = 200ms; double_stance = {gap} }}"
    found = tegc.matrices(tegc.loads(text))
    assert (found.A0[2:, :2] == found.P).all() != told
    assert ("A0 and A1 are not built from P and Q" in cli("matrices", text=text).err) == told
