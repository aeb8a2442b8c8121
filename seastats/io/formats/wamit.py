"""WAMIT's numeric output files. Their time factor and their double sums are the same as ours.

A row of a first-order file is ``PER BETA I MOD PHA RE IM``: the period, the heading, the mode, and
the value as modulus, phase, real part and imaginary part. A row of a second-order file has two
periods and two headings.
"""

import io
import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import numpy as np

from seastats._checks import Array, ComplexArray, count, one_of, size
from seastats._errors import ChoiceNeeded, DataWarning, InputError, warn
from seastats.constants import GRAVITY, MODES, SEAWATER_DENSITY
from seastats.io.formats import wamit_run
from seastats.io.formats.frequency_tables import (
    build_transfer_functions,
    choose_heading,
    linear_table,
    pair_table,
    usable_rows,
)
from seastats.io.sources import Files, Source, open_sources
from seastats.volterra import TransferFunctions

# The columns of these are alike, so only the ending tells what they hold.
_KINDS = {
    ".3": "force",
    ".4": "motion",
    ".6p": "pressure head",
    ".12s": "sum",
    ".12d": "difference",
}
_SECOND_ORDER = ("sum", "difference")
_MAX_BYTES = 400_000_000
_MAX_ROWS = 4_000_000


class _RowLayout(NamedTuple):
    """Where a row has its periods, headings and mode. The last four columns are its value."""

    periods: slice
    headings: slice
    mode: int
    width: int


_FIRST_ORDER_ROW = _RowLayout(periods=slice(0, 1), headings=slice(1, 2), mode=2, width=7)
_SECOND_ORDER_ROW = _RowLayout(periods=slice(0, 2), headings=slice(2, 4), mode=4, width=9)


def ending_of(source: Source) -> str:
    """Give the ending in lower case and without ".gz", as ".12s"."""
    return Path(source.path.name.casefold().removesuffix(".gz")).suffix


def wamit_kind(source: Source) -> str | None:
    """Give what a file of this ending holds, such as "force", or None if it is no result."""
    return _KINDS.get(ending_of(source))


def read_wamit(
    files: Files,
    mode: str | int,
    *,
    heading_deg: float | None = None,
    length_scale: float = 1.0,
    water_density: float = SEAWATER_DENSITY,
    first_column: str | None = None,
) -> TransferFunctions:
    """Read one mode or field point from WAMIT's files, in SI units.

    ======== ===================================================================
    ``.3``   Exciting force (N/m) or moment (N m/m)
    ``.4``   Motion (m/m, rad/m)
    ``.6p``  Pressure head (m/m), which on the free surface is the elevation
    ``.12s`` Sum-frequency QTF of the force (N/m²) or moment (N m/m²)
    ``.12d`` Difference-frequency QTF, in the same units
    ======== ===================================================================

    Parameters
    ----------
    files : path or sequence of paths
        A ``.4`` or a ``.6p`` file alone, or any of ``.3``, ``.12s`` and ``.12d`` together.
    mode : str or int
        "surge" to "yaw", or its number from 1; in a ``.6p`` file, the number of the point.
    heading_deg : float, optional
        The heading of the waves (degrees). It is needed if a file has several.
    length_scale : float
        The run's ``ULEN`` (m), which these files do not hold.
    water_density : float
        The density of the water (kg/m³).
    first_column : {"period", "frequency", "wavenumber", "finite-depth-wavenumber"}, optional
        What the first column holds, as WAMIT's ``IPEROUT`` of 1 to 4: seconds, rad/s, ω²L/g or kL.
        The default is what the run's other files say, if they lie beside these. Otherwise it is
        the period, and values that hardly can be periods get a warning or are refused.

    Returns
    -------
    seastats.volterra.TransferFunctions
        Without the rows at a period of zero or infinity or with NaN, of which there is a warning.

    Examples
    --------
    A heave force of 2 at two periods, in units of the density times gravity:

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "hull.3")
    ...     _ = file.write_text("10 0 3 2 0 2 0\\n5 0 3 2 0 2 0")
    ...     read_wamit(file, "heave", water_density=1000).linear.real.round()
    array([19620., 19620.])
    """
    with open_sources(files) as sources:
        return read_mode(sources, mode, heading_deg, length_scale, first_column, water_density)


