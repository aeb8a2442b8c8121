"""Dates and times, as people write them."""

import re

import numpy as np

from seastats._checks import Array, one_of
from seastats._errors import InputError
from seastats.io._cells import name_and_unit
from seastats.io._table import Table

_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_DATE = re.compile(
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
    r"(?:(\d{4})(\d\d)(\d\d)|(\d{1,4}|[a-z]{3,9})[-/., 년]+"
    r"(\d{1,2}|[a-z]{3,9})(?:st|nd|rd|th)?[-/., 월]+(\d{1,4}))"
    r"[-t_., 일]*(오전|오후)? ?(?:(\d{1,2})[:시 ]*(?:(\d\d)[:분 ]*(\d\d(?:[.,]\d+)?)?)?)? ?(am|pm)?"
    r" ?(?:z|utc|gmt)?(?:([-+])(\d\d):?(\d\d)?)?"
)
_STAMP = re.compile(r".*(time|date|datum|zeit|utc|일시|날짜|시간|시각).*|t")
_PARTS = (
    r"#?(year|yr|yyyy|yy)",
    r"month|mo|mon|mm",
    r"day|dd|dy",
    r"hour|hr|hh|h",
    r"minute|min|mn|mm",
)


def from_parts(year: Array, month: Array, day: Array, seconds: Array) -> Array:
    """Seconds since 1970, or NaN for no real date. Two-digit years run from 1950 to 2049."""
    year = np.where((year >= 0) & (year < 100), year + np.where(year < 50, 2000, 1900), year)
    real = (
        (year >= 1000)
        & (year <= 9999)
        & np.isin(month, np.arange(1, 13))
        & np.isin(day, np.arange(1, 32))
    )
    months = np.where(real, (year - 1970) * 12 + month - 1, 0).astype(int).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + np.where(real, day - 1, 0).astype(int)
    real &= (days.astype("datetime64[M]") == months) & (seconds >= 0) & (seconds <= 86400)
    return np.where(real, days.astype(float) * 86400 + seconds, np.nan)


def parse_dates(cells: list[str], lines: np.ndarray, order: str | None = None) -> Array:
    """Seconds since 1970, UTC. `order` is needed only if no cell shows whether the day is first."""
    if re.fullmatch(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d.*", cells[0]):
        import pandas as pd

        quick = pd.to_datetime(cells, format="ISO8601", utc=True, errors="coerce")
        if not quick.hasnans:
            return quick.as_unit("us").asi8 / 1e6
    rows = np.empty((len(cells), 6))
    for index, cell in enumerate(cells):
        rows[index] = _fields(cell)
    first, second, third, seconds, zone, settled = rows.T
    unsettled = settled == 0
    if order is not None:
        day_first = one_of("date_order", order, ("day-first", "month-first")) == "day-first"
    else:
        day_first = bool(np.any(first[unsettled] > 12))
        shown = day_first or np.any(second[unsettled] > 12)
        if np.any(unclear := unsettled & (first != second) & (not shown)):
            raise InputError(
                f"line {lines[np.argmax(unclear)]} has the date {cells[np.argmax(unclear)]!r}, "
                "where the day or the month may come first. Give date_order (--date-order) as "
                "day-first or month-first"
            )
    day, month = np.where(unsettled & (not day_first), [second, first], [first, second])
    times = from_parts(third, month, day, seconds) - zone
    if np.isnan(times).any():
        bad = int(np.argmax(np.isnan(times)))
        raise InputError(
            f"line {lines[bad]} has the time {cells[bad][:40]!r}, which is no date that can be "
            "read. Write it as 2024-12-31 23:59"
        )
    return times


def _fields(cell: str) -> tuple[float, ...]:
    """Day, month, year, seconds, the zone's offset, and whether the first two are sure."""
    if not (match := _DATE.fullmatch(cell[:80].casefold())):
        return (np.nan,) * 6
    *words, korean, hour, minute, second, half, sign, zone_hours, zone_minutes = match.groups()
    words = [each for each in words if each]
    named = [each.isalpha() for each in words]
    if any(each[:3] not in _MONTHS for each in words if each.isalpha()):
        return (np.nan,) * 6
    a, b, c = (_MONTHS.index(each[:3]) + 1 if each.isalpha() else int(each) for each in words)
    year_first = len(words[0]) == 4 and not named[0]
    date = (c, b, a) if year_first else (b, a, c) if named[0] else (a, b, c)
    hours = int(hour or 0)
    if half or korean:
        hours = hours % 12 + 12 * ((half or korean) in ("pm", "오후"))
    seconds = 3600 * hours + 60 * int(minute or 0) + float((second or "0").replace(",", "."))
    zone = (3600 * int(zone_hours or 0) + 60 * int(zone_minutes or 0)) * (-1 if sign == "-" else 1)
    return (*date, seconds, zone, year_first or any(named))


def date_columns(table: Table) -> list[int]:
    """Those of the year, month, day and so on; or of a date, and maybe a time; or none."""
    names, parts = [name_and_unit(heading)[0].strip() for heading in table.headings], list[int]()
    for pattern in _PARTS:
        found = [
            i for i, name in enumerate(names) if re.fullmatch(pattern, name) and i not in parts
        ]
        if not found:
            break
        parts.append(found[0])
    if len(parts) >= 3:
        return parts
    firsts = [table.text(index, 1)[0] for index in range(len(names))]
    for index, cell in enumerate(firsts):
        named = _STAMP.fullmatch(names[index])
        if (
            _DATE.fullmatch(cell[:80].casefold()) and (named or not table.holds_numbers(index))
        ) or (named and _is_epoch(cell)):
            clock = re.fullmatch(r"(?i)\d{1,2}:\d\d.*", "".join(firsts[index + 1 : index + 2]))
            return [index, index + 1] if clock else [index]
    return []


def _is_epoch(cell: str) -> bool:
    """Seconds since 1970, unless the digits spell a date and an hour."""
    return bool(re.fullmatch(r"(?!(19|20)\d\d[01]\d[0-3]\d[0-2]\d$)\d{9,10}(\.\d*)?", cell))


def table_dates(table: Table, columns: list[int], order: str | None) -> Array:
    """Seconds since 1970 from the `date_columns`."""
    try:
        if len(columns) >= 3:
            year, month, day, *clock = map(table.numbers, columns)
            seconds = sum(
                (each * unit for each, unit in zip(clock, (3600, 60), strict=False)), 0 * day
            )
            times = from_parts(year, month, day, seconds)
        elif _is_epoch(table.text(columns[0], 1)[0]):
            times = table.numbers(columns[0])
        else:
            cells = list(map(" ".join, zip(*map(table.text, columns), strict=True)))
            times = parse_dates(cells, table.lines, order)
        if not np.all(real := np.abs(times) < 3e11):
            raise InputError(f"line {table.lines[np.argmin(real)]} has no real date. Correct it")
    except InputError as error:
        raise InputError(
            f"{table.path}, {str(error).removeprefix(f'{table.path}, ').rstrip('.')}."
        ) from None
    return times
