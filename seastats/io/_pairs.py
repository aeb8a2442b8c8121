"""From the rows of a file to tables by frequency and by pairs of frequencies."""

from pathlib import Path

import numpy as np

from seastats._checks import Array, ComplexArray
from seastats._errors import InputError
from seastats.volterra import Qtf, TransferFunctions

MAX_PAIR_FREQUENCIES = 1000


def _once(
    path: Path, what: str, places: np.ndarray, values: ComplexArray, size: int
) -> ComplexArray:
    """The value at each place, or NaN. A place may be given twice only with one value."""
    table = np.full(size, np.nan, complex)
    table[places] = values
    if np.any(np.abs(table[places] - values) > 1e-4 * np.abs(values).max()):
        raise InputError(
            f"{path} gives two different {what} values at one frequency. Keep one point and "
            "heading."
        )
    return table


def linear_table(path: Path, omega: Array, values: ComplexArray) -> tuple[Array, ComplexArray]:
    grid, place = np.unique(omega, return_inverse=True)
    return grid, _once(path, "linear", place, values, len(grid))


def pair_table(path: Path, kind: str, first: Array, second: Array, values: ComplexArray) -> Qtf:
    """The "sum" or the "difference" kernel, from a full matrix or from either triangle."""
    grid, place = np.unique(np.r_[first, second], return_inverse=True)
    if not 2 <= (n := len(grid)) <= MAX_PAIR_FREQUENCIES:
        raise InputError(
            f"{path}: the {kind} kernel has {n:,} frequencies, and the limits are 2 and "
            f"{MAX_PAIR_FREQUENCIES}. Give both of a pair from one list, with the same digits."
        )
    table = _once(path, kind, place[: len(first)] * n + place[len(first) :], values, n * n).reshape(
        n, n
    )
    table = np.where(np.isnan(table), table.T if kind == "sum" else table.T.conj(), table)
    if len(holes := np.argwhere(np.isnan(table))):
        raise InputError(
            f"{path}: the {kind} kernel lacks {len(holes):,} of its {n * n:,} values, first at "
            f"{grid[holes[0, 0]]:.4g} and {grid[holes[0, 1]]:.4g} rad/s. Give a full matrix or one "
            "whole triangle. Is the file cut off?"
        )
    return Qtf(grid, table)


def assembled(
    path: Path, linear: tuple[Array, ComplexArray] | None, kernels: dict[str, Qtf], source: str
) -> TransferFunctions:
    """With no linear part, that is zero over the range of the kernels."""
    if linear is None:
        omega = np.unique(np.concatenate([each.omega for each in kernels.values()]))
        linear, source = (omega, 0j * omega), f"{source}; no linear part"
    try:
        return TransferFunctions(
            *linear, kernels.get("sum"), kernels.get("difference"), source=f"{source}."
        )
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
