"""Our two hulls in the thesis's storm, from their stored solutions. Nothing here is random."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Literal, TypeAlias

import numpy as np

from seastats import io, slamming
from seastats._checks import Array
from seastats._paths import DATA
from seastats.hydro import HullSolution, Platform
from seastats.studies._deck_slamming.inputs import ENERGETIC_BAND, PLATFORMS, POINTS, STORM
from seastats.volterra import Qtf, Series, TransferFunctions

# The parts of the relative elevation that Figs. 4.2 to 4.5 keep.
Terms: TypeAlias = Literal[
    "all",
    "linear",
    "linear and sum",
    "linear and difference",
    "no motion",
    "linear motion",
    "linear and slow motion",
]


def linear_part(transfer: TransferFunctions) -> TransferFunctions:
    """Drop both QTFs."""
    return replace(transfer, sum_frequency=None, difference_frequency=None)


@dataclass(frozen=True, eq=False)
class _Case:
    """One relative elevation, with its results in the storm, each computed once."""

    transfer: TransferFunctions

    @cached_property
    def slams(self) -> slamming.Slamming:
        return slamming.slamming_in(Series(self.transfer, STORM))

    @cached_property
    def median_crest(self) -> float:
        return self.slams.deck_height(0.5)


@dataclass(frozen=True, eq=False)
class Hull:
    """The terms of equation 2.8 for one platform.

    `water` is the elevation at each point beside the moving hull, and `water_without_motion` is
    what stands for the relative elevation when the thesis leaves the motion out.
    """

    water: Mapping[str, TransferFunctions]
    water_without_motion: Mapping[str, TransferFunctions]
    heave: TransferFunctions
    pitch: TransferFunctions
    x: Mapping[str, float]
    _cases: dict[tuple[str, Terms], _Case] = field(default_factory=dict, init=False)

    def _case(self, point: str, terms: Terms) -> _Case:
        if (point, terms) not in self._cases:
            self._cases[point, terms] = _Case(self._assemble(point, terms))
        return self._cases[point, terms]

    def _assemble(self, point: str, terms: Terms) -> TransferFunctions:
        match terms:
            case "all":
                return self._with_motion(point, self.heave, self.pitch)
            case "linear":
                return linear_part(self.relative_elevation(point))
            case "linear and sum":
                return replace(self.relative_elevation(point), difference_frequency=None)
            case "linear and difference":
                return replace(self.relative_elevation(point), sum_frequency=None)
            case "no motion":
                return self.water_without_motion[point]
            case "linear motion":
                return self._with_motion(point, linear_part(self.heave), linear_part(self.pitch))
            case "linear and slow motion":
                heave = replace(self.heave, sum_frequency=None)
                pitch = replace(self.pitch, sum_frequency=None)
                return self._with_motion(point, heave, pitch)

    def _with_motion(
        self, point: str, heave: TransferFunctions, pitch: TransferFunctions
    ) -> TransferFunctions:
        water = self.water[point]
        return slamming.relative_elevation(water, heave=heave, pitch=pitch, x=self.x[point])

    def relative_elevation(self, point: str, terms: Terms = "all") -> TransferFunctions:
        """Return the transfer functions of the relative elevation, with the given terms."""
        return self._case(point, terms).transfer

    def slams(self, point: str, terms: Terms = "all") -> slamming.Slamming:
        """Return the model of the slams at a point in the storm."""
        return self._case(point, terms).slams

    def median_crest(self, points: tuple[str, ...] = POINTS, terms: Terms = "all") -> Array:
        """Return, for each point, the deck height with a 50% probability of a slam (m)."""
        return np.array([self._case(point, terms).median_crest for point in points])

    def keep(self, point: str, terms: Terms, case: _Case) -> None:
        """Take over a case from a hull for which it is the same, so that it is computed once."""
        self._cases[point, terms] = case

    def if_without_motion(self, water: Mapping[str, TransferFunctions]) -> "Hull":
        """Return this hull with another `water_without_motion`, and keep what is still valid."""
        hull = replace(self, water_without_motion=water)
        for point in POINTS:
            for terms in ("all", "linear motion", "linear and slow motion"):
                hull.keep(point, terms, self._case(point, terms))
        return hull


# The two platforms, under the names "tlp" and "semi".
Hulls: TypeAlias = Mapping[str, Hull]


def hull_from(solution: HullSolution) -> Hull:
    """Take the terms of equation 2.8 from a solved hull."""
    water = {point: solution.wave_elevation(point) for point in POINTS}
    return Hull(
        water=water,
        water_without_motion=water,
        heave=solution.motion("heave"),
        pitch=solution.motion("pitch"),
        x={point: solution.points[point][0] for point in POINTS},
    )


@cache
def stored_solution(platform: str) -> HullSolution:
    """Read a platform's stored solution once."""
    return io.load_hull(platform)


