"""Compare the two routes to the elevation beside a moving hull, on the chapter's platforms.

`python -m tools.moving_hull_check` remakes the last table of book/elevation-validation.md.
"""

import warnings

from seastats import ValidityWarning, io
from seastats._paths import ROOT
from seastats._whole_files import write_whole
from seastats.hydro import HullSolution
from seastats.hydro._indices import DIFFERENCE, MOVING, ON_HULL, SUM
from seastats.hydro._solve import solve_headings
from seastats.studies._deck_slamming.inputs import STORM
from seastats.volterra import Series
from tools.moving_frame import by_second_route
from tools.page_tables import included_table
from tools.volturnus.reference import relative_error

_PLATFORMS = {"tlp": "TLP", "semi": "Semi-submersible"}
_SEAS = {0: "head seas", 45: "quartering seas"}
_SETTINGS = {"lowest": 0.25, "highest": 1.0, "step": 0.05, "radius": 770}
_HEADER = [
    "Case",
    "Error, sum",
    "Error, difference",
    "Skewness, library",
    "Skewness, second route",
    "Skewness without the term",
]


def _row(case: str, usual: HullSolution, second: HullSolution) -> list[str]:
    """Compare the QTFs that the hull forces, and the skewness at P4."""
    assert usual.pair_scattered is not None and second.pair_scattered is not None
    ours, other = (each[ON_HULL, MOVING] for each in (usual.pair_scattered, second.pair_scattered))
    errors = [f"{relative_error(ours[kind], other[kind]):.1%}" for kind in (SUM, DIFFERENCE)]

    whole = usual.relative_elevation("P4")
    without = whole - usual.elevation_parts("P4")["scattered_hull"]
    elevations = (whole, second.relative_elevation("P4"), without)
    # The tables leave out the storm's shortest waves, but they do so for both routes alike.
    with warnings.catch_warnings(action="ignore", category=ValidityWarning):
        skewnesses = [f"{Series(each, STORM).moments.skewness:.3f}" for each in elevations]
    return [case, *errors, *skewnesses]


def main() -> None:
    """Solve each platform by both routes, which share their first order."""
    rows = []
    for name, title in _PLATFORMS.items():
        platform = io.load_hull(name).platform
        options = {"checkpoints": {}, **_SETTINGS}
        usual = solve_headings(platform, list(_SEAS), **options)
        with by_second_route():
            second = solve_headings(platform, list(_SEAS), **options)
        for seas, *solutions in zip(_SEAS.values(), usual, second, strict=True):
            rows.append(_row(f"{title}, {seas}", *solutions))
    write_whole(ROOT / "book" / "_moving-hull.txt", included_table("routes", _HEADER, rows))


if __name__ == "__main__":
    main()
