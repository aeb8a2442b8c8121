"""Remake the solved hulls in data/hulls, and the variations that show how far to trust them.

The work so far stays in _build/hulls, so a second run resumes.
"""

from dataclasses import replace
from functools import partial
from typing import Any

from seastats._paths import DATA, ROOT
from seastats._whole_files import write_whole
from seastats.compendium._hull_files import Checkpoints
from seastats.hydro import HullSolution, Platform, solve_hull
from seastats.io._hulls import PLATFORMS, hull_solution_bytes, read_platform
from seastats.volterra import Series
from seastats.waves import jonswap

_CHECKPOINTS = Checkpoints(ROOT / "_build" / "hulls")


def _solve(name: str, platform: Platform, **options: Any) -> HullSolution:
    return solve_hull(
        platform, checkpoints=_CHECKPOINTS, progress=partial(print, name, flush=True), **options
    )


def _variations(platform: Platform, stored: HullSolution) -> dict[str, HullSolution]:
    """Each differs in one way from the case that it names, or else from the first of 20 panels."""
    assert platform.centre_of_gravity is not None and platform.radius_of_gyration is not None
    narrow = replace(platform, pontoon_width=0.45 * platform.column_diameter, mass=None)
    narrow = replace(
        narrow,
        pontoon_height=narrow.pontoon_height * platform._pontoon_volume / narrow._pontoon_volume,
    )
    changes: dict[str, tuple[Platform, dict[str, Any]]] = {
        "panels 28": (platform, {"panels": 28}),
        "panels 20": (platform, {}),
        "radius": (platform, {"radius": 400}),
        "pontoons": (replace(narrow, mass=platform.mass), {}),
        "gravity": (replace(platform, centre_of_gravity=platform.centre_of_gravity - 2), {}),
        "gyration": (replace(platform, radius_of_gyration=1.2 * platform.radius_of_gyration), {}),
        "damping": (replace(platform, damping_ratio=2 * platform.damping_ratio), {}),
        "fairleads": (replace(platform, fairlead_depth=0), {}),
        "moorings": (
            replace(
                platform,
                surge_stiffness=2 * platform.surge_stiffness,
                heave_stiffness=2 * platform.heave_stiffness,
            ),
            {},
        ),
    }
    thinned = replace(
        stored,
        omega=stored.omega[1::2],
        force=stored.force[1::2],
        elevation=stored.elevation[1::2],
        pair_omega=stored.pair_omega[::2],
        pair_elevation=stored.pair_elevation[..., ::2, ::2],
        pair_force=stored.pair_force[..., ::2, ::2],
        slope=stored.slope[:, ::2],
    )
    coarse = {"panels": 20, "step": 0.05}
    solved = {
        name: _solve(name, hull, **coarse | options) for name, (hull, options) in changes.items()
    }
    return {"stored": stored, "step": thinned} | solved


def main() -> None:
    folder, stored = DATA / "hulls", {}
    for name in PLATFORMS:
        stored[name] = _solve(name, read_platform(folder / f"{name}.toml"))
        write_whole(folder / f"{name}.nc", hull_solution_bytes(stored[name]))
    variations = {name: _variations(each.platform, each) for name, each in stored.items()}

    lines = ["platform,variation,point,linear_std,mean,std,skewness,kurtosis"]
    for name, solutions in variations.items():
        for variation, solution in solutions.items():
            for point in ("P1", "P4"):
                linear, full = (
                    Series(
                        solution.relative_elevation(point, second_order=order), jonswap(13, 14)
                    ).moments
                    for order in ("none", "full")
                )
                lines.append(
                    ",".join([name, variation, point, *(f"{x:.4f}" for x in (linear.std, *full))])
                )
    write_whole(folder / "variations.csv", "\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
