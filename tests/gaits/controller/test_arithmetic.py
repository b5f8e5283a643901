"""The controller's tuned arithmetic, some of which only an AVR runs."""

from pathlib import Path

import pytest

from tests.targets.programs.boards import generate, output_on


@pytest.mark.parametrize("build", ["clang", "avr", "avr with tables in flash"])
def test_it_equals_arithmetic_in_64_bits(build, tmp_path):
    generate(tmp_path, "biped", "c", "robot")
    assert "all right" in output_on(build, [Path(__file__).with_name("arithmetic.c")], tmp_path)