@cache
def our_hulls() -> Hulls:
    """Return both hulls as ``data/hulls`` describes them."""
    return {name: hull_from(stored_solution(name)) for name in PLATFORMS}


@cache
def _water_beside_fixed_hull(platform: str) -> dict[str, TransferFunctions]:
    solution = stored_solution(platform)
    return {point: solution.relative_elevation(point, motion="none") for point in POINTS}


@cache
def fixed_when_without_motion() -> Hulls:
    """Return our hulls, with "without motion" read as a hull that is held fixed."""
    return {
        name: hull.if_without_motion(_water_beside_fixed_hull(name))
        for name, hull in our_hulls().items()
    }


@cache
def with_qtfs_of_fixed_hulls() -> Hulls:
    """Return our hulls, with the water's QTFs taken from the hull held fixed."""
    hulls = {}
    for name, hull in our_hulls().items():
        water = {
            point: replace(
                hull.water[point],
                sum_frequency=fixed.sum_frequency,
                difference_frequency=fixed.difference_frequency,
            )
            for point, fixed in _water_beside_fixed_hull(name).items()
        }
        hulls[name] = replace(hull, water=water, water_without_motion=water)
    return hulls


@cache
def moored_at_the_waterline() -> Hulls:
    """Return our hulls, with the semi-submersible's fairleads at the still water level.

    The stored hydrodynamics serve, since so soft a mooring hardly changes the first-order motion.
    """
    solution = stored_solution("semi")
    assert isinstance(solution.platform, Platform)
    platform = replace(solution.platform, fairlead_depth=0.0)
    return {**our_hulls(), "semi": hull_from(replace(solution, platform=platform))}


@cache
def with_stiffer_tendons() -> Hulls:
    """Return our hulls with tendons twice as stiff. Only the first order is exact."""
    solution = stored_solution("tlp")
    assert isinstance(solution.platform, Platform)
    platform = replace(solution.platform, heave_stiffness=2 * solution.platform.heave_stiffness)
    return {**our_hulls(), "tlp": hull_from(replace(solution, platform=platform))}


def qtf_magnitude(qtf: Qtf | None) -> float:
    """Return a QTF's root mean square (1/m), weighted by the storm's spectrum in its main band."""
    if qtf is None:
        return 0.0
    omega = np.linspace(*ENERGETIC_BAND, 61)
    weights = STORM(omega) / STORM(omega).sum()
    return float(np.sqrt(weights @ np.abs(qtf(omega)) ** 2 @ weights))


# Each change of the method or of an assumption, as two rows of variations.csv: the changed
# solution, and the one from which it differs in that respect alone.
_FINE_MESH_CHANGES = {
    "48 panels around a column, in place of 36": ("panels 48", "step"),
    "28 panels around a column, in place of 36": ("panels 28", "step"),
}
NUMERICAL_CHANGES = {
    "20 panels around a column, in place of 36": ("panels 20", "step"),
    "Frequency step doubled": ("step", "stored"),
    "Radius of the meshed free surface halved": ("radius", "panels 20"),
}
ASSUMPTION_CHANGES = {
    "Pontoons 0.45 diameters wide, in place of 0.6": ("pontoons", "panels 20"),
    "Centre of gravity lowered by 2 m": ("gravity", "panels 20"),
    "Radius of gyration raised by 20%": ("gyration", "panels 20"),
    "Viscous damping doubled": ("damping", "panels 20"),
    "Moorings attached at the waterline": ("fairleads", "panels 20"),
    "Mooring stiffness doubled": ("moorings", "panels 20"),
}
ALL_CHANGES = _FINE_MESH_CHANGES | NUMERICAL_CHANGES | ASSUMPTION_CHANGES


@cache
def _varied_moments(platform: str) -> dict[str, Array]:
    """Read the four moments at P4 for each variation of a platform."""
    rows = np.genfromtxt(
        DATA / "hulls" / "variations.csv", delimiter=",", names=True, dtype=None, encoding="utf-8"
    )
    rows = rows[(rows["platform"] == platform) & (rows["point"] == "P4")]
    return {
        str(row["variation"]): np.array([row["mean"], row["std"], row["skewness"], row["kurtosis"]])
        for row in rows
    }


def moment_changes(platform: str, changes: Mapping[str, tuple[str, str]]) -> Array:
    """Return how far each change (rows) moves each of the four moments at P4 (columns)."""
    moments = _varied_moments(platform)
    return np.array([moments[changed] - moments[base] for changed, base in changes.values()])


def moment_uncertainty(platform: str) -> Array:
    """Return the root sum of squares of what our method and our assumptions do to each moment."""
    changes = moment_changes(platform, NUMERICAL_CHANGES | ASSUMPTION_CHANGES)
    return np.sqrt(np.sum(changes**2, axis=0))
