"""CSV as spreadsheets save it: with any usual separator, and either decimal mark."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction

from tegc._base.errors import Position, TegcError, shortened
from tegc._base.quantities import parse_number
from tegc._base.source import Source, check_size
from tegc._base.table import inert

_SUMMARIES = {"total", "totals", "grand total", "subtotal", "sum", "average", "mean"}
MOST_BYTES = 50_000_000
MOST_CELLS = 1_000_000

_EPSILON = ("", ".", "·", "ε", "ϵ", "eps", "epsilon", "-inf", "-infinity", "-∞")
_INFINITY = ("inf", "infinity", "∞")
_GROUPED = r"[-+]?[1-9]\d{{0,2}}(?:{0}\d{{3}})+"
_SPACED = re.compile(_GROUPED.format("[ \u202f\u2009'’]") + r"(?:[.,]\d*)?")
_COMMENT = re.compile(r"#\s|#$|sep=", re.IGNORECASE)
_NUMERAL = re.compile(r"[-+]?[.,]?\d[\d.,]*")


@dataclass(slots=True)
class Row:
    line: int
    cells: list[str]  # none at all for a blank line


@dataclass(frozen=True)
class Sheet:
    source: Source
    rows: list[Row]  # without comments
    separator: str

    def at(self, row: Row, column: int = 0) -> Position:
        text = self.source.lines[row.line - 1]
        cell = rf'(?:\s*"[^"]*"|[^{self.separator}])*+{re.escape(self.separator)}'
        before = re.match(rf"(?:{cell}){{{column}}} *", text)
        return self.source.position(row.line, before.end() + 1 if before else 1)


def read_sheet(source: Source, separator: str | None = None) -> Sheet:
    check_size(len(source.text), MOST_BYTES, source.name)
    declared = re.match(r'\s*"?sep=(.)"?\n', source.text, re.IGNORECASE)  # Excel's own hint
    separator = declared[1] if declared else separator or _separator(source.text)
    if source.text.count(separator) + source.text.rstrip().count("\n") >= MOST_CELLS:
        raise TegcError(
            f"the file is over the limit of {MOST_CELLS:,} cells", Position(source.name)
        )
    if separator not in ",;\t| ":
        raise TegcError(f"`{separator}` is not a separator that tegc reads", source.position(1))
    lines = (line if line.strip(" \n") else "\n" for line in io.StringIO(source.text.rstrip(" \n")))
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    rows, line = [], 1
    try:
        for cells in reader:
            if not (cells and is_comment(cells[0])):
                rows.append(Row(line, list(map(_typed, cells))))
            line = reader.line_num + 1
    except csv.Error as error:
        raise TegcError(f"this is not CSV: {error}", source.position(line)) from None
    return Sheet(source, rows, separator)


def is_comment(cell: str) -> bool:
    """Whether a row that begins with it is left out."""
    return bool(_COMMENT.match(cell))


def _typed(cell: str) -> str:
    cell = cell.strip()
    marked = cell[:1] == "'" and (inert(cell[1:]) == cell or is_comment(cell[1:]))
    return cell[1:] if marked else cell


def _separator(text: str) -> str:
    """The rarest mark that most lines have. Beside any of the others, a comma is a decimal one."""
    lines = [it.strip(" ") for it in re.sub(r'"[^"]*"', "x", text[:1_000_000]).split("\n")[:100]]
    lines = [line for line in lines if line and not line.startswith("# ")]
    for mark in ";|\t":
        if 2 * sum(mark in line.rstrip("\t") for line in lines) >= max(len(lines), 1):
            return mark
    return ","


def is_epsilon(cell: str) -> bool:
    return cell.lower().replace("−", "-") in _EPSILON


def is_infinite(cell: str) -> bool:
    return cell.lower().removeprefix("+") in _INFINITY


def is_number(cell: str) -> bool:
    """Whether it is meant as one, or as ε."""
    return is_epsilon(cell) or bool(re.fullmatch(r"[-+−]?[.,]?\d[-+\d.,/eE '’\u202f]*", cell))


class Numerals:
    """Reads the numbers of one sheet, all of which have the same decimal mark."""

    def __init__(self, cells: Collection[str], separator: str) -> None:
        grouped = {mark: re.compile(_GROUPED.format(re.escape(mark))) for mark in ".,"}

        def decimal(mark: str, cell: str) -> bool:
            """Surely so, if it is the last mark in a numeral and cannot be grouping thousands."""
            numeral = found[0] if (found := _NUMERAL.match(cell.replace("−", "-"))) else ""
            last = numeral.rstrip("0123456789").endswith(mark)
            return last and not grouped[mark].fullmatch(numeral)

        sure = {mark for mark in ".," if any(decimal(mark, it) for it in cells if mark in it)}
        self._mark = sure.pop() if len(sure) == 1 else None
        self._mixed = len(sure) == 2
        self._plain = self._mark == "." or (self._mark is None and separator != ";")
        self._grouped = grouped
        self.in_doubt = not self._mark and any(
            grouped["."].fullmatch(it) for it in cells if "." in it
        )

    def value(self, cell: str) -> Fraction:
        """Its errors have no position."""
        whole, point, part = cell.partition(".")
        digits = whole + part
        if digits.isdigit() and cell.isascii() and len(cell) < 30 and (self._plain or not point):
            return Fraction(int(digits), 10 ** len(part))  # as most are, and several times quicker
        text = cell.replace("−", "-")
        if _SPACED.fullmatch(text):
            text = re.sub("[^-+.,0-9]", "", text).replace(",", ".")
        elif "," in text or ("." in text and not self._plain):
            text = self._with_a_point(text)
        try:
            return parse_number(text)
        except TegcError as error:
            if not error.diagnostics[0].message.endswith("not a number"):
                raise
            raise TegcError(f"`{shortened(cell)}` is not a number") from None

    def _with_a_point(self, text: str) -> str:
        if self._mixed:
            raise TegcError("the file has both decimal points and decimal commas", None, "use one")
        if self._mark is None:
            if not any(form.fullmatch(text) for form in self._grouped.values()):
                return text
            whole, part = re.sub("[.,]", "", text), text.replace(",", ".")
            message = f"`{text}` may have a decimal mark or a thousands separator"
            raise TegcError(
                message, None, f"write {whole}" + f" or {part}0" * (part.count(".") == 1)
            )
        whole, mark, part = text.partition(self._mark)
        other = "," if self._mark == "." else "."
        if self._grouped[other].fullmatch(whole):
            whole = whole.replace(other, "")
        return f"{whole}{'.' * bool(mark)}{part}"


def has_our_decimals(cells: Collection[str]) -> bool:
    """Whether its numbers could be tegc's own, which have no comma and no trailing zero."""
    return not any("," in cell or ("." in cell and cell.endswith("0")) for cell in cells)


def index_column(header: Row, rows: list[Row]) -> bool:
    """Whether the first column only counts the rows, as pandas and R write one."""
    counts = ([str(n + start) for n in range(len(rows))] for start in (0, 1))
    unnamed = header.cells[0].casefold() in ("", "index", "unnamed: 0")
    return unnamed and len(header.cells) > 1 and [row.cells[0] for row in rows] in counts


def is_summary(cell: str) -> bool:
    """Whether it labels a row that a spreadsheet has worked out from the others."""
    return cell.casefold().rstrip(":") in _SUMMARIES
