"""Support, margins and `require` lines over a `duty_range`, against gaits written at each duty."""

import pytest

import tegc

FEET = """legs LF, RF, LH, RH
foot LF = (150mm, 100mm);  foot RF = (150mm, -100mm)
foot LH = (-150mm, 100mm); foot RH = (-150mm, -100mm)
stride = 80mm; period = 2s
"""
CRAWL = "<LF> < <RH> < <RF> < <LH>"


def crawl(settings):
    return f"{FEET}gait crawl = {CRAWL} {{ {settings} }}"


@pytest.mark.parametrize(("low", "high"), [(78, 95), (60, 90), (30, 70)])
def test_the_figures_are_the_least_of_any_duty(low, high):
    found = tegc.analyze(tegc.loads(crawl(f"duty = 85%; duty_range = {low}% to {high}%")))
    duties = {85, *range(low, high + 1, 2), high}
    each = [tegc.analyze(tegc.loads(crawl(f"duty = {duty}%"))) for duty in duties]
    assert found.min_support == min(it.min_support for it in each)
    for way, margin in found.margins.items():
        assert margin == pytest.approx(min(it.margins[way] for it in each), abs=1e-3)
        assert margin <= min(it.margins[way] for it in each) + 1e-9


def test_a_line_that_fails_names_the_duty(cli):
    text = crawl("duty = 85%; duty_range = 70% to 90%; require support >= 3; require margin >= 0mm")
    support, margin = (it for it in cli("check", text=text).err.splitlines() if "error" in it)
    assert "2 feet on the ground" in support
    assert support.endswith(", at a duty of 70%")
    assert "at a duty of 7" in margin
    assert "narrow its `duty_range`" in cli("compile", "--target", "c", text=text).err
    assert cli("check", text=text.replace("70%", "80%")).status == 0


def test_a_change_of_duty_can_be_worse_than_either_end(cli):
    """Leg 1 may still be in its own long swing as 2 and 3 take the range's."""
    steps = "phases(1: 0 to 0.6, 2: 0.3 to 0.35, 3: 0.4 to 0.45, 4: 0.8 to 0.85)"
    text = f"{steps} {{ period = 1s; duty_range = 80% to 90%; require support >= 2 }}"
    assert "as its duty changes between its own and 80%" in cli("check", text=text).err
    lenient = tegc.loads(text.replace(">= 2", ">= 1"))
    assert tegc.check(lenient, states=True).controller.min_support == 1


def test_check_analyze_and_the_header_say_what_the_settings_do(cli):
    text = crawl("duty = 85%; duty_range = 70% to 90%; early_touchdown = 60%")
    assert (
        "2 feet down, under any delay and any duty from 70% to 90%" in cli("check", text=text).out
    )
    said = " ".join(cli("analyze", text=text).out.split())
    assert "`set_duty` takes 70% to 90%, for swings of 600ms to 200ms" in said
    assert "after 60% of it, up to 120ms early" in said
    header = tegc.compile(tegc.loads(text), prefix="r")["r.h"]
    assert "duty 85%, set_duty 70% to 90%, 2 feet or more down" in header


def test_explore_judges_the_files_range():
    ranged = f"{FEET}duty = 85%; duty_range = 77% to 90%; require support >= 3\n"
    best = tegc.explore(tegc.loads(ranged), top=1)[0]
    assert best.margin == pytest.approx(tegc.analyze(tegc.loads(f"{ranged}{CRAWL}")).margin)
    assert best.margin < tegc.analyze(tegc.loads(crawl("duty = 85%"))).margin
    assert not tegc.explore(tegc.loads(ranged.replace("77%", "70%")))
