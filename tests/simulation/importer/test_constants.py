"""The importer's tuned constants have one home, and the manual quotes them as they are."""

import ast
import re

from tegc._body.tuning import Tuned
from tegc._simulation.importer import tuning
from tests.kit import ROOT
from verification.faults import importer

TUNED = {name: it for name, it in vars(tuning).items() if isinstance(it, Tuned)}
PAGE = (ROOT / "docs" / "import.md").read_text("utf-8")
SOURCES = {
    it.name: it.read_text("utf-8")
    for it in (ROOT / "tegc" / "_simulation" / "importer").glob("*.py")
    if it.name != "tuning.py"
}


def test_every_constant_is_used_and_has_a_reason():
    source = "".join(SOURCES.values())
    assert [it for it in TUNED if not re.search(rf"tuning\.{it}\b", source)] == []
    assert [name for name, it in TUNED.items() if len(it.reason) <= 20] == []


def test_no_other_file_has_a_tuned_fraction():
    """The ones allowed are a square root's power, and guards against rounding."""
    allowed = {"formatting.py": {0.01, 1e-6}, "gaits.py": {0.5}, "kinds.py": {1e-6}}
    allowed["names.py"] = {0.5, 1e-6}
    for name, source in SOURCES.items():
        values = (it.value for it in ast.walk(ast.parse(source)) if isinstance(it, ast.Constant))
        fractions = {it for it in values if isinstance(it, float) and not it.is_integer()}
        assert fractions <= allowed.get(name, set()), name


def test_only_one_file_names_a_kind_of_leg():
    naming = [name for name, it in SOURCES.items() if re.search(r"\b(SPRAWLED|UPRIGHT)\b", it)]
    assert naming == ["kinds.py"]


def test_the_manual_quotes_each_constant_as_it_is():
    """A figure is followed by its constant's name, in a comment."""
    quoted = re.findall(r"(.{0,12})<!--import\.(\w+)-->", PAGE)
    assert len(quoted) > 20
    for before, name in quoted:
        assert re.search(rf"(?<![\d.]){re.escape(str(TUNED[name]))}$", before), name
    assert re.findall(r"\d(?:%|°| (?:H|L|T|times|degrees)\b)(?!<!--import)", PAGE) == []


def test_the_manual_has_the_table_of_gaits():
    for names, figures in tuning.GAITS.items():
        assert f"| {' | '.join([*names, *(f'{it:g}' for it in figures)])} |" in PAGE


def test_every_constant_has_a_mutant():
    mutated = {name.split()[1] for name in importer.MUTANTS}
    assert set(TUNED) - mutated == set()
