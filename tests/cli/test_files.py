"""What the command line does to files, and when the world is against it."""

import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import tegc
from tegc._cli import _COMMANDS
from tests.kit import EXAMPLES, ROOT
from tests.kit.tools import run

TROT = "<1,4> < <2,3> { swing = 200ms; stance = 300ms }"
TEGC = [sys.executable, "-m", "tegc"]


def names(folder):
    return sorted(path.name for path in folder.iterdir())


def test_compile_and_check(cli, tmp_path):
    compile_ = ["compile", "--target", "c", "-o", "out"]
    assert "missing" in cli(*compile_, "--check", text=TROT).err
    assert cli(*compile_, text=TROT) == (0, "out/robot.h\nout/robot.c\n", "")
    assert cli(*compile_, "--check", text=TROT).status == 0
    assert "out of date" in cli(*compile_, "--check", text="<1> < <2>").err
    assert cli(*compile_, text="<1> < <2>").status == 0
    assert names(tmp_path / "out") == ["robot.c", "robot.h"]


def test_a_users_file_is_kept_and_then_nothing_is_written(cli, tmp_path):
    Path("robot.c").write_text("int main;")
    assert "--force" in cli("compile", "--target", "c", text=TROT).err
    assert (names(tmp_path), Path("robot.c").read_text()) == (["robot.c", "robot.g"], "int main;")
    assert cli("compile", "--target", "c", "--force", text=TROT).status == 0
    Path("mine.g").write_text("<1>")
    assert "no mark" in cli("convert", "mine.g", text=TROT).err
    assert "overwrite the input" in cli("convert", "./robot.g", "--force", text=TROT).err


def test_a_failed_write_leaves_the_old_files_whole(cli, tmp_path, monkeypatch):
    cli("compile", "--target", "c", text=TROT)
    before, calls = Path("robot.h").read_text() + Path("robot.c").read_text(), []

    def disk_fills(_):
        calls.append(None)
        if len(calls) == 2:
            raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", disk_fills)
    assert "No space left" in cli("compile", "--target", "c", text="<1> < <2>").err
    assert Path("robot.h").read_text() + Path("robot.c").read_text() == before
    assert names(tmp_path) == ["robot.c", "robot.g", "robot.h"]


@pytest.mark.parametrize(
    ("file", "made", "warning"),
    [
        ("3-leg bot.g", "gait_3_leg_bot.h", ""),
        ("Araignée.g", "Araignee.h", ""),
        ("-.g", "gait.h", ""),
        ("time.g", "time.h", "<time.h>"),
        ("time.g", "time.py", "standard module"),
        ("class.g", "class.py", "keyword"),
    ],
)
def test_file_names(cli, file, made, warning):
    Path(file).write_text(TROT)
    result = cli("compile", f"./{file}", "--target", "python" if made.endswith("py") else "c")
    assert Path(made).is_file()
    assert warning in result.err if warning else result.err == ""


def test_a_users_templates_add_a_target_and_override_a_part(cli):
    for path, text in {
        "mine/txt/NAME.txt.j2": "{{ banner }}\n{{ legs | join }} {{ gaits[0].plan.period_us }}",
        "mine/c/gait/predict.c.j2": "/* no look-ahead */",
        "mine/bad/NAME.j2": "\n{{ nonsense }}",
    }.items():
        Path(path).parent.mkdir(parents=True)
        Path(path).write_text(text)
    runs = [
        cli("compile", "--templates", "mine", "--target", it, text=TROT)
        for it in ("txt", "c", "bad")
    ]
    assert Path("robot.txt").read_text().endswith("LEG_1LEG_2LEG_3LEG_4 500000")
    assert Path("robot.c").read_text().endswith("/* no look-ahead */")
    assert runs[2].err.startswith(
        "mine/bad/NAME.j2:2:1: error: the template failed: 'nonsense' is undefined"
    )


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        ("check absent.g", 1, "No such file"),
        ("check .", 1, "is a folder"),
        ("check binary.g", 1, "binary file"),
        ("check empty.g", 1, "no gait or net"),
        ("check robot.g --gait mian", 1, "did you mean `main`"),
        ("compile robot.g --target c -o robot.g/out", 1, "cannot write"),
        ("compile robot.g --target c --prefix 3x", 1, "not an identifier"),
        ("simulate robot.g --late 1:9:1s", 1, "no leg `9`"),
        ("simulate robot.g --late 1:1:80", 2, "needs a unit"),
        ("simulate robot.g --cycles 2 --switch 3:main", 1, "outside the run"),
        ("walk robot.g --duration 1s --switch 2s:main", 2, "up to 1s"),
        ("new zebra", 1, "did you mean `zebro`"),
        ("analyse robot.g", 2, "did you mean `analyze`"),
        ("compile robot.g --target rust", 2, "arduino, c or python"),
        ("simulate robot.g --cycles 0", 2, "above 0"),
        ("render robot.g -o out.jpg", 2, ".svg"),
        ("", 2, "usage"),
    ],
)
def test_trouble_ends_cleanly(cli, arguments, status, words):
    for name, content in (
        ("robot.g", TROT.encode()),
        ("binary.g", b"\x7fELF\0\1\0\0\xff"),
        ("empty.g", b""),
    ):
        Path(name).write_bytes(content)
    result = cli(*arguments.split())
    assert (result.status, result.out) == (status, "")
    assert words in result.err


