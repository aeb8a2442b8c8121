"""Compare the panel method's elevation among four columns with the multiple-scattering series.

`python -m tools.elevation_check` remakes data/hulls/elevation-check.csv, in about two minutes of
processor time, and then the figure and the tables of book/elevation-validation.md. With
`--stored`, it makes only those, from the stored values.
"""

import sys
import warnings
from collections.abc import Iterator
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np
import pandas as pd

from seastats import ValidityWarning
from seastats._paths import DATA
from seastats._whole_files import write_whole
from seastats.hydro import Platform
from seastats.hydro._solve import solve_headings
from tools.column_series import ColumnArray, Columns
from tools.volturnus import reference

STORED = DATA / "hulls" / "elevation-check.csv"
HEADINGS = (0, 45)
_SIGNS = {"sum": 1, "difference": -1}
_FIELDS = ["method", "heading_deg", "kind", "omega1", "omega2", "point", "value"]


class Case(NamedTuple):
    """Four deep columns, the frequencies that are paired, and the numbers of panels to try."""

    platform: Platform
    steps: range
    step: float
    panels: tuple[int, ...]

    @property
    def omega(self) -> np.ndarray:
        return self.step * np.array(self.steps)


# Each draught is at least 2.4/k of the longest wave, which has 1% of its energy below that.
CASES = {
    "tlp": Case(
        Platform(column_diameter=19.52, column_spacing=61, draft=150), range(4, 11), 0.1, (24, 36)
    ),
    # These columns nearly trap a wave of 1.28 rad/s, which is also the sum of two of 0.64 rad/s.
    "close": Case(
        Platform(column_diameter=20, column_spacing=40, draft=100), range(1, 3), 0.64, (24, 36)
    ),
}
_RADIUS = 770.0  # m, as in the stored solutions


def by_series(case: Case) -> Iterator[tuple]:
    """Yield the RAOs and the QTFs of the series. "products" are the QTFs without the potential."""
    platform = case.platform
    columns = Columns(platform.columns @ [1, 1j], np.full(4, platform.column_diameter / 2))
    points = np.array(list(platform.points.values())) @ [1, 1j]
    array = ColumnArray(columns, points, case.omega[-1])
    for heading in HEADINGS:
        waves = [array.wave(omega, heading) for omega in case.omega]
        for wave in waves:
            for point, rao in zip(platform.points, wave.at_points.elevation, strict=True):
                yield "series", heading, "linear", wave.omega, 0.0, point, rao
        for b, a in combinations_with_replacement(waves, 2):
            for kind, sign in _SIGNS.items():
                terms = array.terms(a, b, sign)
                qtfs = {"series": sum(terms.values()), "products": terms["products"]}
                for method, values in qtfs.items():
                    for point, value in zip(platform.points, values, strict=True):
                        yield method, heading, kind, a.omega, b.omega, point, value


def by_panels(case: Case, panels: int) -> Iterator[tuple]:
    """Yield the same RAOs and QTFs by the panel method."""
    omega = case.omega
    frequencies = {"lowest": omega[0], "highest": omega[-1], "step": case.step}
    with warnings.catch_warnings(action="ignore", category=ValidityWarning):
        solutions = solve_headings(
            case.platform, HEADINGS, panels=panels, radius=_RADIUS, **frequencies
        )
    method = f"{panels} panels"
    for heading, solution in zip(HEADINGS, solutions, strict=True):
        for point in solution.points:
            transfer = solution.wave_elevation(point)
            for frequency, rao in zip(omega, transfer.linear_at(omega), strict=True):
                yield method, heading, "linear", frequency, 0.0, point, rao
            qtfs = (transfer.sum_frequency(omega), transfer.difference_frequency(omega))
            for kind, table in zip(_SIGNS, qtfs, strict=True):
                for b, a in combinations_with_replacement(range(len(omega)), 2):
                    yield method, heading, kind, omega[a], omega[b], point, table[a, b]


def compare(case: Case) -> pd.DataFrame:
    """Return a complex value for each response (rows) by each method (columns)."""
    rows = list(by_series(case))
    for panels in case.panels:
        rows += by_panels(case, panels)
    table = pd.DataFrame(rows, columns=_FIELDS).round({"omega1": 6, "omega2": 6})
    # pandas cannot pivot complex numbers.
    by_method = table.set_index(_FIELDS[1:-1]).groupby("method")["value"]
    return pd.DataFrame(dict(list(by_method))).sort_index()


def relative_error(table: pd.DataFrame, method: str) -> float:
    """Return the root mean square of a method's complex error, over that of the series."""
    return reference.relative_error(table[method].to_numpy(), table["series"].to_numpy())


def stored() -> pd.DataFrame:
    """Read the stored comparison, with the case as the first level of its index."""
    table = pd.read_csv(STORED, index_col=["case", *_FIELDS[1:-1]], dtype={"case": str})
    return table.map(complex).sort_index()


def main() -> None:
    """Solve each case by both methods, and renew the page."""
    if "--stored" not in sys.argv:
        table = pd.concat({name: compare(case) for name, case in CASES.items()}, names=["case"])
        text = table.map(lambda value: f"{value:.5f}", na_action="ignore")
        write_whole(STORED, text.to_csv(lineterminator="\n"))
    from tools.elevation_page import renew

    renew(stored())


if __name__ == "__main__":
    main()
