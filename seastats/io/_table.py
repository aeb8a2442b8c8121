"""A table of text cells, and its columns as numbers."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from seastats._checks import Array
from seastats._errors import InputError, unknown
from seastats.io._cells import clean, is_missing, is_number, name_and_unit, to_number


class Row(NamedTuple):
    line: int
    cells: list[str]


@dataclass(frozen=True)
class Table:
    """Rows of equal width. A column without a name has an empty heading."""

    path: Path
    headings: list[str]
    rows: list[Row]
    separator: str
    skipped_lines: list[int]

    def describe(self, index: int) -> str:
        return f"column {self.headings[index]!r}" if self.headings[index] else f"column {index + 1}"

    def find(self, column: str | int) -> int:
        """The index of a column given by its name, in any case, or by its number from 1."""
        wanted = _folded(clean(str(column)))
        whole = [_folded(heading) for heading in self.headings]
        bare = [_folded(name_and_unit(heading)[0]) for heading in self.headings]
        for names in (whole, bare):
            found = [index for index, name in enumerate(names) if name and name == wanted]
            if len(found) > 1:
                raise InputError(
                    f"{self.path} has {len(found)} columns named {column!r}. Give the number of "
                    f"the one you mean: {' or '.join(str(index + 1) for index in found)}."
                )
            if found:
                return found[0]
        if wanted.isdecimal() and 1 <= int(wanted) <= len(self.headings):
            return int(wanted) - 1
        choices = [heading or str(index + 1) for index, heading in enumerate(self.headings)]
        raise InputError(f"{self.path}: {unknown('column', column, choices)}")

    def holds_numbers(self, index: int) -> bool:
        return any(is_number(row.cells[index]) for row in self.rows)

    def numbers(self, index: int) -> Array:
        """A column as floats, with NaN for a missing value. Any other text is an error."""
        cells = [row.cells[index] for row in self.rows]
        for row, cell in zip(self.rows, cells, strict=True):
            if not (is_missing(cell) or (is_number(cell) and np.isfinite(to_number(cell)))):
                raise InputError(
                    f"{self.path}, line {row.line}: {self.describe(index)} holds the text "
                    f"{cell[:60]!r} where a number should be. Correct it, or leave it empty."
                )
        self._check_commas(index, [cell for cell in cells if is_number(cell)])
        return np.array([np.nan if is_missing(cell) else to_number(cell) for cell in cells])

    def _check_commas(self, index: int, numbers: list[str]) -> None:
        commas = [cell for cell in numbers if "," in cell]
        points = [cell for cell in numbers if "." in cell]
        where = f"{self.path}: {self.describe(index)}"
        if commas and points:
            raise InputError(
                f"{where} mixes {commas[0]!r} with {points[0]!r}. Use one decimal mark, and no "
                "thousands separator."
            )
        grouped = all(re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", cell) for cell in commas)
        if commas and grouped and self.separator != ";":
            raise InputError(
                f"{where} holds {commas[0]!r}, where the comma may mark decimals or thousands. "
                "Save it with decimal points and no thousands separator."
            )


def _folded(name: str) -> str:
    return re.sub(r"[\s_]+", " ", name.casefold())


def name_lines(lines: list[int]) -> str:
    """The first few line numbers, for a message."""
    more = f" and {len(lines) - 10} more" if len(lines) > 10 else ""
    return f"line{'s' * (len(lines) > 1)} {', '.join(map(str, lines[:10]))}{more}"
