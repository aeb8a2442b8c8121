"""The points under a deck at one heading, from solutions at that heading or at a mirror image."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from seastats._checks import Array, number
from seastats._errors import InputError, unknown, warn
from seastats.hydro._bound_wave import direction_of
from seastats.hydro._indices import Z
from seastats.hydro._platform import Platform
from seastats.hydro._solution import HullSolution
from seastats.volterra import TransferFunctions

# Places (m) and directions agree if they do so to this many decimals.
_PLACE_DECIMALS = 2
_DIRECTION_TOLERANCE = 1e-6
# A solved point may stand in for another up to this fraction of the columns' spacing away.
_FARTHEST_SUBSTITUTE = 0.03


class _Source(NamedTuple):
    """The solved point that stands for a point of the deck, and how far (m) it is from that one."""

    distance: float
    solution: int
    name: str
    place: tuple[float, float]


def _symmetries(solution: HullSolution) -> list[Array]:
    """List the rotations and reflections of the plan that leave the hull as it is."""
    if not isinstance(solution.platform, Platform):
        return [np.eye(2)]
    reflections = [np.diag([x, y]) for x in (1.0, -1.0) for y in (1.0, -1.0)]
    return reflections + [each[::-1] for each in reflections]


def _headings_of(solution: HullSolution) -> list[float]:
    """List the headings (degrees) that a solution covers, with its hull's symmetry."""
    x, y = (np.array(_symmetries(solution)) @ direction_of(solution.heading_deg)[:Z]).T
    return sorted(set((np.degrees(np.arctan2(y, x)).round(6) % 360).tolist()))


class Deck:
    """A deck gives the relative elevation at each solved point under it, in waves of one heading.

    :func:`seastats.io.load_deck` and :func:`seastats.io.read_deck` make one.

    Parameters
    ----------
    solutions : sequence of HullSolution
        Solutions of one hull at one heading. Where two have the same point, the first is used.
    heading_deg : float, optional
        The direction in which the waves travel (degrees), from +x towards +y. The default is that
        of the solutions.

    Attributes
    ----------
    platform : Platform or Hull
        The hull, and how it is held.
    heading_deg : float
        The heading (degrees).
    points : dict
        The x and y (m) of each point that is known at this heading, by name.

    Notes
    -----
    A :class:`Platform` is square. So waves at the heading β also give the result at ±β plus any
    multiple of 90°, at the point's image under the same rotation or reflection. If that image was
    not solved, a solved point within 3% of the columns' spacing stands in for it, with a warning.
    A :class:`Hull` is known only at the heading at which it was solved.

    References
    ----------
    :doc:`/notebooks/deck-slamming` uses it in "Quartering seas, and a map of the air gap".

    Examples
    --------
    In following seas, the rear pontoon meets the waves as the fore one does in head seas:

    >>> from seastats import io
    >>> solution = io.load_hull("tlp")
    >>> rear = Deck([solution], heading_deg=180).relative_elevation("P5")
    >>> bool(rear.linear_at(0.6) == solution.relative_elevation("P2").linear_at(0.6))
    True
    """

    def __init__(self, solutions: Sequence[HullSolution], heading_deg: float | None = None) -> None:
        if len({each.heading_deg for each in solutions}) != 1:
            raise InputError("Give one or more solutions, which all have the same heading.")
        self._solutions = solutions
        solved = solutions[0]
        self.platform = solved.platform
        self.heading_deg = number(
            "heading_deg", solved.heading_deg if heading_deg is None else heading_deg
        )
        wanted = direction_of(self.heading_deg)[:Z]
        known = direction_of(solved.heading_deg)[:Z]
        self._images = [
            each
            for each in _symmetries(solved)
            if np.linalg.norm(each @ wanted - known) < _DIRECTION_TOLERANCE
        ]
        if not self._images:
            listed = ", ".join(f"{each:g}°" for each in _headings_of(solved))
            raise InputError(
                f"The hull's solution holds for waves at {listed}, and not at "
                f"{self.heading_deg:g}°. {self._remedy}"
            )

        asked = {name: xy for each in solutions for name, xy in each.points.items()}
        self._sources = {name: self._nearest(np.array(xy)) for name, xy in asked.items()}
        spacing = self.platform.column_spacing if isinstance(self.platform, Platform) else 0.0
        self.points = {
            name: source.place
            for name, source in self._sources.items()
            if source.distance <= _FARTHEST_SUBSTITUTE * spacing
        }
        self._transfers: dict[tuple[int, str, str], TransferFunctions] = {}

    @property
    def _remedy(self) -> str:
        return f"Solve it again, by 'seastats hull' with --heading {self.heading_deg:g}."

    def _nearest(self, xy: Array) -> _Source:
        """Find the solved point that is nearest to an image of a place."""
        candidates = []
        for index, solution in enumerate(self._solutions):
            names = list(solution.points)
            for image in self._images:
                # The transpose of a rotation or a reflection undoes it.
                places = np.array(list(solution.points.values())) @ image
                distances = np.linalg.norm(places - xy, axis=1).round(_PLACE_DECIMALS)
                nearest = int(np.argmin(distances))
                x, y = places[nearest].tolist()
                candidates.append(_Source(distances[nearest], index, names[nearest], (x, y)))
        return min(candidates)

    def _transfer(self, point: str, second_order: str) -> TransferFunctions:
        """Compute a point's transfer functions, once for it and its mirror image."""
        source = self._sources[point]
        key = (source.solution, source.name, second_order)
        if key not in self._transfers:
            solution = self._solutions[source.solution]
            self._transfers[key] = solution.relative_elevation(
                source.name, second_order=second_order
            )
        return self._transfers[key]

    def _order(self, second_order: str | None) -> str:
        """Return the model that was asked for, or else the fullest that was solved."""
        if second_order is not None:
            return second_order
        return "full" if len(self._solutions[0].pair_omega) else "none"

    def relative_elevation(
        self, point: str, *, second_order: str | None = None
    ) -> TransferFunctions:
        """Compute the transfer functions of the water's height less the deck's lift at a point.

        Parameters
        ----------
        point : str
            The name of one of `points`.
        second_order : {"full", "stokes", "none"}, optional
            As in :meth:`HullSolution.relative_elevation`. The default is all that was solved.

        Returns
        -------
        seastats.volterra.TransferFunctions
            The RAO (m/m) and the QTFs (1/m).
        """
        if point not in self._sources:
            raise unknown("point", point, self._sources)
        if point not in self.points:
            raise InputError(
                f"The hull's solution has no image of {point} for waves at {self.heading_deg:g}°. "
                f"{self._remedy}"
            )
        source = self._sources[point]
        if source.distance:
            x, y = source.place
            warn(
                f"{point} was not solved for waves at {self.heading_deg:g}°. The results are for "
                f"the nearest point that was, {source.distance:.1f} m away, at x = {x:z.1f} m and "
                f"y = {y:z.1f} m. For {point} itself, solve the hull by 'seastats hull' with "
                f"--heading {self.heading_deg:g}."
            )
        transfer = self._transfer(point, self._order(second_order))
        return replace(transfer, source=transfer.source.replace(source.name, point, 1))

    def relative_elevations(
        self, *, second_order: str | None = None
    ) -> dict[str, TransferFunctions]:
        """Compute the transfer functions at all the points, for a map.

        Parameters
        ----------
        second_order : {"full", "stokes", "none"}, optional
            As in :meth:`relative_elevation`.

        Returns
        -------
        dict of seastats.volterra.TransferFunctions
            Those of each of `points`. Mirror images have the same object.
        """
        order = self._order(second_order)
        return {point: self._transfer(point, order) for point in self.points}
