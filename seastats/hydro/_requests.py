"""Checking what is asked of the panel method, before any of its work is done."""

from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from seastats._checks import count, size
from seastats._errors import InputError, warn
from seastats.constants import GRAVITY
from seastats.hydro._hull import Hull
from seastats.hydro._indices import Z
from seastats.hydro._members import WIDEST_REFERENCE, Column, Pontoon
from seastats.hydro._platform import Platform

if TYPE_CHECKING:
    from seastats.hydro._panel_method.mesh import Mesh

_MOST_STEPS = 200
_FEWEST_PANELS = 12
_MOST_PANELS = 96
# The panels of the whole hull times those of one sector. The matrices then need about 8 GB.
_MOST_COEFFICIENTS = 13_000**2
# A panel is part of a member's top if its normal has more than this component upwards.
_UPWARDS = 0.9
# A top must be this many panel widths deep. The first-order elevation over it is wrong by 13% at
# 1.2 widths, and by 5% at 1.7.
_SHALLOWEST_TOP = 1.5
# The first order needs this many panels to a wavelength.
_PANELS_PER_WAVELENGTH = 8
# A wave's second harmonic is a quarter as long as the wave. With this many panels to the wave, the
# sum-frequency elevation holds to about 10% (book/elevation-validation.md).
_RESOLVED_SECOND_HARMONIC = 36
# With fewer panels than this to the wave, the error of that elevation can pass 25%.
_UNRESOLVED_SECOND_HARMONIC = 20


def paired_steps(lowest: float, highest: float, step: float) -> tuple[int, int]:
    """Express the lowest and the highest paired frequency as whole numbers of steps."""
    first = round(size("lowest", lowest) / size("step", step))
    last = round(size("highest", highest) / size("step", step))
    if not 1 <= first < last <= _MOST_STEPS:
        raise InputError(
            f"lowest and highest are {first} and {last} steps. They must rise, from 1 to at most "
            f"{_MOST_STEPS}. Change them, or step."
        )
    return first, last


def members_of(platform: Platform | Hull) -> tuple[list[Column], list[Pontoon]]:
    """Return a hull's columns and pontoons. Those of a `Platform` stand on a square."""
    if isinstance(platform, Hull):
        return list(platform.columns), list(platform.pontoons)
    draft = platform.draft
    diameter = platform.column_diameter
    columns = [Column(x=x, y=y, diameter=diameter, draft=draft) for x, y in platform.columns]
    if not platform.pontoon_height:
        return columns, []
    ring = [tuple(corner) for corner in platform.columns[[0, 1, 3, 2, 0]]]
    width, height = platform.pontoon_width, platform.pontoon_height
    pontoons = [
        Pontoon(start=start, end=end, width=width, height=height, draft=draft)
        for start, end in pairwise(ring)
    ]
    return columns, pontoons


def require_shapely() -> None:
    """Refuse to go on without the library that lays out the panels and the points."""
    try:
        import shapely  # noqa: F401
    except ImportError:
        raise InputError(
            "Solving a hull needs Shapely. Install this package with its extra, as in "
            "pip install 'path/to/seastats[hydro]'."
        ) from None


def mesh_of(platform: Platform | Hull, panels: int) -> "Mesh":
    """Lay panels over a hull's members, or else cut those of its mesh that are too large."""
    from seastats.hydro._panel_method.mesh import Mesh

    count("panels", panels, _FEWEST_PANELS, _MOST_PANELS)
    if isinstance(platform, Hull) and platform.mesh is not None:
        mesh = Mesh(platform.mesh)
        _check_size(mesh, "Give a coarser mesh.")
        return _refined(mesh, panels)
    require_shapely()
    from seastats.hydro._panel_method.layout import lay_panels

    mesh = Mesh(lay_panels(*members_of(platform), panels))
    _check_size(mesh, "Take fewer panels.")
    return mesh


def _greatest_total(mesh: "Mesh") -> int:
    """Return how many panels a whole hull with this symmetry may have."""
    return int(np.sqrt(_MOST_COEFFICIENTS * len(mesh.symmetry.images)))


