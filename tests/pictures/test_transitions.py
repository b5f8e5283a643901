"""Transitions in the gait diagram and the report."""

from tests.kit.timelines import THREE_GAITS
from tests.kit.tools import need_module


def test_the_diagram_shades_each_transition(cli, tmp_path):
    need_module("matplotlib")
    options = "--view=gait", "--switch=1.3s:trot", "--switch=1.5s:bound", "-o", "run.svg"
    assert cli("render", *options, text=f"switch = smooth\n{THREE_GAITS}").status == 0
    svg = (tmp_path / "run.svg").read_text()
    assert [f'id="transition-{n}"' in svg for n in (1, 2, 3)] == [True, True, False]