def read_mode(
    sources: list[Source],
    mode: str | int | None,
    heading_deg: float | None,
    length_scale: float,
    first_column: str | None,
    water_density: float = SEAWATER_DENSITY,
) -> TransferFunctions:
    """Read one mode as :func:`read_wamit` does, from files that are already open."""
    index = None if mode is None else _mode_number(mode)
    length = size("length_scale", length_scale)
    weight = size("water_density", water_density) * GRAVITY
    if first_column is not None:
        one_of("first_column", first_column, wamit_run.FIRST_COLUMNS)
    files = _of_one_response(sources)

    linear = None
    qtfs = {}
    meanings = []
    for kind, source in files.items():
        order = 2 if kind in _SECOND_ORDER else 1
        layout = _SECOND_ORDER_ROW if order == 2 else _FIRST_ORDER_ROW
        rows = _rows(source, kind, layout.width)
        rows, heading_deg = _of_one_mode(source, rows, layout, index, heading_deg)
        first_values = rows[:, layout.periods].T
        omega, meaning = wamit_run.frequencies(source, first_values, first_column, length)
        meanings.append(meaning)
        wamit_run.check_length_scale(source, length)

        values = _complex_values(source, rows)
        kept = usable_rows(source, omega, values)
        mode_number = int(rows[0, layout.mode])
        values = values[kept] * _scale(kind, mode_number, length, weight)
        if order == 1:
            linear = linear_table(source, omega[0, kept], values)
        else:
            qtfs[kind] = pair_table(source, kind, omega[0, kept], omega[1, kept], values)
    names = ", ".join(source.name for source in files.values())
    contents = ", ".join(f"{kind}-frequency" if kind in _SECOND_ORDER else kind for kind in files)
    response = "field point" if "pressure head" in files else "mode"
    description = (
        f"{names} (WAMIT {contents}): {response} {index}, heading {heading_deg:g}°, length "
        f"scale {length:g} m, first column read as the {' and '.join(dict.fromkeys(meanings))}"
    )
    return build_transfer_functions(next(iter(files.values())), linear, qtfs, description)


def _mode_number(mode: str | int) -> int:
    """Give WAMIT's number, from 1, for a mode that is given by name or by number."""
    name = str(mode).strip().casefold()
    if re.fullmatch(r"[0-9]{1,7}", name):
        return count("mode", int(name), 1, 10**6)
    return MODES.index(one_of("mode", name, MODES)) + 1


def _of_one_response(sources: list[Source]) -> dict[str, Source]:
    """Give the files by their kind. The other files of the run may be among them."""
    results = [each for each in sources if ending_of(each) not in wamit_run.OTHER_ENDINGS]
    results = results or sources
    files = {wamit_kind(source) or "": source for source in results}
    if "" in files:
        raise InputError(
            f"{files['']} does not end in {', '.join(_KINDS)}. Keep WAMIT's own ending."
        )
    is_alone = len(files) == 1 or not {"motion", "pressure head"} & set(files)
    if len(files) < len(results) or not is_alone:
        raise InputError(
            f"{', '.join(source.name for source in results)} are not of one response. Give a .4 or "
            "a .6p file alone, or the forces of .3, .12s and .12d together."
        )
    return files


def _scale(kind: str, index: int, length: float, weight: float) -> float:
    """Give the factor from WAMIT's dimensionless value to SI units. `weight` is ρg (N/m³)."""
    # Each body has three translations and then three rotations.
    is_rotation = (index - 1) % 6 >= 3
    lever = length if is_rotation else 1.0
    if kind == "force":
        return weight * length**2 * lever
    if kind in _SECOND_ORDER:
        return weight * length * lever
    return 1 / lever if kind == "motion" else 1.0


