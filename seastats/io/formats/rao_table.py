"""A table of a response amplitude operator (RAO): period or frequency, amplitude and phase.

The phase is a lead, as in the book: the response to the wave cos(ωt) is |H| cos(ωt + phase). If
the header or the title calls it a lag or a delay, its sign is changed.
"""

import re
from dataclasses import replace

import numpy as np

from seastats._checks import Array, ComplexArray
from seastats._errors import ChoiceNeeded, DataWarning, InputError, warn
from seastats.constants import MODES
from seastats.io.formats.frequency_tables import (
    build_rao,
    choose_heading,
    warn_of_unused_heading,
)
from seastats.io.formats.phase_convention import has_negative_time_factor, is_lag
from seastats.io.formats.rao_units import amplitude_unit, si_factor
from seastats.io.quantities.vocabulary import SECONDS_PER, compact, quantity_of, words_of
from seastats.io.tables.table import Column, Table
from seastats.volterra import TransferFunctions

_INFINITY = re.compile(r"(?i)[-+]?inf(inity)?")


def read_rao(
    table: Table, point: str | None, heading_deg: float | None
) -> tuple[TransferFunctions, Column]:
    """Give the RAO, and the column of its amplitudes or of its real parts."""
    source = table.source
    table = replace(table, columns=[_without_infinities(column) for column in table.columns])
    omega = _frequencies(table)
    first, second = _response_columns(table, point)
    if second and _quantity(first) == "real":
        values: ComplexArray = table.numbers(first).astype(complex) + 1j * table.numbers(second)
        convention = "for the time factor exp(+iωt)"
        if has_negative_time_factor(table):
            values = values.conj()
            convention = "for the time factor exp(-iωt), so the values are conjugated"
    else:
        values, convention = _from_amplitude_and_phase(table, first, second)
    first = replace(first, unit=amplitude_unit(table, first, _mode(first)))
    values = values * si_factor(source.name, first.unit)

    description = f"{source.name} (RAO table), {first}: {convention}"
    heading_columns = _named(table, "heading")
    if not heading_columns:
        warn_of_unused_heading(source, heading_deg)
    else:
        column = heading_columns[0]
        headings = table.numbers(column)
        if np.isnan(headings).any():
            raise InputError(f"{source}, {table.name_rows(np.isnan(headings))}: give its heading.")
        headings = np.degrees(headings) if column.unit == "rad" else headings
        heading = choose_heading(source, headings, heading_deg)
        omega, values = omega[headings == heading], values[headings == heading]
        description += f", heading {heading:g}°"
    return build_rao(source, omega, values, description + table.remarks()), first


def _without_infinities(column: Column) -> Column:
    """Make a missing value of "inf", which a solver writes for the limits of frequency."""
    if not isinstance(column.cells, list):
        return column
    cells = ["" if _INFINITY.fullmatch(cell) else cell for cell in column.cells]
    return replace(column, cells=cells)


def is_rao_table(table: Table) -> bool:
    """Say whether the table names a period or a frequency, and a response beside it."""
    has_response = any(
        _quantity(column) in ("phase", "real") or _is_named_amplitude(column)
        for column in table.columns
    )
    return has_response and bool(_named(table, "period") + _named(table, "frequency"))


def _is_named_amplitude(column: Column) -> bool:
    return _quantity(column) == "amplitude" and len(column.name) > 1


def _quantity(column: Column) -> str:
    """Give what a column holds. One that is named only for a motion holds its amplitude."""
    quantity = quantity_of(column.name, "transfer")
    return quantity or ("amplitude" if _mode(column) else "")


def _mode(column: Column) -> str:
    """Give the motion that a column is named after, such as "heave", or else ""."""
    return next((mode for mode in MODES if mode in compact(column.name)), "")


def _named(table: Table, quantity: str) -> list[Column]:
    return [column for column in table.columns if _quantity(column) == quantity]


def _frequencies(table: Table) -> Array:
    """Give the frequency of the waves (rad/s) in each row."""

    def of_the_waves(quantity: str) -> list[Column]:
        columns = _named(table, quantity)
        return [each for each in columns if not {"enc", "encounter"} & set(words_of(each.name))]

    for column in of_the_waves("frequency"):
        is_angular = compact(column.name) in ("w", "ω") or re.search(
            r"omega|angular|circular|rad", compact(column.name)
        )
        if column.unit == "hz" or (column.unit == "1/s" and not is_angular):
            return 2 * np.pi * table.numbers(column)
        if column.unit in ("rad/s", "rad", "1/s") or (is_angular and not column.unit):
            return table.numbers(column)
    for column in of_the_waves("period"):
        if (column.unit or "s") in SECONDS_PER:
            with np.errstate(divide="ignore", over="ignore"):
                return 2 * np.pi / (table.numbers(column) * SECONDS_PER[column.unit or "s"])
    without_unit = of_the_waves("frequency")
    if without_unit:
        raise InputError(
            f"{table.source}: {without_unit[0]} may be in Hz or in rad/s. Name its unit in the "
            "header, as in 'frequency (Hz)'."
        )
    raise _no_rao(table, "the period or the frequency of the waves")


