"""Reading a list of storm peaks."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from seastats._checks import Array
from seastats._errors import DataWarning, InputError, warn
from seastats.extremes._peaks import MAX_PEAKS, StormPeaks
from seastats.io._cells import METRES_PER, MISSING_CODES, is_number, name_and_unit, to_number
from seastats.io._delimited import read_table
from seastats.io._table import Table, name_lines

_HEIGHT = re.compile(r"\b(hs|hm0|hsig|hmax|h|swh|wvht|height)\b|파고")
_YEAR = re.compile(r"years?|yr|yyyy|season|연도|년도")
_LABEL = re.compile(r"month|day|hour|date|time|rank|no\.?|n|id|index|number|storm|event|name|순위")
# Higher than any sea on record, whether significant or single waves are meant.
_HIGHEST = 40.0
_TOO_LONG = "Give one peak per storm rather than a time series."


def read_storm_peaks(
    files: str | os.PathLike[str] | Sequence[str | os.PathLike[str]],
    *,
    column: str | int | None = None,
    years: float | None = None,
) -> StormPeaks:
    """Read storm peaks from a table in a text file, or from several.

    The forms that it reads are listed in :doc:`/book/files`. Rows without a value are left out
    with a :class:`~seastats.DataWarning` that gives their lines.

    Parameters
    ----------
    files : path or sequence of paths
        Tables with one row per storm.
    column : str or int, optional
        Name of the column of heights, or its number counted from 1. Not needed if only one
        column can be the heights. They are in metres unless the header says cm, mm or ft.
    years : float, optional
        Observed time (years) of all the files together. Not needed if a column of years has
        exactly one row for each year from its first to its last.

    Returns
    -------
    StormPeaks
        Its ``source`` says which column was read, in what unit, and which lines were passed over.

    Examples
    --------
    >>> from seastats.compendium import data_path
    >>> len(read_storm_peaks(data_path("examples/storm-peaks.csv"), years=20))
    60
    """
    paths = [Path(file) for file in ([files] if isinstance(files, str | os.PathLike) else files)]
    if not paths:
        raise InputError("files is empty. Give at least one file of storm peaks.")
    tables = [read_table(path.expanduser(), MAX_PEAKS, _TOO_LONG) for path in paths]
    columns: list[Array] = []
    sources = []
    for table in tables:
        index = _guess_column(table) if column is None else table.find(column)
        heights, source = _read_heights(table, index)
        for earlier, other in zip(columns, tables, strict=False):
            if np.array_equal(earlier, heights):
                raise InputError(f"{table.path} repeats {other.path}. Give each storm once.")
        columns.append(heights)
        sources.append(source)
    heights = np.concatenate(columns)
    if years is None:
        # Faults of the heights come first, since no value of years would mend them.
        StormPeaks(heights, max(len(heights), 1))
        _require_annual_maxima(tables)
        years = len(heights)
        sources.append("One row for each year: taken as annual maxima.")
    return StormPeaks(heights, years, source=" ".join(sources))


def _guess_column(table: Table) -> int:
    names = [name_and_unit(heading)[0].replace("_", " ") for heading in table.headings]
    numeric = [index for index in range(len(names)) if table.holds_numbers(index)]
    named = [index for index, name in enumerate(names) if _HEIGHT.search(name)]
    # An unnamed column among named ones is the row index that pandas and R write.
    others = [
        index
        for index in numeric
        if not (_YEAR.fullmatch(names[index]) or _LABEL.fullmatch(names[index]))
        and (names[index] or not any(names))
    ]
    if len(names) == 1:
        return 0
    if len(candidates := named or others) == 1:
        return candidates[0]
    raise InputError(
        f"{table.path}: cannot tell which column holds the heights; there are numbers in "
        f"{', '.join(map(table.describe, numeric))}. Give its name or number as column (--column)."
    )


def _read_heights(table: Table, index: int) -> tuple[Array, str]:
    """The heights of a column in metres, and a sentence on how they were read."""
    where = f"{table.path.name}, {table.describe(index)}"
    values = table.numbers(index)
    lines = np.array([row.line for row in table.rows], dtype=int)
    unit = name_and_unit(table.headings[index])[1]
    factor = METRES_PER.get(unit, 1.0)
    if unit and unit not in METRES_PER:
        warn(
            f"{where}: {unit!r} is not m, cm, mm or ft, so the values are taken as metres.",
            DataWarning,
        )

    # 99 is a code among heights in metres, but a height among centimetres.
    coded = np.isin(np.abs(values), MISSING_CODES)
    coded &= (values < 0) | (values > 2 * np.nanmax(values[~coded], initial=0))
    missing = np.isnan(values) | coded
    if missing.any():
        warn(
            f"{where}: left out {missing.sum()} row(s) with a missing value or a code for one "
            f"({name_lines(lines[missing].tolist())}). If they stand for time that was not "
            "observed, do not count it in years.",
            DataWarning,
        )
    heights, lines = values[~missing] * factor, lines[~missing]
    if (heights <= 0).any():
        raise InputError(
            f"{where}, {name_lines(lines[heights <= 0].tolist())}: a storm peak must be greater "
            f"than zero; got {heights.min():g}. Leave the cell empty if there was no storm."
        )
    if (heights > _HIGHEST).any():
        warn(
            f"{where}: heights reach {heights.max():g} m, more than any sea "
            f"({name_lines(lines[heights > _HIGHEST].tolist())}). Correct them, or give the unit "
            "in the header, as in 'Hs (cm)'.",
            DataWarning,
        )
    source = f"{where}: {len(heights)} peaks"
    if factor != 1:
        source += f", converted from {unit} to m"
    if table.skipped_lines:
        source += f"; passed over {name_lines(table.skipped_lines)} as not data"
    return heights, source + "."


def _require_annual_maxima(tables: list[Table]) -> None:
    years = []
    for table in tables:
        found = [
            i for i, name in enumerate(table.headings) if _YEAR.fullmatch(name_and_unit(name)[0])
        ]
        cells = [row.cells[found[0]] if found else "" for row in table.rows]
        years += [to_number(cell) if is_number(cell) else np.nan for cell in cells]
    if not np.all(np.diff(np.sort(years)) == 1):
        raise InputError(
            "The storm rate needs the observed time, which the file does not give. Give it as "
            "years (--years). For annual maxima, that is the number of values."
        )