def _rows(source: Source, kind: str, width: int) -> Array:
    """Give the rows that have the `width` of this kind of file."""
    text = source.text(_MAX_BYTES)
    if text.count("\n") > _MAX_ROWS:
        raise InputError(f"{source} has over the limit of {_MAX_ROWS:,} rows. Keep one heading.")
    start = re.search(r"(?m)^[ \t]*[-+]?[\d.]", text)  # after any line of header
    if not start:
        raise InputError(f"{source} has no rows of numbers. Run the solver again.")
    text = text[start.start() :]
    try:
        rows = np.loadtxt(io.StringIO(text), ndmin=2)
        if rows.shape[1] == width:
            return rows
    except ValueError:
        pass
    try:
        return _irregular_rows(source, kind, width, text)
    except InputError:
        raise
    except ValueError as error:
        raise InputError(
            f"{source} is cut off or damaged ({str(error)[:100]}). Copy it again."
        ) from None


def _irregular_rows(source: Source, kind: str, width: int, text: str) -> Array:
    """Read a file whose rows differ in length, or that has Fortran's marks of overflow."""
    text = re.sub(r"\*+", " nan ", text)
    text = re.sub(r"(?<=\d)([-+]\d{3})(?!\S)", r"E\1", text)  # 0.1-100 is 0.1E-100
    lines = [line.split() for line in text.split("\n") if line.strip()]
    widths = Counter(map(len, lines))
    if widths[len(lines[-1])] == 1 and len(lines) > 2:
        raise ValueError(f"its last line has {len(lines[-1])} numbers")

    # With INUMOPT6 = 1, the pressures of each radiation mode come apart from those of diffraction,
    # whose rows may then be PER BETA I RE IM.
    is_pressure = kind == "pressure head"
    is_short = is_pressure and width not in widths and 5 in widths
    read_width = 5 if is_short else width
    rows = np.array([line for line in lines if len(line) == read_width], float)
    if not len(rows):
        raise InputError(
            f"{source} has {widths.most_common(1)[0][0]} columns, where WAMIT's file of that "
            f"ending has {width}."
        )
    if is_short:
        values = rows[:, 3] + 1j * rows[:, 4]
        rows = np.column_stack(
            [rows[:, :3], np.abs(values), np.angle(values, deg=True), rows[:, 3:]]
        )
    others = [line for line in lines if len(line) != read_width]
    if is_pressure and (others or is_short):
        warn(
            f"{source.name}: left out {len(others):,} row(s) of radiation pressures. What is read "
            "is the diffraction pressure, of the body held fixed.",
            DataWarning,
        )
    elif any(float(line[0]) > 0 for line in others):
        raise ValueError(f"some rows do not have {width} numbers")
    elif others:
        warn(
            f"{source.name}: left out {len(others)} row(s) for a period of zero or infinity.",
            DataWarning,
        )
    return rows


def _of_one_mode(
    source: Source, rows: Array, layout: _RowLayout, index: int | None, heading_deg: float | None
) -> tuple[Array, float]:
    """Give the rows of one mode and one heading, and that heading."""
    headings = rows[:, layout.headings]
    modes = rows[:, layout.mode]
    if not (np.isfinite(headings).all() and np.isfinite(modes).all()):
        raise InputError(f"{source} has a row whose heading or mode is NaN. Copy it again.")
    known_modes = [f"{each:g}" for each in np.unique(modes)]
    if index is None:
        message = f"{source} holds several responses. Choose its mode or point, as point."
        raise ChoiceNeeded(message, "point", known_modes)
    heading = choose_heading(source, headings, heading_deg)
    chosen = rows[np.all(headings == heading, axis=1) & (modes == index)]
    if not len(chosen):
        raise InputError(
            f"{source} has no mode or point {index}. It has {', '.join(known_modes[:40])}."
        )
    return chosen, heading


def _complex_values(source: Source, rows: Array) -> ComplexArray:
    """Give the dimensionless values, and check each against the modulus beside it."""
    modulus, _, real, imaginary = rows[:, -4:].T
    values = real.astype(complex)
    values.imag = imaginary
    is_checked = np.isfinite(values) & np.isfinite(modulus) & (rows[:, 0] > 0)
    mismatch = np.abs(np.abs(values[is_checked]) - modulus[is_checked])
    if np.any(mismatch > 0.01 * modulus[is_checked].max(initial=0)):
        raise InputError(f"{source}: a modulus does not match its two parts. Is the file cut off?")
    return values
