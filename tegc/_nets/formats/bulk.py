"""The usual lines of a `.d` or `.teg` file, at NumPy's speed. Odd ones are left alone."""

from __future__ import annotations

import io
import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

_Table = NDArray[Any]  # a row for each place
_PLAIN = bytes.maketrans(b"\tAC", b" ac")
_SKELETONS = {"d": b"a    \n", "teg": b" :  \n"}  # a line as programs write it, less its digits
# For each length, the digits' bits in the 8 bytes that end a number.
_MASKS = np.array([0x0F0F0F0F0F0F0F0F >> 8 * n << 8 * n for n in range(8, -1, -1)], np.uint64)


def table_of(text: str, kind: str) -> tuple[_Table, int] | None:
    """Four whole numbers for each line, and the unit of the third, which is the hold."""
    data = text.encode(errors="replace")
    table = _tidy_table(data, _SKELETONS[kind])
    return _loose_table(data, kind) if table is None else (table, 1)


def _tidy_table(data: bytes, skeleton: bytes) -> _Table | None:
    """Of lines with single spaces, and whole numbers of up to 8 digits."""
    bones = data.translate(None, b"0123456789")
    rows = len(bones) // len(skeleton)
    if bones != skeleton * rows or not data.endswith(b"\n"):
        return None
    padded = b"\n" * 8 + data
    text = np.frombuffer(padded, np.uint8)[7:]
    digit = text - ord("0") < 10
    edges = np.flatnonzero(digit[1:] != digit[:-1])
    before, last = edges[::2], edges[1::2]  # each number's last digit, and what precedes it
    # With a number for each gap, and none beside a letter or after a colon, no gap is empty.
    if len(last) != 4 * rows or (last - before).max() > 8:
        return None
    if text.take(before).max() > ord(" ") or text[1:].take(last).max() > ord(":"):
        return None
    words = np.ndarray(len(text), "<u8", padded, strides=(1,)).take(last)
    words &= _MASKS.take(last - before)
    # Neighbouring digits are joined in pairs, then in fours, then in eights.
    words = (words * np.uint64(10 << 8 | 1) >> np.uint64(8)) & np.uint64(0x00FF00FF00FF00FF)
    words = (words * np.uint64(100 << 16 | 1) >> np.uint64(16)) & np.uint64(0x0000FFFF0000FFFF)
    table: _Table = words * np.uint64(10_000 << 32 | 1) >> np.uint64(32)
    return table.view(np.int64).reshape(rows, 4)


def _loose_table(data: bytes, kind: str) -> tuple[_Table, int] | None:
    data = b"\n" + data.translate(_PLAIN)
    if kind == "d":
        data = re.sub(rb"\nc\b[^\n]*", b"", re.sub(rb"\n +", b"\n", data))
        rows = data.count(b"\na ")
        data = data.replace(b"\na ", b"\n")
    else:
        rows = len(re.findall(rb"\n *\d+ +\d+ *:", data))
        data = data.replace(b":", b" ", rows)
    # Decimals are exact as floats' nearest whole numbers, while they have few digits.
    scale = next((10**n for n in range(7) if not re.search(rb"\.\d{%d}" % (n + 1), data)), None)
    if not (rows and scale and data.strip()) or data.translate(None, b"0123456789-. \n"):
        return None
    try:
        table = np.loadtxt(io.BytesIO(data), dtype=float if b"." in data else np.int64, ndmin=2)
    except (ValueError, OverflowError):
        return None
    if table.shape != (rows, 4) or max(-int(table.min()), int(table.max())) * scale > 10**14:
        return None
    table[:, 2] = np.rint(table[:, 2] * scale)
    whole = table.astype(np.int64)
    return (whole, scale) if (whole == table).all() else None
