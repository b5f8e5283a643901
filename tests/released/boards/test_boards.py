"""What fitted an Uno at a release still does."""

import json

import pytest

from tests.released.boards import measure
from tests.released.uno import FLASH, RAM

STACK = 512  # Arduino's IDE warns of a sketch that leaves less
FITTED = {
    sketch: ram
    for path in sorted(measure.HERE.glob("*.json"))
    for sketch, (_, ram) in json.loads(path.read_text()).items()
}


@pytest.mark.parametrize("name", measure.CHOSEN)
def test_a_full_program_fits_an_uno(name):
    flash, ram = measure.CHOSEN[name]()
    assert flash <= FLASH
    assert ram <= RAM - STACK


@pytest.mark.parametrize("sketch", FITTED)
def test_a_released_files_sketch_fits_an_uno(sketch):
    flash, ram = measure.sketch(*sketch.split(":"))
    assert flash <= FLASH
    assert ram <= (RAM - STACK if FITTED[sketch] <= RAM - STACK else RAM)
