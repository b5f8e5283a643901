"""Past each limit of the net formats comes a refusal that names it, within 1 GB and 10 s."""

import sys

import pytest

from tests.cli.test_limits import refusal

CASES = {
    "words": ("net", lambda: "tr a" + " p" * 20_000_000, "1,000,000 words"),
    "an open brace": ("net", lambda: "tr a" + " {" * 900_000, "TINA's format"),
    "cells": ("csv", lambda: "1," * 20_000_000, "1,000,000 cells"),
    "rows": ("csv", lambda: "1\n" * 20_000_000, "1,000,000 cells"),
    "a cell": ("csv", lambda: "1," + "2" * 9_000_000, "field limit"),
    "a sheet": ("csv", lambda: "1,2\n" + " " * 50_000_000, "50 MB"),
    "a dataflow file": ("xml", lambda: "<sdf3>" + "<a/>" * 2_500_000, "10 MB"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")
@pytest.mark.parametrize("case", CASES)
def test_a_limit(case, tmp_path):
    suffix, text, words = CASES[case]
    (path := tmp_path / f"big.{suffix}").write_text(text())
    assert words in refusal(path)
