import json
import sys

import pytest

import tegc
from tegc._simulation.physics.viewer import steer
from tegc._simulation.physics.walk import Course, Walk
from tests.kit import EXAMPLES
from tests.kit.tools import need, need_module, run

# Keys are pressed again and again, as nothing says when the window is ready for them.
PRESSES = """
"$0" -m tegc walk "$1" --view --json 2>/dev/null & walk=$!
xdotool windowfocus "$(xdotool search --sync --onlyvisible --name MuJoCo)"
xdotool key --repeat 20 --repeat-delay 150 Down
while kill -0 $walk 2>/dev/null; do xdotool key ctrl+q; sleep 0.2; done
wait $walk
"""


def test_the_keys():
    need_module("mujoco")
    model = tegc.load(EXAMPLES / "hexapod.g")
    walk = Walk(model, Course(None, velocity=(0, 0, 0)))

    def press(*names):
        for name in names:
            steer(walk, model.gaits, getattr(need_module("glfw"), f"KEY_{name}"))
        return walk.velocity

    top = float(model["tripod"].top_speed)
    assert press("UP", "UP", "A") == pytest.approx((0.4 * top, 0, 0))
    forward, left, turn = press(*["UP"] * 9, "PERIOD", "LEFT")
    assert forward == pytest.approx(top)
    assert left < 0 < turn
    assert press("ENTER", "ENTER", "SPACE") == (0, 0, 0)
    assert walk.gait.name == "ripple"


def test_the_window_takes_keys():
    need_module("mujoco")
    need("xvfb-run", "xdotool", "bash")
    screen = ["xvfb-run", "-a", "-s", "-screen 0 320x240x24", "timeout", 120]
    said = run(*screen, "bash", "-c", PRESSES, sys.executable, EXAMPLES / "hexapod.g")
    assert json.loads(said.splitlines()[0])["speed_asked"] < 0


@pytest.mark.skipif(sys.platform != "linux", reason="only there can the display be taken away")
def test_no_display_is_an_error(cli, monkeypatch):
    need_module("mujoco")
    for name in "DISPLAY", "WAYLAND_DISPLAY", "XDG_RUNTIME_DIR":
        monkeypatch.delenv(name, raising=False)
    assert "needs a display" in cli("walk", EXAMPLES / "hexapod.g", "--view").err
