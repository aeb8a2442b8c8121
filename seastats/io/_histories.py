"""Reading years of significant wave heights, from buoy files or tables."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from seastats._checks import Array
from seastats._errors import DataWarning, InputError, warn
from seastats.extremes import WaveHistory
from seastats.io._dates import date_columns, table_dates
from seastats.io._delimited import parse_table, table_text
from seastats.io._files import Files, as_paths
from seastats.io._heights import height_column, heights_in_metres
from seastats.io._ndbc import MAX_BYTES, is_ndbc, ndbc_heights
from seastats.io._table import Table, name_lines

MAX_ROWS = 5_000_000
_TOO_LONG = "Keep one height an hour, or fewer years."


class Dated(NamedTuple):
    """The rows of one file: seconds since 1970, heights with NaN for the missing, and what they
    are."""

    path: Path
    times: Array
    heights: Array
    kind: str


def open_files(files: Files, column: str | int | None) -> Iterator[Dated | Table]:
    rows = 0
    for path in as_paths(files):
        text = table_text(path, MAX_BYTES).replace("\xa0", " ")
        if is_ndbc(text) and text.count("\n") <= MAX_ROWS:
            opened: Dated | Table = Dated(path, *ndbc_heights(path, text, column))
        else:
            opened = parse_table(path, text, MAX_ROWS, _TOO_LONG)
        rows += len(opened.times if isinstance(opened, Dated) else opened)
        if rows > MAX_ROWS:
            raise InputError(
                f"With {path} the files pass the limit of {MAX_ROWS:,} rows. {_TOO_LONG}"
            )
        yield opened


def dated(
    table: Table, column: str | int | None, units: str | None, date_order: str | None
) -> Dated:
    if not (dates := date_columns(table)):
        raise InputError(
            f"{table.path} has no column of dates. Give one, as 2024-12-31 23:00, or columns named "
            "year, month, day and hour."
        )
    index, times = height_column(table, column, dates), table_dates(table, dates, date_order)
    heights, unit = heights_in_metres(table, index, units)
    kind = table.describe(index) + f", converted from {unit}" * bool(unit)
    if table.skipped_lines:
        kind += f"; passed over {name_lines(table.skipped_lines)} of {table.path.name} as not data"
    return Dated(table.path, times, heights, kind)


def joined(parts: list[Dated]) -> WaveHistory:
    """One history, with all that is left out counted."""
    times = np.concatenate([each.times for each in parts]).round().astype(int)
    heights = np.concatenate([each.heights for each in parts])
    names = parts[0].path.name + f" and {len(parts) - 1} more" * (len(parts) > 1)
    missing, zero = int(np.isnan(heights).sum()), int(np.sum(heights <= 0))
    # Of two rows for one time the higher comes first, and is kept.
    order = np.flatnonzero(heights > 0)
    order = order[np.lexsort((-heights[order], times[order]))]
    times, heights = times[order], heights[order]
    repeated = np.diff(times, prepend=times[:1] - 1) == 0
    if np.sum(~repeated) < 2:
        raise InputError(
            f"{names}: there are no wave heights, only missing values. Give other files."
        )
    if clashes := np.sum(repeated[1:] & (np.diff(heights) < -0.051)):
        warn(
            f"{names}: {clashes} time(s) have two different heights, and the higher is kept. Check "
            "that the files are of one site, in one time zone.",
            DataWarning,
        )
    if empty := [each.path.name for each in parts if not np.any(each.heights > 0)]:
        warn(f"There is no wave height in {', '.join(empty)}.", DataWarning)
    history = WaveHistory(times[~repeated].astype("datetime64[s]"), heights[~repeated])
    first, last = history.time[[0, -1]].astype("datetime64[D]")
    source = (
        f"{names} ({'; '.join(dict.fromkeys(each.kind for each in parts))}): {len(history):,} "
        f"heights from {first} to {last}, {history.observed_years:.3g} observed years of "
        f"{history.span_years:.3g}. Left out: {missing:,} missing, {zero:,} of zero or less, "
        f"{repeated.sum():,} repeated."
    )
    return WaveHistory(history.time, history.height, source=source)


def read_wave_history(
    files: Files,
    *,
    column: str | int | None = None,
    units: str | None = None,
    date_order: str | None = None,
) -> WaveHistory:
    """Read a time series of significant wave height. :doc:`/book/files` lists the forms.

    Its ``source`` counts the rows that were missing, zero or repeated, which are left out.

    Parameters
    ----------
    files : path or sequence of paths
        NDBC's files, or tables with dates, in any order. A path may be a folder or a pattern.
    column : str or int, optional
        Name of the column of heights, or its number from 1.
    units : {"m", "cm", "mm", "ft"}, optional
        Of a table's heights. The default is the header's, or else metres.
    date_order : {"day-first", "month-first"}, optional
        Needed only if no date in a file shows it.

    Examples
    --------
    >>> from seastats.compendium import data_path
    >>> round(read_wave_history(data_path("README.md").parent / "examples/buoy").observed_years)
    10
    """
    opened = open_files(files, column)
    return joined(
        [
            each if isinstance(each, Dated) else dated(each, column, units, date_order)
            for each in opened
        ]
    )
