"""Reading transfer functions, from our own table or from a solver's files."""

from pathlib import Path

import numpy as np

from seastats._errors import InputError
from seastats.io._capytaine import read_capytaine
from seastats.io._cells import name_and_unit
from seastats.io._delimited import read_table
from seastats.io._files import Files, as_paths
from seastats.io._hulls import TITLE, read_hull_solution
from seastats.io._pairs import MAX_PAIR_FREQUENCIES, assembled, linear_table, pair_table
from seastats.io._table import name_lines
from seastats.io._wamit import read_wamit, wamit_kind
from seastats.volterra import TransferFunctions

_COLUMNS = ("kind", "omega1", "omega2", "re", "im")
_RADIANS_PER = {"": 1.0, "rad/s": 1.0, "hz": 2 * np.pi}


def read_transfer_functions(
    files: Files,
    point: str | int | None = None,
    *,
    heading_deg: float | None = None,
    length_scale: float = 1.0,
) -> TransferFunctions:
    """Read a response's transfer functions from any of the forms in :doc:`/book/files`.

    Parameters
    ----------
    files : path or sequence of paths
        A table with the columns ``kind,omega1,omega2,re,im``; a hull from ``seastats hull``; a
        dataset of Capytaine, for its exciting force; or WAMIT's files.
    point : str or int, optional
        A hull's point, for its relative elevation, or a solver's mode or field point.
    heading_deg, length_scale : float, optional
        As for :func:`read_wamit`.

    Examples
    --------
    >>> from seastats.compendium import data_path
    >>> read_transfer_functions(data_path("examples/transfer.csv")).sum_frequency.values.shape
    (15, 15)
    """
    paths = as_paths(files)
    if any(map(wamit_kind, paths)):
        return read_wamit(
            paths, _needed(paths[0], point), heading_deg=heading_deg, length_scale=length_scale
        )
    if len(paths) > 1:
        raise InputError("Give one file of transfer functions. Only WAMIT's come as several.")
    try:
        with paths[0].open("rb") as file:
            start = file.read(4096)
    except OSError:
        start = b""
    if not start.startswith((b"CDF\x01", b"CDF\x02", b"\x89HDF")):
        return _from_table(paths[0])
    if TITLE.encode() in start:
        solution = read_hull_solution(paths[0])
        order = "full" if len(solution.pair_omega) else "none"
        return solution.relative_elevation(_needed(paths[0], point), second_order=order)
    return read_capytaine(paths[0], _needed(paths[0], point), heading_deg=heading_deg)


def _needed(path: Path, point: str | int | None) -> str:
    if point is None:
        raise InputError(f"{path} holds several responses. Choose its mode or point, as point.")
    return str(point)


def _from_table(path: Path) -> TransferFunctions:
    table = read_table(
        path, 2 * MAX_PAIR_FREQUENCIES**2 + 100_000, "Thin the kernels out.", 200_000_000
    )
    try:
        columns = [table.find(name) for name in _COLUMNS]
    except InputError as error:
        raise InputError(
            f"{error} Transfer functions need the header {','.join(_COLUMNS)}."
        ) from None
    units = [name_and_unit(table.headings[index])[1] for index in columns[1:3]]
    if not set(units) <= set(_RADIANS_PER):
        raise InputError(f"{path}: omega1 and omega2 must be in rad/s or Hz; got {units}.")
    kinds = np.array([cell[:20].casefold() for cell in table.text(columns[0])])
    first, second, real, imaginary = map(table.numbers, columns[1:])
    first, second = first * _RADIANS_PER[units[0]], second * _RADIANS_PER[units[1] or units[0]]
    values, linear = real + 1j * imaginary, kinds == "linear"
    faults = {
        "kind must be linear, sum or difference": ~np.isin(kinds, ("linear", "sum", "difference")),
        "a value is missing, or a frequency is negative": np.isnan(values)
        | ~(first >= 0)
        | ~(linear | (second >= 0)),
        "a linear row must leave omega2 empty": linear & (second > 0) & (second != first),
    }
    for fault, rows in faults.items():
        if rows.any():
            raise InputError(
                f"{path}, {name_lines(table.lines[rows].tolist())}: {fault}. Correct it."
            )
    kernels = {
        kind: pair_table(path, kind, first[rows], second[rows], values[rows])
        for kind in ("sum", "difference")
        if (rows := kinds == kind).any()
    }
    source = (
        f"{path.name}: "
        + ", ".join(
            f"{n:,} {kind}" for kind, n in zip(*np.unique(kinds, return_counts=True), strict=True)
        )
        + " rows"
    )
    if table.skipped_lines:
        source += f"; passed over {name_lines(table.skipped_lines)} as not data"
    return assembled(
        path,
        linear_table(path, first[linear], values[linear]) if linear.any() else None,
        kernels,
        source,
    )
