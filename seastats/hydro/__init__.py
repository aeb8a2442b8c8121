"""Floating platforms, and the diffraction that gives their transfer functions.

Only :func:`solve_hull` and :func:`deck_points` need the extra ``hydro``.
"""

from seastats.hydro._cylinder import Cylinder
from seastats.hydro._deck import Deck
from seastats.hydro._hull import Hull
from seastats.hydro._members import Column, Pontoon
from seastats.hydro._platform import Platform
from seastats.hydro._solution import HullSolution
from seastats.hydro._solve import solve_hull
from seastats.hydro.points import deck_points

__all__ = [
    "Column",
    "Cylinder",
    "Deck",
    "Hull",
    "HullSolution",
    "Platform",
    "Pontoon",
    "deck_points",
    "solve_hull",
]
