import random

import pytest

import tegc
from tests.kit.models import urdf
from tests.kit.tools import need_module


@pytest.fixture
def imported(tmp_path):
    """Imports limbs, or a model's text. Gives the loaded file and the notes, and keeps `text`."""
    need_module("mujoco")

    def run(robot, foot='<sphere radius="0.005"/>', **options):
        xml = robot if isinstance(robot, str) else urdf(robot, random.Random(0), foot)
        (path := tmp_path / "robot.urdf").write_text(xml, "ascii", "xmlcharrefreplace")
        found = tegc.import_model(path, **options)
        run.text = found.text
        return tegc.loads(found.text), "\n".join(map(str, found.notes))

    return run
