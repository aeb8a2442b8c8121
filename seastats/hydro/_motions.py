"""The equation of motion of a solved hull, at first and second order.

The quoted headings are sections of book/second-order.md, which defines the symbols. Every array
here holds the solution's own `modes`.
"""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from seastats._checks import Array, ComplexArray, one_of
from seastats._errors import InputError, warn
from seastats.hydro._indices import (
    DIFFERENCE,
    DIFFRACTION,
    MODES,
    MOVING,
    RADIATION,
    SUM,
)
from seastats.hydro._structure import is_fixed, own_mass, own_stiffness, viscous_damping
from seastats.volterra import Qtf, TransferFunctions

if TYPE_CHECKING:
    from seastats.hydro._solution import HullSolution

# Resonances are far narrower than anything in the hydrodynamics, so motions get a finer grid.
_REFINEMENT = 5
# Sums of frequencies (rad/s) that agree to this many decimals are the same frequency.
_DECIMALS = 9
# A stiffness under this fraction of the greatest one is an error of rounding.
NO_STIFFNESS = 1e-12


def refined(omega: Array) -> Array:
    """Divide each step of an even grid of frequencies, so that it resolves resonances."""
    return np.linspace(omega[0], omega[-1], _REFINEMENT * (len(omega) - 1) + 1)


def interpolate(
    solved_omega: Array, table: ComplexArray, omega: Array, at_zero: ArrayLike = 0
) -> ComplexArray:
    """Interpolate a table along its first axis, down to the value `at_zero` at zero frequency."""
    from scipy.interpolate import CubicSpline

    zero_row = np.broadcast_to(at_zero, table.shape[1:])
    rows = np.concatenate([zero_row[None], table])
    return CubicSpline(np.r_[0, solved_omega], rows)(omega)


def _complex_added_mass(solution: "HullSolution") -> ComplexArray:
    """Return M_a − i B_r / ω, with shape (solved frequencies, force, motion)."""
    # "The first-order problem": a unit motion makes the force ω² M_a − iω B_r.
    return solution.force[:, RADIATION].mT / solution.omega[:, None, None] ** 2


def long_wave_added_mass(solution: "HullSolution") -> Array:
    """Return the added mass M_a at the lowest solved frequency, with shape (modes, modes)."""
    return _complex_added_mass(solution)[0].real


def mode_numbers(solution: "HullSolution") -> list[int]:
    """Return the place of each of the solution's modes among all six."""
    return [MODES.index(mode) for mode in solution.modes]


def _mass_and_stiffness(solution: "HullSolution") -> tuple[Array, Array]:
    """Return M and K."""
    stored = np.ix_(mode_numbers(solution), mode_numbers(solution))
    platform = solution.platform
    return own_mass(platform)[stored], own_stiffness(platform, solution.buoyancy)[stored]


def natural_periods(solution: "HullSolution") -> Array:
    """Return the undamped natural period (s) of each mode, with the added mass of long waves."""
    from scipy.optimize import linear_sum_assignment

    if is_fixed(solution.platform):
        raise InputError("A fixed platform has no natural periods. Give it a mass.")
    mass, stiffness = _mass_and_stiffness(solution)
    inertia = mass + long_wave_added_mass(solution)
    # The squares of the natural frequencies are the eigenvalues of (M + M_a)⁻¹ K.
    eigenvalues, shapes = np.linalg.eig(np.linalg.solve(inertia, stiffness))
    energy = np.diag(inertia)[:, None] * np.abs(shapes) ** 2
    _, shape_of_mode = linear_sum_assignment(energy / energy.sum(axis=0), maximize=True)
    squares = np.abs(eigenvalues[shape_of_mode])

    periods = np.full(len(squares), np.inf)
    is_held = (np.diag(stiffness) > 0) & (squares > NO_STIFFNESS * squares.max())
    periods[is_held] = 2 * np.pi / np.sqrt(squares[is_held])
    return periods


def dynamic_stiffness(solution: "HullSolution", omega: Array) -> ComplexArray:
    """Return Z = K + iω (B_r + B_v) − ω² (M + M_a), with shape (frequencies, modes, modes).

    It is derived in "The first-order problem".
    """
    mass, stiffness = _mass_and_stiffness(solution)
    long_waves = long_wave_added_mass(solution)
    critical_damping = 2 * np.sqrt(np.abs(np.diag(stiffness) * np.diag(mass + long_waves)))
    damping = viscous_damping(solution.platform, mode_numbers(solution), critical_damping)

    # The imaginary part of this added mass brings in the radiation damping B_r.
    added_mass = interpolate(solution.omega, _complex_added_mass(solution), omega, long_waves)
    frequency = omega[:, None, None]
    return stiffness + 1j * frequency * damping - frequency**2 * (mass + added_mass)


