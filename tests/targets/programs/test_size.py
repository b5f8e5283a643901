"""What `compile` foresees of a sketch's size, against real builds that it was not fitted on."""

import re

import pytest

import tegc
from tegc._targets.uno import estimate, stack
from tests.kit import EXAMPLES, ROOT
from tests.targets.programs import uno
from tests.targets.programs.bench import Bench
from tests.targets.programs.sizes import built, parts, random_robot

FLASH_ERROR, RAM_ERROR = 900, 60
STALE = "run `python -m benchmarks.uno_size --shift` or `--refit`, and publish its errors"
HEXAPOD = (EXAMPLES / "hexapod.g").read_text()
UNSEEN = {
    name: lambda it=name: tegc.load(EXAMPLES / f"{it}.g")
    for name in ("hexapod", "quadruped", "crawler", "zebro")
}
UNSEEN["every freedom"] = lambda: tegc.load(ROOT / "verification" / "unlike.g")
UNSEEN |= {f"seed {it}": lambda it=it: random_robot(it) for it in range(1000, 1004)}


def warnings(model):
    return [it for it in tegc.compile(model, "arduino").notes if "unlikely to fit" in it.message]


@pytest.mark.parametrize("name", UNSEEN)
def test_the_estimate_is_near_the_build(name, tmp_path):
    firmware = built(model := UNSEEN[name](), tmp_path)
    flash, ram = estimate(parts(model))
    assert flash == pytest.approx(uno.flash(firmware), abs=FLASH_ERROR), STALE
    assert ram == pytest.approx(uno.static_ram(firmware), abs=RAM_ERROR), STALE


@pytest.mark.parametrize("name", ["hexapod", "crawler", "zebro", "biped"])
def test_the_stack_is_allowed_for_and_these_examples_get_no_warning(name, tmp_path):
    model = tegc.load(EXAMPLES / f"{name}.g")
    firmware, counted = built(model, tmp_path), parts(model)
    bench = Bench(model) if counted["servos"] else None
    log = uno.simulate(firmware, 6, [(4.5, "v 50 10 5\n"), (5.5, "r\nu\n")], bench)
    deepest = 2048 - log.spare_ram - uno.static_ram(firmware)
    assert deepest <= stack(counted) <= deepest + 120
    assert not warnings(model)


def test_too_much_flash_gets_a_warning_whose_fix_saves_what_it_says(tmp_path):
    loaded = HEXAPOD.replace("mass = 1.6kg", "mass = 1.6kg; stiffness = 20Nm/rad")
    loaded = loaded.replace("switch = smooth", "switch = soon")
    loaded += "gait limp = <RF> < <LM> < <RM> < <LH> < <RH> { raised LF; shift = 10mm }\n"
    loaded = re.sub("control .*", "control { rate = 50Hz; sensors = both }", loaded)
    (warning,) = warnings(tegc.loads(loaded))
    assert re.search(r"about 3\d,\d00 bytes of flash, of 32,256$", warning.message)
    before = uno.flash(built(tegc.loads(loaded), tmp_path))
    assert before > uno.FLASH

    said = int(re.search(r"the IMU \(([\d,]+) bytes\)", warning.fix)[1].replace(",", ""))
    blind = tegc.loads(re.sub("(?m)^imu .*", "", loaded).replace("= both", "= contacts"))
    after = uno.flash(built(blind, tmp_path))
    assert before - after == pytest.approx(said, rel=0.2)
    assert after <= uno.FLASH
    assert not warnings(blind)


def test_a_smooth_file_is_told_what_soon_would_save():
    (warning,) = warnings(tegc.loads(HEXAPOD.replace("sensors = imu", "sensors = both")))
    said = re.search(r"`switch = smooth` \(([\d,]+) bytes\)", warning.fix)[1]
    assert int(said.replace(",", "")) == pytest.approx(2300, rel=0.2)  # as built both ways
    assert "`switch = soon`" not in warning.fix


def test_too_much_ram_gets_a_warning_that_names_a_larger_board(tmp_path):
    model = tegc.loads(
        f"legs 80; <{', '.join(map(str, range(1, 41)))}> < <{', '.join(map(str, range(41, 81)))}>"
    )
    (warning,) = warnings(model)
    assert warning.message.endswith("bytes of RAM, of 2,048")
    assert warning.fix == "use a larger board, such as a Mega"
    assert uno.static_ram(built(model, tmp_path)) > 2048
