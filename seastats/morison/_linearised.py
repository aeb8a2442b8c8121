"""The tower's response in the frequency domain, with the drag made linear."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from seastats._checks import Array, ComplexArray, settle
from seastats._errors import InputError
from seastats.morison._loading import NODES, Current, check_displacement, check_sea, water_column
from seastats.morison._tower import Tower
from seastats.waves import Spectrum


@dataclass(frozen=True, eq=False)
class LinearResponse:
    """The deck's displacement, as a Gaussian process.

    Attributes
    ----------
    mean : float
        (m).
    spectrum : Spectrum
        Of the displacement about its mean (m² s/rad).
    transfer : numpy.ndarray
        From the elevation to the displacement, at ``spectrum.omega`` (complex, m per m).
    damping : float
        The hydrodynamic damping ratio that stands for the drag. It is about twice the mean of
        a :class:`Response`'s, since the slope of :math:`|v|v` is :math:`2|v|`.
    """

    mean: float
    spectrum: Spectrum
    transfer: ComplexArray
    damping: float

    def __post_init__(self) -> None:
        settle(self, transfer=np.array(self.transfer))

    @property
    def variance(self) -> float:
        """(m²)."""
        return self.spectrum.variance


def _gaussian_drag(mean: Array, std: Array) -> tuple[Array, Array]:
    """The mean of |v|v and of its slope 2|v|, for a normal v."""
    std = np.maximum(std, 1e-12)
    ratio = mean / std
    sign, bell = special.erf(ratio / np.sqrt(2)), np.sqrt(2 / np.pi) * np.exp(-(ratio**2) / 2)
    return (mean**2 + std**2) * sign + mean * std * bell, 2 * (mean * sign + std * bell)


def linearised_response(
    tower: Tower,
    sea: Spectrum,
    *,
    current: Current = 0.0,
    relative_velocity: bool = True,
    nodes: int = NODES,
) -> LinearResponse:
    r"""Statistical linearisation: at each depth, the straight line that best fits the drag.

    For a Gaussian :math:`v` that line has the slope :math:`2\,\mathrm{E}|v|`, which depends on the
    response, so it is iterated. What the line leaves out has energy at three times the waves'
    frequency. A tower that resonates there moves more than this says, and so do its extremes.

    The arguments are those of :func:`simulate_response`.

    Examples
    --------
    >>> from seastats.waves import jonswap
    >>> tower = Tower(height=60, diameter=3, wall_thickness=0.04, deck_mass=2e5, water_depth=40)
    >>> round(linearised_response(tower, jonswap(6, 10)).variance ** 0.5, 1)
    0.1
    """
    if not isinstance(sea, Spectrum):
        raise InputError(f"sea must be a Spectrum; got {type(sea).__name__}.")
    if not tower.damping_ratio and not (relative_velocity and tower.drag_coefficient):
        raise InputError("With no damping the variance is infinite. Give a damping_ratio.")
    column = water_column(tower, current, nodes)
    check_sea(tower, sea.hm0, sea.tm01)
    # The resonance may be far narrower than the steps of the sea's own table.
    width = max(tower.damping_ratio, 1e-5)
    near = tower.natural_frequency * np.exp(
        width * np.sinh(np.linspace(-1, 1, 1601) * np.arcsinh(3 / width))
    )
    omega = np.union1d(sea.omega, near[(near > sea.omega[0]) & (near < sea.omega[-1])])
    density, velocity, shape = sea(omega), column.velocity(omega), tower.shape(column.z)
    arms = column.weights * shape
    inertia = 1j * omega * tower._inertia_per_metre * (arms @ velocity)

    def spread(flow: Array | ComplexArray) -> Array:
        return np.sqrt(np.trapezoid(np.abs(flow) ** 2 * density, omega))

    std = spread(velocity)
    for _ in range(500):
        steady, slope = (
            tower._drag_per_metre * arms * x for x in _gaussian_drag(column.current, std)
        )
        damping = float(slope @ shape) / tower._critical_damping if relative_velocity else 0.0
        friction = (tower.damping_ratio + damping) * tower._critical_damping
        impedance = tower.stiffness - tower.total_mass * omega**2 + 1j * omega * friction
        transfer = (slope @ velocity + inertia) / impedance
        found = spread(velocity - relative_velocity * np.outer(shape, 1j * omega * transfer))
        if np.max(np.abs(found - std)) <= 1e-9 * std.max():
            break
        std = (std + found) / 2
    else:
        raise InputError("The linearisation does not settle. Use simulate_ensemble for this case.")
    spectrum = Spectrum(omega, np.abs(transfer) ** 2 * density)
    mean = float(steady.sum()) / tower.stiffness
    check_displacement(tower, spectrum.variance + mean**2)
    return LinearResponse(mean, spectrum, transfer, damping)