def motion_raos(solution: "HullSolution", omega: Array) -> ComplexArray:
    """Solve Z ξ = F_E ("The first-order problem") for ξ, with shape (frequencies, modes)."""
    if is_fixed(solution.platform):
        return np.zeros((len(omega), len(solution.modes)), complex)
    solved_force = solution.force[:, DIFFRACTION]
    # An infinitely long wave only raises the water level, so it acts as a heave downwards does.
    static_force = np.zeros(len(solution.modes), complex)
    heave = solution.modes.index("heave")
    if solution.buoyancy is not None:
        static_force[:] = solution.buoyancy[:, heave]
    static_force[heave] = solved_force[0, heave].real
    exciting_force = interpolate(solution.omega, solved_force, omega, static_force)
    motions = np.linalg.solve(dynamic_stiffness(solution, omega), exciting_force[..., None])
    return motions[..., 0].astype(complex)


def _steady_compliance(solution: "HullSolution") -> Array:
    """Return K⁻¹, with any motion that meets no stiffness held still.

    A steady force on such a motion has no equilibrium. It may be one mode, or a mixture of modes,
    as when a hull swings round a single mooring point.
    """
    _, stiffness = _mass_and_stiffness(solution)
    diagonal = np.abs(np.diag(stiffness))
    # This scaling takes the units out, and leaves zeros for a mode without stiffness.
    per_root = np.divide(1, np.sqrt(diagonal), out=np.zeros_like(diagonal), where=diagonal > 0)
    scale = np.outer(per_root, per_root)
    return scale * np.linalg.pinv(scale * stiffness, NO_STIFFNESS)


def _drifts_away(solution: "HullSolution", weights: Array) -> bool:
    """Say whether the mode with these weights is part of a motion that meets no stiffness."""
    _, stiffness = _mass_and_stiffness(solution)
    restored = weights @ _steady_compliance(solution) @ stiffness @ weights
    return not np.isclose(restored, weights @ weights)


def _per_force(solution: "HullSolution", omega: Array, per_motion: ComplexArray) -> ComplexArray:
    """Return the c for which cᵀF is wᵀZ⁻¹F, at each frequency, given w as `per_motion`."""
    transposed = dynamic_stiffness(solution, omega).mT
    is_steady = omega == 0
    per_force = np.empty(per_motion.shape, complex)
    oscillating = np.linalg.solve(transposed[~is_steady], per_motion[~is_steady, :, None])
    per_force[~is_steady] = oscillating[..., 0]
    per_force[is_steady] = per_motion[is_steady] @ _steady_compliance(solution)
    return per_force


def motion_qtf(
    solution: "HullSolution", kind: int, weights: Array, point: int | None = None
) -> Qtf | None:
    """Return the QTF of Σ_j weights_j ξ_j⁽²⁾, where `kind` is SUM or DIFFERENCE.

    The motions follow from Z(Ω) ξ⁽²⁾ = F⁽²⁾ ("The second-order forces and motions"). Given the
    index of a `point`, the result includes the waves Σ_j η_R,j ξ_j⁽²⁾ that they radiate to it ("The
    QTF of the relative elevation"). It is None if the hull is fixed, or has no second order.
    """
    if is_fixed(solution.platform) or not len(solution.pair_omega):
        return None
    omega = refined(solution.pair_omega)
    partner = omega if kind == SUM else -omega
    pair_frequency = np.round(np.add.outer(omega, partner), _DECIMALS)
    # Many pairs have the same |Ω|, so the equation of motion is solved once for each.
    distinct, index_of_pair = np.unique(np.abs(pair_frequency), return_inverse=True)

    per_motion: np.ndarray = np.broadcast_to(weights, (len(distinct), len(weights)))
    if point is not None:
        radiated = interpolate(solution.omega, solution.elevation[:, RADIATION, point], distinct)
        per_motion = per_motion + radiated
    per_force = _per_force(solution, distinct, per_motion)

    gains = per_force[index_of_pair.reshape(pair_frequency.shape)]
    gains = np.moveaxis(gains, -1, 0)  # (modes, frequencies, frequencies)
    gains = np.where(pair_frequency < 0, gains.conj(), gains)
    forces = [Qtf(solution.pair_omega, table)(omega) for table in solution.pair_force[MOVING, kind]]
    return Qtf(omega, np.sum(gains * forces, axis=0))


def unit_weights(solution: "HullSolution", mode: str) -> Array:
    """Return the weights that pick one mode. They are all zero for a mode that is not stored."""
    one_of("mode", mode, MODES)
    return np.array([float(each == mode) for each in solution.modes])


def mode_motion(solution: "HullSolution", mode: str) -> TransferFunctions:
    """Return the transfer functions of one motion."""
    weights = unit_weights(solution, mode)
    omega = refined(solution.omega)
    rao = motion_raos(solution, omega) @ weights
    sum_qtf = motion_qtf(solution, SUM, weights)
    difference_qtf = motion_qtf(solution, DIFFERENCE, weights)

    if difference_qtf is not None and _drifts_away(solution, weights):
        warn(
            f"The hull has no stiffness in {mode}, so the mean drift force carries it away. Its "
            "mean offset leaves that drift out. Give the moorings' stiffness_matrix."
        )
    return TransferFunctions(omega, rao, sum_qtf, difference_qtf)
