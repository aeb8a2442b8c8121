"""Reading a ship's GZ curve from a table."""

import os
import re
from pathlib import Path

import numpy as np

from seastats._errors import DataWarning, InputError, warn
from seastats.capsize import GzCurve
from seastats.io._cells import METRES_PER, name_and_unit
from seastats.io._delimited import read_table
from seastats.io._table import Table, name_lines

MAX_ROWS = 10_000
_HEEL = re.compile(r"heel|angle|phi|theta|roll|inclination|[φϕθ]|경사")
_LEVER = re.compile(r"\bgz\b|lever|\barm\b|복원정")
_DEGREES = ("", "deg", "deg.", "degree", "degrees", "°", "o")


def read_gz_curve(
    file: str | os.PathLike[str],
    *,
    heel_column: str | int | None = None,
    column: str | int | None = None,
    metacentric_height: float | None = None,
) -> GzCurve:
    """Read a table with one row for each angle of heel. :doc:`/book/files` lists the forms.

    Parameters
    ----------
    file : path
        Angles are in degrees and levers in metres, unless the header says otherwise.
    heel_column, column : str or int, optional
        Name or number, from 1, of the angles and of the levers. Not needed if the header names
        them, or if there are just those two, in that order, with no header.
    metacentric_height : float, optional
        GM (m), if it is known better than the table shows it.

    Examples
    --------
    >>> from seastats.compendium import data_path
    >>> round(read_gz_curve(data_path("examples/gz-curve.csv")).vanishing_angle_deg)
    74
    """
    table = read_table(Path(file).expanduser(), MAX_ROWS, "Give one loading condition.")
    if len(table) > MAX_ROWS:
        raise InputError(f"{table.path} has over {MAX_ROWS:,} rows. Give one loading condition.")
    across = _guess(table, 0) if heel_column is None else table.find(heel_column)
    up = _guess(table, 1) if column is None else table.find(column)
    if across == up:
        raise InputError(
            f"{table.path}: {table.describe(up)} cannot be both heel and GZ. Name each."
        )
    heading, unit = table.headings[across].casefold(), name_and_unit(table.headings[up])[1] or "m"
    radians = re.search(r"(?<![a-z])rad(ians?)?\b", heading)
    if unit not in METRES_PER or not (radians or name_and_unit(heading)[1] in _DEGREES):
        raise InputError(
            f"{table.path}: the units of {table.describe(across)} and {table.describe(up)} must be "
            "deg or rad, and m, cm, mm or ft. Give the lever, and not the moment."
        )
    heel, gz = table.numbers(across) * (180 / np.pi if radians else 1), table.numbers(up)
    missing = np.isnan(heel + gz) | np.isin(np.abs(gz * METRES_PER[unit]), (99, 999, 9999))
    if missing.any():
        lines = name_lines(table.lines[missing].tolist())
        warn(f"{table.path.name}: left out {lines}, where a value is missing.", DataWarning)
    heel, gz = heel[~missing], gz[~missing] * METRES_PER[unit]
    source = (
        f"{table.path.name}, {table.describe(up)} against {table.describe(across)}: {len(gz)} rows"
    )
    if table.skipped_lines:
        source += f"; passed over {name_lines(table.skipped_lines)} as not data"
    order = np.argsort(heel)
    try:
        return GzCurve(
            heel[order], gz[order], metacentric_height=metacentric_height, source=f"{source}."
        )
    except InputError as error:
        raise InputError(f"{table.path}: {error}") from None


def _guess(table: Table, place: int) -> int:
    """The column of the angles (0) or of the levers (1)."""
    names = [name_and_unit(heading)[0].replace("_", " ") for heading in table.headings]
    if names == ["", ""]:
        return place
    levers = [i for i, name in enumerate(names) if _LEVER.search(name)]
    heels = [i for i, name in enumerate(names) if _HEEL.search(name) and i not in levers]
    if len(found := (heels, levers)[place]) == 1:
        return found[0]
    if len(names) == 2 and len(other := (levers, heels)[place]) == 1:
        return 1 - other[0]
    raise InputError(
        f"{table.path}: cannot tell which column holds {('the heel', 'GZ')[place]}. Name one "
        f"column 'heel' and one 'GZ', or give {('heel_column', 'column')[place]}."
    )