@pytest.mark.parametrize("command", _COMMANDS)
def test_every_help_has_an_example(cli, command):
    assert f"example:\n  tegc {command} " in cli(command, "--help").out


def test_progress_shows_on_a_terminal_only_and_is_wiped(cli, monkeypatch):
    monkeypatch.setattr("tegc._base.progress._PATIENCE", 0)
    assert "exploring" not in cli("explore", text="legs 4").err
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert re.match(r"(\rexploring: [^\r]+)+\r +\r", cli("explore", text="legs 4").err)


@pytest.mark.parametrize("example", ["hexapod", "line"])
def test_compiling_imports_no_heavy_library(example, tmp_path):
    command = ["compile", EXAMPLES / f"{example}.g", "--target", "c", "-o", tmp_path]
    imports = run(sys.executable, "-X", "importtime", *TEGC[1:], *command)
    assert "jinja2" in imports
    assert not re.search("numpy|snakes|graphviz|matplotlib", imports)


def test_new_and_version(cli):
    assert tegc.loads(cli("new").out).gaits
    assert cli("--version").out == f"tegc {tegc.__version__}\n"


def test_standard_input_a_plain_console_and_the_same_bytes_on_every_run(tmp_path):
    def output(seed, *arguments):
        environment = os.environ | {"PYTHONIOENCODING": "ascii", "PYTHONHASHSEED": seed}
        source = (EXAMPLES / "hexapod.g").read_bytes()
        done = subprocess.run(
            [*TEGC, *arguments, "-"], input=source, env=environment, capture_output=True
        )
        assert (done.returncode, done.stderr) == (0, b"")
        return done.stdout.decode("ascii")

    assert "(eigenvalue lambda)" in output("1", "analyze")
    output("1", "compile", "--target", "arduino", "-o", tmp_path)
    assert (
        output("2", "compile", "--target", "arduino", "-o", tmp_path, "--check").count("is current")
        == 11
    )


@pytest.mark.skipif(os.name != "posix", reason="this needs signals")
@pytest.mark.parametrize(
    ("interrupt", "status", "said"), [(False, 141, b""), (True, 130, b"tegc: interrupted\n")]
)
def test_a_closed_pipe_and_ctrl_c(interrupt, status, said):
    command = [*TEGC, "simulate", EXAMPLES / "zebro.g", "--cycles", "5000"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(
        command, **pipes, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        process.stdout.readline()
        if interrupt:
            process.send_signal(signal.SIGINT)
            process.stdout.read()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (said, status)


@pytest.mark.parametrize("target", ["c", "python", "arduino", "ros2"])
def test_a_copy_of_the_built_in_templates_gives_the_same_files(target):
    for example in "hexapod", "zebro":
        model = tegc.load(EXAMPLES / f"{example}.g")
        assert tegc.compile(model, target, templates=ROOT / "templates") == tegc.compile(
            model, target
        )


def test_a_file_that_an_earlier_compile_left_is_pointed_out_and_kept(cli):
    cli("compile", EXAMPLES / "zebro.g", "--target", "c")
    done = cli("compile", "--target", "c", text="robot zebro; <1> < <2>")
    assert "zebro_motion.c: warning: this file is from an earlier compile" in done.err
    assert Path("zebro_motion.c").exists()


def test_the_parsers_tables_are_kept_but_never_needed(tmp_path):
    def compiled(cache):
        command = ["compile", EXAMPLES / "starter.g", "--target", "c", "-o", tmp_path / "out"]
        environment = os.environ | {"XDG_CACHE_HOME": str(cache)}
        done = subprocess.run([*TEGC, *command], env=environment, capture_output=True, check=True)
        return done.stderr, [it.read_text() for it in (tmp_path / "out").glob("*.c")]

    first = compiled(tmp_path)
    (tables,) = (tmp_path / "tegc").iterdir()
    written = tables.stat().st_mtime_ns
    assert compiled(tmp_path) == first
    assert tables.stat().st_mtime_ns == written
    tables.write_bytes(tables.read_bytes()[:5000])
    assert compiled(tmp_path) == first
    assert compiled(tables) == first  # a file stands where the folder would be
