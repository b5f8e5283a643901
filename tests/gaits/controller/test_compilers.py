"""The generated C under strict compilers, and users' names in it."""

import re

import pytest

import tegc
from tests.kit import EXAMPLES
from tests.kit.controllers import EVERY_SETTING, python_module
from tests.kit.tools import COMPILERS, STRICT, run, write

AWKWARD = """robot const
legs B1, class, int, NULL, é, 脚, _x, __y__
gait min = <B1, class, int, NULL> < <é, 脚, _x, __y__>
gait None = <B1, class, int, NULL, é, 脚, _x, __y__>
"""
UNEVEN = ", ".join(f"{n + 1}: {n * n}/90000" for n in range(300))
SOURCES = {
    **{
        name: (EXAMPLES / f"{name}.g").read_text()
        for name in ("zebro", "hexapod", "quadruped", "line")
    },
    "mixed legs": (EXAMPLES.parent / "verification" / "mixed.g").read_text(),
    "every setting": EVERY_SETTING.read_text(),
    "a duty alone": "<1> < <2> { duty_range = 40% to 60% }",
    "early alone": "<1> < <2> { early_touchdown = 60% }",
    "one leg": "<1>",
    "awkward names": AWKWARD,
    "many legs": f"phases({UNEVEN}) {{ period = 9s }}",
    "awkward net": r'net "*/" { "*/ ??/" -> "\"\"\"\n" hold -1 tokens 3 }',
    "bare net": "net n { a }",
}


@pytest.mark.parametrize("compiler", COMPILERS)
@pytest.mark.parametrize("source", SOURCES)
def test_clean_under_strict_warnings_and_free_of_library_calls(source, compiler, tmp_path):
    write(tmp_path, files := tegc.compile(tegc.loads(SOURCES[source]), "c"))
    for name in (name for name in files if name.endswith(".c")):
        run(*COMPILERS[compiler], *STRICT, "-O2", "-c", name, "-o", "out.o", cwd=tmp_path)
        symbols = run("nm", "out.o", cwd=tmp_path)
        assert not re.search(r" [bBdDC] ", symbols), "a mutable global"
        needed = set(re.findall(r" U (\w+)", symbols))
        assert not any("mem" in it for it in needed)
        assert "motion" in name or all(it.startswith("__") for it in needed)


@pytest.mark.parametrize("source", SOURCES)
def test_the_python_loads(source):
    files = tegc.compile(tegc.loads(SOURCES[source]), "python")
    assert all(python_module(text).__doc__ and text.isascii() for text in files.values())


def test_two_controllers_link_into_one_cpp_program(tmp_path):
    for name in "zebro", "awkward names", "line":
        write(tmp_path, tegc.compile(tegc.loads(SOURCES[name]), "c", prefix=name[:4]))
    (tmp_path / "main.cpp").write_text(
        """#include "zebr_motion.h"
        #include "awkw.h"
        #include "line.h"
        int main() {
            zebr_controller_t a; awkw_controller_t b;
            zebr_init(&a); awkw_init(&b);
            awkw_set_gait(&b, AWKW_GAIT_NONE); awkw_update(&b, 25000);
            return !awkw_in_swing(&b, AWKW_LEG_B1) || zebr_in_swing(&a, ZEBR_LEG_LF);
        }"""
    )
    run("gcc", *STRICT, "-c", *sorted(tmp_path.glob("*.c")), cwd=tmp_path)
    run("g++", *STRICT[1:], "main.cpp", *sorted(tmp_path.glob("*.o")), cwd=tmp_path)
    run(tmp_path / "a.out")


@pytest.mark.parametrize("source", ["zebro", "hexapod", "line", "every setting"])
def test_no_prefix_can_collide_with_an_internal_name(source):
    code = "\n".join(tegc.compile(tegc.loads(SOURCES[source]), "c", prefix="zzz").values())
    words = set(re.findall(r"\b[A-Za-z_]\w*", re.sub(r"/\*.*?\*/", "", code, flags=re.DOTALL)))
    ours = {word for word in words if word.lower().startswith("zzz_")}
    fields = set(re.findall(r"(?:->|\.)(\w+)", code))  # these have a name space of their own
    endings = tuple(word[3:] for word in ours)
    assert len(endings) > 8
    assert [word for word in words - ours - fields if word.endswith(endings)] == []


@pytest.mark.parametrize(
    ("text", "where"),
    [
        ("legs a, Count\n<a> < <count>", "1:9"),
        ("legs e, é\n<e> < <é>", "1:9"),
        ("gait a_b = <1>\ngait a__b = <1>", "2:6"),
        ('net n { a -> "A" }', "1:14"),
    ],
)
def test_names_that_collide_are_refused(text, where):
    with pytest.raises(tegc.TegcError, match=f"<text>:{where}: error: .* would be"):
        tegc.compile(tegc.loads(text))
