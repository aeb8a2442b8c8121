"""Platforms of circular columns, and the diffraction that gives their transfer functions.

Only :func:`solve_hull` needs Capytaine, which comes with the extra ``hydro``.
"""

from seastats.hydro._cylinder import Cylinder
from seastats.hydro._platform import Platform
from seastats.hydro._solution import HullSolution
from seastats.hydro._solve import solve_hull

__all__ = ["Cylinder", "HullSolution", "Platform", "solve_hull"]
