import json
import re

import pytest

import tegc
from tests.kit.gaits import ordered_partitions

HEXAPOD = """legs LF, RF, LM, RM, LH, RH
foot LF = (170mm, 130mm);  foot RF = (160mm, -130mm); foot LM = (0mm, 180mm)
foot RM = (5mm, -180mm); foot LH = (-170mm, 130mm); foot RH = (-170mm, -140mm)
stride = 70mm; swing = 250ms; double_stance = 50ms
require support >= 3
"""


def every_gait(lost):
    legs = [leg for leg in range(1, 7) if leg not in lost]
    rotations = (groups for groups in ordered_partitions(legs) if legs[0] in groups[0])
    patterns = (" < ".join(f"<{' '.join(map(str, it))}>" for it in groups) for groups in rotations)
    raised = " ".join(map(str, lost))
    lines = (f"gait g{n} = {it} {{ raised {raised} }}" for n, it in enumerate(patterns))
    analyses = map(tegc.analyze, tegc.loads(HEXAPOD + "\n".join(lines)).gaits)
    return [it for it in analyses if it.min_support >= 3]


@pytest.mark.parametrize("lost", [[1], [3], [3, 4], [2, 5]])
def test_explore_ranks_a_lame_robots_gaits_as_enumeration_does(lost):
    expected = sorted((it.eigenvalue, -it.margin) for it in every_gait(lost))
    found = tegc.explore(tegc.loads(HEXAPOD), top=1000, without=lost)
    assert [it.period for it in found] == [period for period, _ in expected]
    assert [-it.margin for it in found] == pytest.approx([margin for _, margin in expected])


def test_the_lines_paste_into_the_file(cli):
    listed = json.loads(cli("explore", "--without", "lm", "--json", text=HEXAPOD).out)["gaits"]
    pasted = tegc.loads(HEXAPOD + cli("explore", "--without", "3", text=HEXAPOD).out)
    tegc.check(pasted)
    assert [tegc.analyze(it).margin for it in pasted] == [it["margin"] for it in listed]
    assert {tuple(it["raised"]) for it in listed} == {(3,)}


def test_a_margin_that_none_meets_gets_the_nearest(cli):
    result = cli("explore", "--without", "LM", text=HEXAPOD + "require margin >= 90mm")
    assert not result.out
    assert f"margin {round(max(it.margin for it in every_gait([3])) * 1000, 2)}mm" in result.err


@pytest.mark.parametrize(
    ("legs", "message"), [(["LN"], "no leg called `LN`"), ("123456", "no leg is left")]
)
def test_mistakes(legs, message):
    with pytest.raises(tegc.TegcError, match=message):
        tegc.explore(tegc.loads(HEXAPOD), without=list(legs))


def test_a_ranking_that_starts_with_a_jump_says_how_to_get_a_walk(cli):
    text = HEXAPOD.replace("require support >= 3", "")
    err = cli("explore", "--without", "LM", text=text).err
    assert "leaves the ground" in err
    line = re.search("add `(.*)`", err)[1]
    result = cli("explore", "--without", "LM", "--json", text=text + line)
    assert not result.err
    assert json.loads(result.out)["gaits"][0]["margin"] >= 0
