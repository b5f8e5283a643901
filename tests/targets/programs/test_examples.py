"""The example programs for a PC and for bare metal, and the manual's recipes."""

import os
import re
import subprocess
import sys

import pytest

from tests.kit import EXAMPLES, ROOT
from tests.kit.tools import STRICT, need, run, write
from tests.targets.programs.boards import BOARD, QEMU_ARM, generate


def test_the_host_examples_agree(tmp_path):
    for target in "c", "python":
        generate(tmp_path, "rquad", target)
    run("gcc", *STRICT, "-I.", EXAMPLES / "host" / "demo.c", "rquad.c", cwd=tmp_path)
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    shown = run(tmp_path / "a.out")
    assert shown == run(sys.executable, EXAMPLES / "host" / "demo.py", env=environment)
    assert "..!!!!" in shown


def test_the_cortex_m_example_follows_its_gait_file(tmp_path):
    need("arm-none-eabi-gcc", "make")
    gaits = tmp_path / "gaits.g"
    gaits.write_text("")
    run("cmake", "-S", BOARD, "-B", tmp_path / "build", f"-DGAITS={gaits}")
    for text, swings in ("<1,4> < <2,3>", ["^__^", "_^^_"]), ("<2> < <1>", ["_^", "^_"]):
        gaits.write_text(text)
        run("cmake", "--build", tmp_path / "build")
        elf = tmp_path / "build" / "firmware.elf"
        shown = run(
            *QEMU_ARM, "-icount", "shift=10", "-kernel", elf, stdin=subprocess.DEVNULL
        ).split()
        assert [line for line in shown if "^" in line] == [*swings, swings[0]]


STAND_INS = {
    "esp_timer.h": "#include <stdint.h>\nstatic int64_t esp_timer_get_time(void) { return 0; }",
    "freertos/FreeRTOS.h": "",
    "freertos/task.h": "static void vTaskDelay(unsigned ticks) {}",
    "zephyr/kernel.h": "#define k_uptime_ticks() 0\n#define k_ticks_to_us_floor64(ticks) (ticks)\n"
    "static void k_msleep(int ms) {}",
}


@pytest.mark.parametrize(("heading", "folder"), [("ESP-IDF", "."), ("Zephyr", "src")])
def test_the_manuals_recipe_links_from_the_sources_that_it_lists(heading, folder, tmp_path):
    page = (ROOT / "docs" / "embedding.md").read_text(encoding="utf-8")
    recipe = page.split(f"\n## {heading}\n")[1].split("\n## ")[0]
    (_, cmake), (path, program) = re.findall(r"```\w+ ?(\S*)\n(.*?)```", recipe, re.DOTALL)
    generate(tmp_path / folder, "zebro", "c")
    write(tmp_path, STAND_INS | {path: program})
    sources = re.findall(r"[\w/]+\.c\b", cmake)
    whole = ["-shared", "-fPIC", "-Wl,--no-undefined"]
    run("gcc", "-Werror", "-I.", *whole, *sources, "-lm", cwd=tmp_path)
