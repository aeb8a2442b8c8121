"""Checking that a `Hull` floats as it is drawn, and that its matrices mean what they should."""

import numpy as np

from seastats._checks import Array
from seastats._errors import InputError, warn
from seastats.constants import GRAVITY, SEAWATER_DENSITY
from seastats.hydro._hull import Hull
from seastats.hydro._indices import HEAVE, MODES, PITCH, ROLL, SURGE, SWAY, YAW, Z
from seastats.hydro._motions import NO_STIFFNESS
from seastats.hydro._platform import check_mass
from seastats.hydro._rigid_body import mass_and_moment
from seastats.hydro._structure import is_fixed, own_mass, own_stiffness

_UPRIGHT_MODES = [HEAVE, ROLL, PITCH]
_HORIZONTAL_MODES = [SURGE, SWAY, YAW]
# A coarse mesh displaces a little less than the hull that it stands for.
_GREATEST_MASS_RATIO = 1.05
# Slack moorings carry a few percent of the buoyancy. More than this needs taut ones.
_GREATEST_SLACK_PULL = 0.1
# A static tilt (rad) of more than this changes the wetted hull noticeably.
_GREATEST_TILT = np.radians(5)
# A given stiffness in heave that is within this fraction of the waterplane's is probably that one.
_SAME_STIFFNESS = 0.05
# Moorings are slack if their stiffness in heave is under this fraction of the waterplane's. Taut
# ones carry a force and a moment that the matrix does not tell, so their balance is not checked.
_GREATEST_SLACK_STIFFNESS = 0.05
# A matrix that is printed with three digits may seem unstable by this fraction of its diagonal.
_ROUNDED_STIFFNESS = 0.01


def check_equilibrium(hull: Hull, volume: float, steady_force: Array, buoyancy: Array) -> None:
    """Refuse a hull that would sink or capsize, and warn of one that would not stay as it is drawn.

    The `volume` (m³), the still water's `steady_force` and the stiffness of its `buoyancy` are
    those of the panels.
    """
    if is_fixed(hull):
        if hull.stiffness_matrix is not None or hull.damping_matrix is not None:
            warn(
                "The hull has no mass, so it is held fixed, and its stiffness and damping are not "
                "used. Give mass or mass_matrix to let it move."
            )
        return
    mass = own_mass(hull)[0, 0]
    displacement = SEAWATER_DENSITY * volume
    check_mass(mass, displacement, _GREATEST_MASS_RATIO)
    whole_stiffness = own_stiffness(hull, buoyancy)
    stiffness = whole_stiffness[np.ix_(_UPRIGHT_MODES, _UPRIGHT_MODES)]
    _check_stable(stiffness)
    _warn_of_couplings(whole_stiffness)

    of_moorings = 0.0 if hull.stiffness_matrix is None else hull.stiffness_matrix[HEAVE, HEAVE]
    of_waterplane = buoyancy[HEAVE, HEAVE]
    if abs(of_moorings - of_waterplane) < _SAME_STIFFNESS * of_waterplane:
        warn(
            f"stiffness_matrix has {of_moorings:.3g} N/m in heave, about as much as the waterplane "
            "has. The solver adds the stiffness of buoyancy and weight itself, so they may now "
            "count twice. Give that of the moorings alone."
        )
    if of_moorings < _GREATEST_SLACK_STIFFNESS * of_waterplane:
        _warn_if_unbalanced(hull, displacement, steady_force, stiffness)


def _check_stable(stiffness: Array) -> None:
    """Refuse a hull that some combination of heave, roll and pitch would overturn."""
    symmetric = (stiffness + stiffness.T) / 2
    # Off the origin, a hull tilts most easily if it heaves too. So heave is left free.
    coupling = symmetric[0, 1:]
    tilting = symmetric[1:, 1:] - np.outer(coupling, coupling) / symmetric[0, 0]
    if np.linalg.eigvalsh(tilting).min() <= 0:
        # A round hull is as weak in roll as in pitch. Rounding to 1 N m/rad keeps noise from
        # choosing between them.
        weakest = (ROLL, PITCH)[np.argmin(np.diag(tilting).round())]
        raise InputError(
            f"The hull is not stable in {MODES[weakest]}. Lower its centre of gravity, or give "
            "the stiffness_matrix of its moorings."
        )


def _least_stiffness(stiffness: Array) -> float:
    """Return the least eigenvalue of the modes that have stiffness, with a diagonal scaled to 1."""
    held = np.flatnonzero(np.diag(stiffness) > 0)
    roots = np.sqrt(np.diag(stiffness)[held])
    scaled = stiffness[np.ix_(held, held)] / np.outer(roots, roots)
    return float(np.linalg.eigvals(scaled).real.min(initial=1))


def _warn_of_couplings(stiffness: Array) -> None:
    """Warn if the terms off the diagonal leave some mixture of modes unstable, or barely held."""
    least = _least_stiffness(stiffness)
    # Only the moorings hold these modes, so the rounding of their matrix may be all that does.
    horizontal = _least_stiffness(stiffness[np.ix_(_HORIZONTAL_MODES, _HORIZONTAL_MODES)])
    if least < -_ROUNDED_STIFFNESS:
        warn(
            "With this stiffness_matrix the hull is not stable: the couplings between its modes "
            "outweigh the diagonal. Check that the matrix is about the origin, in N, m and rad."
        )
    elif least < -NO_STIFFNESS or NO_STIFFNESS < horizontal < _ROUNDED_STIFFNESS:
        warn(
            "With this stiffness_matrix a mixture of modes has almost no stiffness, as in a swing "
            "round a turret. The mean offsets then depend on how the matrix was rounded, and can "
            "be huge or of the wrong sign. Give it with all its digits: for a turret at x on the "
            "x axis, K26 = x K22 and K66 = x² K22 exactly."
        )


def _warn_if_unbalanced(
    hull: Hull, displacement: float, steady_force: Array, stiffness: Array
) -> None:
    """Warn if buoyancy and weight leave more over than slack moorings would carry."""
    mass, first_moment = mass_and_moment(own_mass(hull))
    if mass < (1 - _GREATEST_SLACK_PULL) * displacement:
        warn(
            f"The mass is only {mass / displacement:.0%} of the {displacement:.4g} kg that the "
            "hull displaces, and no taut moorings hold it down. Include the ballast and the "
            "topsides in the mass, or give the tendons' stiffness_matrix."
        )
        return
    # The moorings are taken to pull at the centre of gravity, which then carries all the buoyancy.
    weight_moment = np.cross(first_moment / mass, [0, 0, -GRAVITY * displacement])
    moment = steady_force[[ROLL, PITCH]] + weight_moment[:Z]
    tilt = np.linalg.norm(np.linalg.solve(stiffness, np.r_[0, moment])[1:])
    if tilt > _GREATEST_TILT:
        x = -steady_force[PITCH] / steady_force[HEAVE]
        y = steady_force[ROLL] / steady_force[HEAVE]
        warn(
            f"The centre of gravity is not in line with the centre of buoyancy, at x = {x:z.2f} m "
            f"and y = {y:z.2f} m. The hull would tilt by about {np.degrees(tilt):.0f}°, but is "
            "solved upright. Check the centre of gravity, which is measured from the origin."
        )