def _no_rao(table: Table, lacking: str) -> InputError:
    return InputError(
        f"{table.source} has no column named for {lacking}. Transfer functions need the header "
        "'period (s),amplitude,phase (deg)', or 'kind,omega1,omega2,re,im'."
    )


def _response_columns(table: Table, point: str | None) -> tuple[Column, Column | None]:
    """Give the amplitude with its phase, if there is one, or the real with the imaginary part."""
    firsts, seconds = _named(table, "amplitude"), _named(table, "phase")
    if _named(table, "real") and _named(table, "imaginary") and not (firsts and seconds):
        firsts, seconds = _named(table, "real"), _named(table, "imaginary")
    if not firsts:
        raise _no_rao(table, "the amplitude")
    if len(firsts) == 1 and len(seconds) <= 1:
        _refuse_another_motion(table, firsts + seconds, point)
        return firsts[0], seconds[0] if seconds else None

    wanted = compact(point or "")
    chosen = [
        each
        for each in firsts
        if wanted in (compact(each.heading), compact(each.name), _mode(each))
    ]
    if not wanted or len(chosen) != 1:
        names = [_mode(each) or each.heading for each in firsts]
        names = names if len(set(names)) == len(names) else [each.heading for each in firsts]
        message = f"{table.source} holds {', '.join(names)}. Choose one of them, as point."
        raise ChoiceNeeded(message, "point", names) if point is None else InputError(message)
    first = chosen[0]

    def subject(column: Column) -> list[str]:
        return [word for word in words_of(column.name) if not quantity_of(word, "transfer")]

    same_subject = [each for each in seconds if subject(each) == subject(first)]
    next_to_it = [each for each in seconds if each.number == first.number + 1]
    partners = same_subject if len(same_subject) == 1 else next_to_it
    if seconds and not partners:
        raise InputError(
            f"{table.source}: cannot tell which column goes with {first}. Name them alike, as "
            "'heave amplitude' and 'heave phase'."
        )
    return first, partners[0] if partners else None


def _refuse_another_motion(table: Table, columns: list[Column], point: str | None) -> None:
    """Refuse a point such as "pitch" if the table's only response is named as another motion."""
    asked_for = [mode for mode in MODES if mode in words_of(point or "")]
    held = [mode for mode in MODES if any(mode in compact(each.name) for each in columns)]
    if asked_for and held and not set(asked_for) & set(held):
        raise InputError(
            f"{table.source} holds only {held[0]}, but point is {point!r}. Give a table of "
            f"{asked_for[0]}, or give {held[0]} as point."
        )


def _from_amplitude_and_phase(
    table: Table, amplitudes: Column, phases: Column | None
) -> tuple[ComplexArray, str]:
    """Give the complex RAO, and a note on how its phase was read."""
    name, amplitude = table.source.name, table.numbers(amplitudes)
    if np.any(amplitude < 0):
        raise InputError(
            f"{table.source}, {table.name_rows(amplitude < 0)}: {amplitudes} is negative, which no "
            "amplitude is. Correct it, or leave it empty."
        )
    if phases is None:
        warn(
            f"{name} has no phase, which is taken as zero. The variance of this response holds, "
            "but it cannot be added to another.",
            DataWarning,
        )
        return amplitude.astype(complex), "no phase"

    phase, unit = table.numbers(phases), phases.unit
    if not unit:
        unit = "degrees" if np.any(np.abs(phase) > 2 * np.pi + 0.01) else "rad"
        if unit == "rad":
            warn(
                f"{name}: {phases} has no unit, and is taken as radians since it is never over 2π. "
                "Name its unit in the header, as in 'phase (deg)'.",
                DataWarning,
            )
    if unit not in ("degrees", "rad"):
        raise InputError(f"{table.source}: {phases} is in {unit!r}. Give it in deg or rad.")
    radians = np.radians(phase) if unit == "degrees" else phase
    convention = "a lead"
    if is_lag(table, phases):
        radians = -radians
        convention = "a lag, so its sign is changed"
    values = amplitude.astype(complex) * np.exp(1j * radians)
    return values, f"the phase is read in {unit} as {convention}"
