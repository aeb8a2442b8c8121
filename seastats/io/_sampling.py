"""Placing a table's rows on an even grid of times."""

import re
from datetime import UTC, datetime

import numpy as np
from numpy.typing import NDArray

from seastats._checks import Array
from seastats._errors import InputError
from seastats.io._cells import is_number, name_and_unit
from seastats.io._table import Table

_TIME = re.compile(r"t|s|secs?|seconds?|ms|millis\w*|elapsed|utc|.*(time|date|zeit|시간|시각).*")
_SECONDS_PER = {
    **dict.fromkeys(["", "s", "sec", "secs", "second", "seconds", "utc"], 1.0),
    **dict.fromkeys(["ms", "msec", "millis", "milliseconds"], 1e-3),
    **dict.fromkeys(["min", "mins", "minutes"], 60.0),
    **dict.fromkeys(["h", "hr", "hours"], 3600.0),
    **dict.fromkeys(["d", "day", "days"], 86400.0),
}
_CLOCK = re.compile(r"(\d{1,2}):(\d\d):(\d\d(?:[.,]\d+)?)")
# Rounded time stamps scatter by a share of the step. More than this is uneven sampling.
_JITTER = 0.25


def time_columns(table: Table) -> list[int]:
    """The columns that are named as times, or else an unnamed first one that holds times."""
    names = [name_and_unit(heading)[0].strip() for heading in table.headings]
    if named := [index for index, name in enumerate(names) if _TIME.fullmatch(name)]:
        return named
    if len(names) == 1 or any(names):
        return []
    if not table.holds_numbers(0):
        return [0]
    steps = np.diff(table.numbers(0))
    return [0] if np.mean(steps > 0) > 0.9 or np.mean(steps < 0) > 0.9 else []


def seconds(table: Table, index: int) -> Array:
    """A column of numbers, clock times or ISO dates, in seconds."""
    if is_number(table.rows[0].cells[index]):
        name, unit = name_and_unit(table.headings[index])
        unit = unit or next((word for word in re.split(r"[ _/]", name) if word in _SECONDS_PER), "")
        if unit not in _SECONDS_PER:
            raise InputError(f"{table.describe(index)} is in {unit!r}, which is no unit of time")
        times = table.numbers(index) * _SECONDS_PER[unit]
        if np.isnan(times).any():
            raise InputError(f"line {table.rows[np.argmax(np.isnan(times))].line} has no time")
        return times
    times = np.array([_moment(row.cells[index], row.line) for row in table.rows])
    return np.unwrap(times, period=86400) if _CLOCK.fullmatch(table.rows[0].cells[index]) else times


def _moment(cell: str, line: int) -> float:
    if clock := _CLOCK.fullmatch(cell):
        return 3600 * int(clock[1]) + 60 * int(clock[2]) + float(clock[3].replace(",", "."))
    try:
        moment = datetime.fromisoformat(cell.replace("/", "-").removesuffix(" UTC"))
    except ValueError:
        raise InputError(
            f"line {line} has the time {cell[:40]!r}, which is neither seconds nor of the form "
            "2024-12-31 23:59:59.5"
        ) from None
    return (moment if moment.tzinfo else moment.replace(tzinfo=UTC)).timestamp()


def on_grid(table: Table, times: Array) -> tuple[NDArray[np.intp], float]:
    """The place of each row among evenly spaced samples, and their step (s)."""
    direction = -1 if times[-1] < times[0] else 1
    steps = direction * np.diff(times)
    if np.any(steps <= 0):
        line = table.rows[np.argmax(steps <= 0) + 1].line
        raise InputError(f"the time at line {line} repeats, or is out of order")
    usual = np.quantile(steps, 0.5, method="lower")
    single = steps < 1.5 * usual
    dt = float(f"{steps[single].mean():.12g}")
    uneven = single & (np.abs(steps - dt) > _JITTER * dt)
    if uneven.any():
        line = table.rows[np.argmax(uneven) + 1].line
        raise InputError(
            f"the sampling is uneven: the step before line {line} "
            f"is {steps[uneven][0]:.3g} s, where {usual:.3g} s is usual"
        )
    # The cap keeps a wild time stamp from overflowing; the caller refuses such a gap.
    places = np.r_[0, np.cumsum(np.rint(np.minimum(steps, 1e9 * dt) / dt))].astype(np.intp)
    return (places if direction > 0 else places[-1] - places), dt
