"""The quick way through a long table whose rows are all like its first ones."""

import io
import warnings
from dataclasses import replace

import numpy as np

from seastats._checks import Array
from seastats._errors import InputError
from seastats.io._cells import clean
from seastats.io._table import Table


def extended(head: Table, lines: int, rest: str) -> Table | None:
    """The table of a file's first `lines` with the `rest` added, or None if that is irregular."""
    import pandas as pd

    width, spaced = len(head.headings), head.separator == " "
    numbers = {
        index: values for index in range(width) if (values := _numbers(head, index)) is not None
    }
    commas = any("," in cell for index in numbers for cell in head.text(index))
    if not len(head) or any(f"\n{marker}" in rest for marker in ("#", "%", "//")):
        return None
    try:
        with warnings.catch_warnings(action="error"):
            frame = pd.read_csv(
                io.BytesIO(rest.encode()),
                sep=r"\s+" if spaced else head.separator,
                names=range(width),
                index_col=False,
                dtype={index: float if index in numbers else object for index in range(width)},
                decimal="," if commas and head.separator != "," else ".",
                skipinitialspace=not spaced,
                keep_default_na=False,
                na_values=dict.fromkeys(
                    numbers, ("", "NaN", "nan", "NA", "N/A", "#N/A", "null", "MM")
                ),
            )
    except (ValueError, Warning):
        return None
    values = frame[list(numbers)].to_numpy()
    last = frame[width - 1]
    short = spaced and (last.isna() | (last == "")).any() and len(rest.split()) != frame.size
    if short or len(frame) != rest.count("\n") + 1 or np.isinf(values).any():
        return None
    columns: list[list[str] | Array] = []
    for index in range(width):
        if index in numbers:
            columns.append(np.r_[numbers[index], frame[index].to_numpy()])
        else:
            columns.append(
                head.text(index)
                + [
                    each.strip() if each.isascii() else clean(each)
                    for each in frame[index].fillna("").tolist()
                ]
            )
    return replace(
        head, lines=np.r_[head.lines, lines + 1 + np.arange(len(frame))], columns=columns
    )


def _numbers(table: Table, index: int) -> Array | None:
    try:
        return table.numbers(index) if table.holds_numbers(index) else None
    except InputError:
        return None