def _check_size(mesh: "Mesh", remedy: str) -> None:
    """Refuse a hull that has too many panels in all."""
    total, limit = len(mesh.area), _greatest_total(mesh)
    if total > limit:
        raise InputError(
            f"The hull needs {total:,} panels, and the limit for its symmetry is {limit:,}. "
            f"{remedy}"
        )


def _refined(mesh: "Mesh", panels: int) -> "Mesh":
    """Cut a user's mesh as finely as a column of its breadth, with that number of `panels`.

    If that would make too many panels, the mesh stays as it is.
    """
    from seastats.hydro._panel_method.mesh import Mesh
    from seastats.hydro._panel_method.refine import fewest_pieces, refined_panels

    breadth = np.ptp(mesh.waterline.start[:, :Z], axis=0).min()
    width = np.pi * min(breadth, WIDEST_REFERENCE) / panels
    limit = _greatest_total(mesh)
    # The bound saves the work of cutting a vast mesh into millions of pieces.
    if fewest_pieces(mesh, width) <= limit:
        pieces = refined_panels(mesh, width)
        if len(pieces) <= limit:
            return Mesh(pieces)
    warn(
        "The mesh is solved as it is, since cutting its top row and its large panels would pass "
        f"the limit of {limit:,} panels. A tall top row spoils the sum-frequency QTFs. Check that "
        "the mesh is in metres, and give one with a thin top row and fewer panels at depth."
    )
    return mesh


def warn_of_shallow_tops(mesh: "Mesh") -> None:
    """Warn if the water over a submerged member is too shallow for the panels."""
    depths = -mesh.centre[mesh.normal[:, Z] > _UPWARDS, Z]
    width = mesh.waterline.typical_side
    if len(depths) and depths.min() < _SHALLOWEST_TOP * width:
        warn(
            f"Part of the hull faces upwards under only {depths.min():.2g} m of water, which "
            f"panels of {width:.2g} m do not resolve. Take more panels. The theory also needs "
            "waves that are much lower than that depth."
        )


def warn_outside_validity(
    water_depth: float, mesh: "Mesh", longest: float, shortest: float, second_order: bool
) -> None:
    """Warn if the longest wavelength feels the bed, or the panels do not resolve the shortest."""
    if water_depth < longest / 2:
        longest_in_deep_water = 2 * water_depth
        period = np.sqrt(2 * np.pi * longest_in_deep_water / GRAVITY)
        warn(
            f"The method is for deep water, and {water_depth:g} m is not deep for periods "
            f"over {period:.3g} s."
        )
    _warn_of_wide_panels(mesh, shortest, second_order)


def _warn_of_wide_panels(mesh: "Mesh", shortest: float, second_order: bool) -> None:
    """Warn once if the panels do not resolve the `shortest` wave (m), or its second harmonic."""
    waterline = mesh.waterline
    heights = -mesh.corners[waterline.panel, :, Z].min(axis=1)
    width = max(waterline.typical_side, waterline.median(heights))
    resolved = np.sqrt(2 * np.pi * GRAVITY / (_RESOLVED_SECOND_HARMONIC * width))
    about_qtfs = (
        f"The sum-frequency QTFs hold to about 10% up to {resolved:.2g} rad/s, and can be wholly "
        "wrong at the highest frequencies."
    )
    if width > shortest / _PANELS_PER_WAVELENGTH:
        sentences = [
            f"Panels of {width:.2g} m are too wide for the shortest wavelength, {shortest:.3g} m."
        ]
        if second_order:
            sentences.append(about_qtfs)
        sentences.append("Take more panels, or a lower highest frequency.")
        warn(" ".join(sentences))
    elif second_order and width > shortest / _UNRESOLVED_SECOND_HARMONIC:
        warn(
            f"Panels of {width:.2g} m are too wide for the second harmonics of the shortest waves. "
            f"{about_qtfs} Take more panels if your seas have much energy there."
        )
