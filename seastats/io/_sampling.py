"""Placing a table's rows on an even grid of times."""

import re

import numpy as np

from seastats._checks import Array
from seastats._errors import DataWarning, InputError, warn
from seastats.io._cells import is_number, name_and_unit, to_number
from seastats.io._dates import parse_dates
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
_WIDEST = 2.5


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
    first = table.text(index, 1)[0]
    if is_number(first):
        name, unit = name_and_unit(table.headings[index])
        unit = unit or next((word for word in re.split(r"[ _/]", name) if word in _SECONDS_PER), "")
        if unit not in _SECONDS_PER:
            raise InputError(f"{table.describe(index)} is in {unit!r}, which is no unit of time")
        times = table.numbers(index) * _SECONDS_PER[unit]
    elif _CLOCK.fullmatch(first):
        clocks = map(_CLOCK.fullmatch, table.text(index))
        times = np.array(
            [3600 * int(c[1]) + 60 * int(c[2]) + to_number(c[3]) if c else np.nan for c in clocks]
        )
    else:
        # Only the steps count, and within one day it is all one whether the day is first.
        cells = table.text(index)
        one_day = cells[0].split(" ")[0] == cells[-1].split(" ")[0]
        try:
            return parse_dates(cells, table.lines)
        except InputError:
            if not one_day:
                raise
            return parse_dates(cells, table.lines, "day-first")
    if np.isnan(times).any():
        raise InputError(f"line {table.lines[np.argmax(np.isnan(times))]} has no time")
    return np.unwrap(times, period=86400) if _CLOCK.fullmatch(first) else times


def on_grid(table: Table, times: Array) -> tuple[Array, float]:
    """The place of each row among evenly spaced samples, and their step (s).

    The places are whole numbers, unless the sampling is uneven.
    """
    direction = -1 if times[-1] < times[0] else 1
    steps = direction * np.diff(times)
    if np.any(steps <= 0):
        raise InputError(
            f"the time at line {table.lines[np.argmax(steps <= 0) + 1]} repeats, or is out of order"
        )
    usual = np.quantile(steps, 0.5, method="lower")
    single = steps < 1.5 * usual
    dt = float(f"{steps[single].mean():.12g}")
    # The cap keeps a wild time stamp from overflowing; the caller refuses such a gap.
    moves = np.minimum(steps, 1e9 * dt) / dt
    places = np.r_[
        0, np.cumsum(moves if np.any(np.abs(moves[single] - 1) > _JITTER) else np.rint(moves))
    ]
    return places if direction > 0 else places[-1] - places, dt


def evenly_spaced(table: Table, places: Array, values: Array, dt: float) -> Array:
    """The values at whole places, with NaN in the gaps."""
    if not np.any(places % 1):
        series = np.full(int(places.max()) + 1, np.nan)
        series[places.astype(int)] = values
        return series
    order = np.argsort(places)
    steps, grid = np.diff(places[order]), np.arange(int(places.max() + 1e-6) + 1)
    warn(
        f"{table.path.name}: the sampling is uneven, with steps from {steps.min() * dt:.3g} s "
        f"(line {table.lines[order[np.argmin(steps) + 1]]}). It is interpolated linearly to "
        f"{dt:.4g} s, which lowers short waves a little, and steps of over {_WIDEST * dt:.3g} s "
        "are gaps.",
        DataWarning,
    )
    within = np.clip(np.searchsorted(places[order], grid) - 1, 0, len(steps) - 1)
    return np.where(steps[within] > _WIDEST, np.nan, np.interp(grid, places[order], values[order]))
