"""A solved hull, and the transfer functions that follow from it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from seastats._checks import Array, ComplexArray, one_of
from seastats._errors import InputError, unknown
from seastats.hydro._platform import Platform
from seastats.volterra import Qtf, TransferFunctions, stokes_approximation

MOTIONS = ("none", "linear", "slow", "all")
# Resonances are far narrower than anything in the hydrodynamics, so motions get a finer grid.
_REFINEMENT = 5


@dataclass(frozen=True, eq=False)
class HullSolution:
    """What :func:`solve_hull` finds, for waves of unit amplitude with a crest at the origin.

    Modes are surge (m), heave (m) and pitch (rad, about +y, so the side that the waves reach first
    rises). Forces are in N and N m.

    Attributes
    ----------
    platform : Platform
        The hull.
    points : mapping
        From each name to its x and y (m).
    panels : int
        On the whole hull.
    omega : numpy.ndarray
        The frequencies of the first order (rad/s).
    force, elevation : numpy.ndarray
        By frequency; then for the fixed hull and for unit surge, heave and pitch; then by mode or
        by point. A motion's force is ω² times the added mass, less iω times the damping.
    pair_omega : numpy.ndarray
        The frequencies of the second order, if it was solved (rad/s).
    pair_elevation, pair_force : numpy.ndarray
        For the hull fixed and moving to first order; then for sum and difference; then by point
        or by mode; then by the two frequencies.
    slope : numpy.ndarray
        Of the first-order elevation along x beside the moving hull, by point and `pair_omega`.
    """

    platform: Platform
    points: Mapping[str, tuple[float, float]]
    panels: int
    omega: Array
    force: ComplexArray
    elevation: ComplexArray
    pair_omega: Array
    pair_elevation: ComplexArray
    pair_force: ComplexArray
    slope: ComplexArray

    def _between(
        self, table: ComplexArray, omega: Array, static: ComplexArray | float = 0
    ) -> ComplexArray:
        """A first-order table at other frequencies, down to its `static` value at zero."""
        from scipy.interpolate import CubicSpline

        rows = np.concatenate([np.broadcast_to(static, table.shape[1:])[None], table])
        return CubicSpline(np.r_[0, self.omega], rows)(omega)

    def _impedance(self, omega: Array) -> ComplexArray:
        platform, w = self.platform, omega[:, None, None]
        added = self.force[:, 1:].mT / self.omega[:, None, None] ** 2
        masses = np.diag(platform._inertia + added[0].real)
        ratios = np.array(
            [platform.surge_damping_ratio, platform.damping_ratio, platform.damping_ratio]
        )
        viscous = np.diag(2 * ratios * np.sqrt(masses * np.diag(platform._stiffness)))
        inertia = platform._inertia + self._between(added, omega, added[0].real)
        return platform._stiffness + 1j * w * viscous - w**2 * inertia

    def _motion(self, omega: Array) -> ComplexArray:
        if self.platform.mass is None:
            return np.zeros((len(omega), 3), complex)
        excitation = self._between(self.force[:, 0], omega, self.force[0, 0].real * [0, 1, 0])
        return np.linalg.solve(self._impedance(omega), excitation[..., None])[..., 0].astype(
            complex
        )

    @property
    def natural_periods(self) -> Array:
        """Of surge, heave and pitch (s), with the added mass of long waves."""
        if self.platform.mass is None:
            raise InputError("A fixed platform has no natural periods. Give it a mass.")
        inertia = self.platform._inertia + self.force[0, 1:].real.T / self.omega[0] ** 2
        stiffness, coupled = self.platform._stiffness, np.ix_([0, 2], [0, 2])
        surge, pitch = np.sort(
            np.linalg.eigvals(np.linalg.solve(inertia[coupled], stiffness[coupled])).real
        )
        return 2 * np.pi / np.sqrt([surge, stiffness[1, 1] / inertia[1, 1], pitch])

    def motion(self, mode: str) -> TransferFunctions:
        """The platform's "surge", "heave" or "pitch", to the order that was solved."""
        modes = ("surge", "heave", "pitch")
        weights, omega = np.eye(3)[modes.index(one_of("mode", mode, modes))], _refined(self.omega)
        kernels = [self._from_motion(kind, weights, None) for kind in (0, 1)]
        return TransferFunctions(omega, self._motion(omega) @ weights, *kernels)

    def _from_motion(self, kind: int, weights: Array, point: int | None) -> Qtf | None:
        """The weighted second-order motions, with the waves that they radiate to a `point`."""
        if self.platform.mass is None or not len(self.pair_omega):
            return None
        omega = _refined(self.pair_omega)
        signed = np.round(np.add.outer(omega, omega * (1 - 2 * kind)), 9)
        distinct, place = np.unique(np.abs(signed), return_inverse=True)
        felt = weights + (
            0 if point is None else self._between(self.elevation[:, 1:, point], distinct)
        )
        per_force = np.linalg.solve(
            self._impedance(distinct).mT, np.broadcast_to(felt, (len(distinct), 3))[..., None]
        )
        gains = np.moveaxis(per_force[place.reshape(signed.shape), :, 0], -1, 0)
        forces = [Qtf(self.pair_omega, each)(omega) for each in self.pair_force[1, kind]]
        return Qtf(omega, np.sum(np.where(signed < 0, gains.conj(), gains) * forces, axis=0))

    def relative_elevation(
        self, point: str, *, second_order: str = "full", motion: str = "all", follow: bool = False
    ) -> TransferFunctions:
        """The height of the water at a point, less that of the deck's motion there.

        Parameters
        ----------
        point : str
            One of `points`.
        second_order : {"full", "stokes", "none"}
            With second-order diffraction; with the open sea's kernel on the first-order elevation,
            which is an approximation; or linear.
        motion : {"all", "slow", "linear", "none"}
            "slow" leaves out the motion at sum frequencies, "linear" that at difference
            frequencies too, and "none" holds the platform fixed.
        follow : bool
            Let the point surge with the platform, which adds a term of second order. The default
            keeps it in one place, as Nam's thesis does.
        """
        return self._elevation(point, second_order, motion, follow, relative=True)

    def wave_elevation(self, point: str, *, second_order: str = "full") -> TransferFunctions:
        """The height of the water itself beside the moving hull. See :meth:`relative_elevation`."""
        return self._elevation(point, second_order, "all", False, relative=False)

    def _elevation(
        self, point: str, second_order: str, motion: str, follow: bool, *, relative: bool
    ) -> TransferFunctions:
        if point not in self.points:
            raise unknown("point", point, self.points)
        index, omega = list(self.points).index(point), _refined(self.omega)
        moves = one_of("motion", motion, MOTIONS) != "none"
        motions, sinking = (
            self._motion(omega) * moves,
            relative * np.array([0, -1, self.points[point][0]]),
        )
        fields = self._between(self.elevation[:, :, index], omega)
        wave = TransferFunctions(omega, fields[:, 0] + np.sum(fields[:, 1:] * motions, axis=1))
        order = one_of("second_order", second_order, ("full", "stokes", "none"))
        if order != "none" and not len(self.pair_omega):
            raise InputError("This hull was solved to first order only. Give second_order='none'.")
        if order == "stokes":
            wave = stokes_approximation(wave, _refined(self.pair_omega), self.platform.water_depth)
        elif order == "full":
            wave = self._with_kernels(wave, index, motion, sinking, follow and moves)
        source = f"{point}, with motion: {motion}, and second order: {second_order}"
        return replace(wave, linear=wave.linear + motions @ sinking, source=source)

    def _with_kernels(
        self, wave: TransferFunctions, index: int, motion: str, sinking: Array, follow: bool
    ) -> TransferFunctions:
        tables = self.pair_elevation[int(motion != "none"), :, index]
        if follow:
            surge, slope = self._motion(self.pair_omega)[:, 0], self.slope[index]
            plus, minus = np.outer(surge, slope), np.outer(surge, slope.conj())
            tables = tables + np.array([plus + plus.T, minus + minus.conj().T]) / 4
        held = TransferFunctions(
            wave.omega, wave.linear, *(Qtf(self.pair_omega, each) for each in tables)
        )
        wanted = motion == "all", motion in ("all", "slow")
        moved = [
            self._from_motion(kind, sinking, index) if wanted[kind] else None for kind in (0, 1)
        ]
        return held + TransferFunctions(wave.omega, 0 * wave.linear, *moved)


def _refined(omega: Array) -> Array:
    return np.linspace(omega[0], omega[-1], _REFINEMENT * (len(omega) - 1) + 1)
