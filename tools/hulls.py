"""Remake the solved hulls in data/hulls, and the variations that show how far to trust them.

The work so far stays in _build/hulls, so a second run resumes. It takes 4 GB there.
"""

import argparse
import os
import warnings
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from multiprocessing import get_context
from typing import Any

from seastats import ValidityWarning, io
from seastats._paths import DATA, ROOT
from seastats._whole_files import write_whole
from seastats.hydro import Hull, HullSolution, Platform, deck_points, solve_hull
from seastats.hydro._matrices import pontoon_volume
from seastats.hydro._solve import solve_headings
from seastats.io._hulls import STORED_HEADINGS, WITH_DECK, hull_solution_bytes, stored_path
from seastats.io.hull_checkpoints import Checkpoints
from seastats.volterra import Series
from seastats.waves import jonswap

_CHECKPOINTS = Checkpoints(ROOT / "_build" / "hulls")
# The variations are solved coarsely. Compare each with "panels 20", which changes nothing else.
_COARSE = {"panels": 20, "step": 0.05}
_NARROW_PONTOON = 0.45  # column diameters
# The storm of the deck-slamming chapter, and the points at which the variations are compared.
_HS = 13  # m
_TP = 14  # s
_POINTS = ("P1", "P4")
_HEADER = "platform,variation,point,linear_std,mean,std,skewness,kurtosis"


def _solve(name: str, platform: Platform, **options: Any) -> HullSolution:
    """Solve a hull with checkpoints, and print its progress under `name`."""
    progress = partial(print, name, flush=True)
    return solve_hull(platform, checkpoints=_CHECKPOINTS, progress=progress, **options)


def _with_narrow_pontoons(platform: Platform) -> Platform:
    """Make the pontoons narrower and taller, with the same volume."""
    # The mass is left out until the hull has its volume back, since it would not float.
    narrow = replace(platform, pontoon_width=_NARROW_PONTOON * platform.column_diameter, mass=None)
    height = narrow.pontoon_height * pontoon_volume(platform) / pontoon_volume(narrow)
    return replace(narrow, pontoon_height=height, mass=platform.mass)


def _with_double_step(solution: HullSolution) -> HullSolution:
    """Keep every second frequency of a solution."""
    return replace(
        solution,
        omega=solution.omega[1::2],
        force=solution.force[1::2],
        elevation=solution.elevation[1::2],
        pair_omega=solution.pair_omega[::2],
        pair_elevation=solution.pair_elevation[..., ::2, ::2],
        pair_force=solution.pair_force[..., ::2, ::2],
        slope=solution.slope[:, ::2],
        cross_slope=None if solution.cross_slope is None else solution.cross_slope[:, ::2],
        pair_scattered=None,
    )


def _at_points(solution: HullSolution, names: list[str]) -> HullSolution:
    """Keep some of the points of a solution."""
    kept = [list(solution.points).index(name) for name in names]
    assert solution.pair_scattered is not None
    return replace(
        solution,
        points={name: solution.points[name] for name in names},
        elevation=solution.elevation[..., kept],
        pair_elevation=solution.pair_elevation[:, :, kept],
        slope=solution.slope[kept],
        cross_slope=None if solution.cross_slope is None else solution.cross_slope[kept],
        pair_scattered=solution.pair_scattered[:, :, :, kept],
    )


def _variations(stored: HullSolution) -> dict[str, HullSolution]:
    """Solve a platform again, with one numerical setting or one assumed input changed at a time."""
    platform = stored.platform
    assert isinstance(platform, Platform)
    assert platform.centre_of_gravity is not None and platform.radius_of_gyration is not None
    settings: dict[str, dict[str, Any]] = {
        "panels 48": {"panels": 48},
        "panels 28": {"panels": 28},
        "panels 20": {},
        "radius": {"radius": 400},
    }
    platforms = {
        "pontoons": _with_narrow_pontoons(platform),
        "gravity": replace(platform, centre_of_gravity=platform.centre_of_gravity - 2),
        "gyration": replace(platform, radius_of_gyration=1.2 * platform.radius_of_gyration),
        "damping": replace(platform, damping_ratio=2 * platform.damping_ratio),
        "fairleads": replace(platform, fairlead_depth=0),
        "moorings": replace(
            platform,
            surge_stiffness=2 * platform.surge_stiffness,
            heave_stiffness=2 * platform.heave_stiffness,
        ),
    }
    solutions = {"stored": stored, "step": _with_double_step(stored)}
    for name, options in settings.items():
        solutions[name] = _solve(name, platform, **(_COARSE | options))
    for name, changed in platforms.items():
        solutions[name] = _solve(name, changed, **_COARSE)
    return solutions


def _statistics(solution: HullSolution, point: str) -> list[str]:
    """Format the relative elevation's linear standard deviation and second-order moments."""
    storm = jonswap(_HS, _TP)
    linear = Series(solution.relative_elevation(point, second_order="none"), storm).moments
    full = Series(solution.relative_elevation(point, second_order="full"), storm).moments
    return [f"{value:.4f}" for value in (linear.std, *full)]


def _map_points(platform: Platform | Hull) -> dict[str, tuple[float, float]]:
    """Return the points of a deck, with those at which beam seas find P2 and P5."""
    assert isinstance(platform, Platform)
    points = deck_points(platform)
    for y in (-platform.column_spacing / 2, platform.column_spacing / 2):
        points[f"D{len(points) + 1}"] = (0.0, y)
    return points


def _store(name: str) -> None:
    """Solve one platform at each of its headings, and store its own points and its deck's apart."""
    platform = io.read_platform(DATA / "hulls" / f"{name}.toml")
    deck = _map_points(platform) if name in WITH_DECK else {}
    with warnings.catch_warnings():
        # The longest waves feel the bed under VolturnUS-S, as its page in the book says.
        warnings.filterwarnings("ignore", "The method is for deep water", ValidityWarning)
        solutions = solve_headings(
            platform,
            STORED_HEADINGS[name],
            points={**platform.points, **deck},
            checkpoints=_CHECKPOINTS,
            progress=partial(print, name, flush=True),
        )
    for solution in solutions:
        own = _at_points(solution, list(platform.points))
        write_whole(stored_path(name, solution.heading_deg, False), hull_solution_bytes(own))
        if deck:
            # The maps have twice the step of frequency, to keep their files small.
            mapped = _with_double_step(_at_points(solution, list(deck)))
            write_whole(stored_path(name, solution.heading_deg, True), hull_solution_bytes(mapped))


def _variation_rows(name: str) -> list[str]:
    """Return one platform's rows of variations.csv."""
    rows = []
    for variation, solution in _variations(io.load_hull(name)).items():
        for point in _POINTS:
            rows.append(",".join([name, variation, point, *_statistics(solution, point)]))
    return rows


def main() -> None:
    """Solve the platforms side by side, each on one core."""
    parser = argparse.ArgumentParser(prog="python -m tools.hulls")
    parser.add_argument("--only", choices=STORED_HEADINGS, help="the one platform to remake")
    options = parser.parse_args()
    names = [options.only] if options.only else list(STORED_HEADINGS)
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    workers = min(os.cpu_count() or 1, len(names))
    with ProcessPoolExecutor(workers, get_context("spawn")) as pool:
        list(pool.map(_store, names))
        if set(names) & set(WITH_DECK):
            rows = [row for rows in pool.map(_variation_rows, WITH_DECK) for row in rows]
            write_whole(DATA / "hulls" / "variations.csv", "\n".join([_HEADER, *rows]) + "\n")


if __name__ == "__main__":
    main()
