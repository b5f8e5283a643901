"""Programs written against 70eef85's command line, API and templates work, and its files open."""

import pytest

from tests.kit.tools import need_module
from tests.released import record as first
from tests.released.test_released import assert_holds

from . import record
from .test_robots import kept


def test_the_files_open_whole():
    assert {name: first.contents(record.FILES / name) for name in kept("files")} == kept("files")


def test_the_commands(tmp_path, monkeypatch):
    need_module("highspy"), need_module("mujoco")
    record.copy_files(tmp_path)
    monkeypatch.chdir(tmp_path)
    for command, result in kept("commands").items():
        print(command)
        assert_holds(record.run_command(command), result)


def test_a_program_on_the_python_api():
    need_module("highspy"), need_module("mujoco")
    assert_holds(record.run_api(), kept("api"))


@pytest.mark.parametrize("name", record.NETS)
def test_a_users_template(name):
    assert record.run_template(name) == kept("templates")[name]
