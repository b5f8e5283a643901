"""What the tests share: toolchains, random inputs, and references written apart from tegc."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
SHARED = ROOT.parent / "shared"  # others' files, which are tried where someone has put them
