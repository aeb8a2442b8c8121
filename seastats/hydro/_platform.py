"""A platform of circular columns: its dimensions, mass and moorings."""

from dataclasses import dataclass, fields

import numpy as np

from seastats._checks import Array, not_negative, number, settle, size
from seastats._errors import InputError
from seastats.constants import SEAWATER_DENSITY
from seastats.hydro._matrices import pontoon_volume, stiffness_matrix, waterplane_area

_OPTIONAL = ("mass", "centre_of_gravity", "radius_of_gyration", "fairlead_depth")
_POSITIVE = ("column_diameter", "draft", "water_depth", "mass", "radius_of_gyration")

# The shapes that the panel method can mesh. The free surface needs room between the columns.
_LEAST_SPACING = 1.3  # diameters
# At 0.71 diameters, the two pontoons that meet a column would touch each other.
_WIDEST_PONTOON = 0.68  # diameters
_TALLEST_PONTOON = 0.8  # draughts
_ROUNDING = 1e-9

# The mass over the displaced mass. A lighter platform has probably been given in tonnes.
_LEAST_MASS_RATIO = 0.2
_GREATEST_MASS_RATIO = 1.01

# How far the points P1 and P4 of Nam's thesis are in front of their columns (m).
GAP_TO_COLUMN = 0.5


def check_mass(mass: float, displacement: float, greatest_ratio: float) -> None:
    """Refuse a mass (kg) that would sink a hull of this displacement (kg), or is far too small."""
    if not _LEAST_MASS_RATIO < mass / displacement < greatest_ratio:
        raise InputError(
            f"The hull displaces {displacement:.4g} kg, and its mass is {mass:.4g} kg. Give the "
            f"mass in kg, between {_LEAST_MASS_RATIO:.0%} and 100% of the displacement."
        )


@dataclass(frozen=True, kw_only=True)
class Platform:
    r"""A platform stands on four columns at the corners of a square, or on one column alone.

    The origin is its centre, on the still water level, and the sides of the square are parallel to
    the axes. It is the same in sway and roll as in surge and pitch. :class:`Hull` has other shapes.

    Parameters
    ----------
    column_diameter : float
        The diameter of each column (m).
    column_spacing : float
        The distance from centre to centre (m), at least 1.3 diameters. Zero means a single column.
    draft : float
        The draught, from the still water level down to the keel (m).
    pontoon_width, pontoon_height : float
        The cross-section of a ring of four rectangular pontoons, flush with the keel (m). They may
        be up to 0.68 diameters wide and 0.8 draughts high. The default is no pontoons.
    water_depth : float
        The depth of the sea (m). See :func:`solve_hull` for what depends on it.
    mass : float, optional
        The platform's mass (kg). The moorings pull down with the buoyancy that the weight leaves
        over. Without a mass the platform is held fixed.
    centre_of_gravity : float, optional
        The height of the centre of gravity above the still water level (m). A mass needs it.
    radius_of_gyration : float, optional
        The radius of gyration about any axis through that centre (m). A mass needs it.
    surge_stiffness, heave_stiffness : float
        The stiffness of all the moorings together, which act at the columns (N/m).
    fairlead_depth : float, optional
        The depth at which the moorings act (m). The default is the keel.
    damping_ratio : float
        The viscous damping in heave, roll and pitch, as a fraction of the critical damping.
    surge_damping_ratio : float
        The viscous damping in surge, sway and yaw, as a fraction of the critical damping.

    Notes
    -----
    The stiffness in heave and in pitch about the origin is

    .. math::

        K_{33} &= \rho g A_w + K_z, \\
        K_{55} &= \rho g (I_w + V_0 z_B) - m_0 g z_G + (\rho V_0 - m_0) g d_f
        + K_x d_f^2 + \tfrac14 K_z s_c^2 .

    The waterplane has the area :math:`A_w` and the second moment :math:`I_w`. The displaced volume
    :math:`V_0` has its centre at the height :math:`z_B`, and the mass :math:`m_0` at :math:`z_G`.
    The moorings have the stiffnesses :math:`K_x` and :math:`K_z` and act at the depth :math:`d_f`.
    The columns are :math:`s_c` apart.

    This holds for small motions, with moorings that are linear springs. A platform that is not
    stable in pitch is refused.

    References
    ----------
    :doc:`/book/second-order` gives the mass and stiffness matrices in "The first-order problem".

    Examples
    --------
    >>> platform = Platform(column_diameter=20, column_spacing=60, draft=30)
    >>> round(platform.volume), platform.points["P4"]
    (37699, (19.5, 30.0))
    """

    column_diameter: float
    column_spacing: float
    draft: float
    pontoon_width: float = 0.0
    pontoon_height: float = 0.0
    water_depth: float = np.inf
    mass: float | None = None
    centre_of_gravity: float | None = None
    radius_of_gyration: float | None = None
    surge_stiffness: float = 0.0
    heave_stiffness: float = 0.0
    fairlead_depth: float | None = None
    damping_ratio: float = 0.05
    surge_damping_ratio: float = 0.15

    def __post_init__(self) -> None:
        for field in fields(self):
            self._check_number(field.name)
        self._check_shape()
        if self.mass is not None:
            self._check_equilibrium(self.mass)

    def _check_number(self, name: str) -> None:
        """Check the sign of one argument, and store it as a float."""
        value = getattr(self, name)
        if value is None and name in _OPTIONAL:
            return
        if name == "water_depth" and value == np.inf:
            return
        settle(self, **{name: number(name, value)})
        if name in _POSITIVE:
            size(name, value)
        elif name != "centre_of_gravity":
            not_negative(name, value)

    def _check_shape(self) -> None:
        """Refuse dimensions that cannot be meshed."""
        least_spacing = _LEAST_SPACING * self.column_diameter
        if 0 < self.column_spacing < least_spacing:
            raise InputError(
                f"column_spacing runs from centre to centre, and must be {_LEAST_SPACING} "
                f"diameters or more, {least_spacing:g} m; got {self.column_spacing:g}."
            )
        if self.draft >= self.water_depth:
            raise InputError(f"A draft of {self.draft:g} m needs more water_depth than that.")
        if not self.pontoon_width and not self.pontoon_height:
            return
        widest = _WIDEST_PONTOON * self.column_diameter * (1 + _ROUNDING)
        width_fits = 0 < self.pontoon_width <= widest
        height_fits = 0 < self.pontoon_height <= _TALLEST_PONTOON * self.draft
        if not (width_fits and height_fits and self.column_spacing):
            raise InputError(
                f"Pontoons need four columns, a pontoon_width of up to {_WIDEST_PONTOON} diameters "
                f"and a pontoon_height of up to {_TALLEST_PONTOON} drafts. For no pontoons, leave "
                "both out."
            )

    def _check_equilibrium(self, mass: float) -> None:
        """Refuse a platform that would sink, drift away or capsize."""
        if self.centre_of_gravity is None or self.radius_of_gyration is None:
            raise InputError("With a mass, give centre_of_gravity and radius_of_gyration too.")
        check_mass(mass, SEAWATER_DENSITY * self.volume, _GREATEST_MASS_RATIO)
        if not self.surge_stiffness:
            raise InputError(
                "With no surge_stiffness, the mean drift force would carry the platform away. "
                "Give the stiffness of its moorings."
            )
        if np.linalg.eigvalsh(stiffness_matrix(self)).min() <= 0:
            raise InputError("The platform is not stable in pitch. Lower its centre_of_gravity.")

    @property
    def columns(self) -> Array:
        """This array holds the x and y (m) of each column's centre, with shape (columns, 2)."""
        if not self.column_spacing:
            return np.zeros((1, 2))
        corners = np.array([[1, 1], [-1, 1], [1, -1], [-1, -1]])
        return corners * (self.column_spacing / 2)

    @property
    def points(self) -> dict[str, tuple[float, float]]:
        """These are the x and y (m) of the points P1 to P5 of Nam's thesis.

        P1 and P4 are 0.5 m in front of a fore and a rear column, P2 and P5 are over the middle of
        the fore and the rear pontoon, and P3 is the centre. A single column has only P1.
        """
        half_spacing = self.column_spacing / 2
        from_axis = self.column_diameter / 2 + GAP_TO_COLUMN
        foremost = (-half_spacing - from_axis, half_spacing)
        if not self.column_spacing:
            return {"P1": foremost}
        return {
            "P1": foremost,
            "P2": (-half_spacing, 0.0),
            "P3": (0.0, 0.0),
            "P4": (half_spacing - from_axis, half_spacing),
            "P5": (half_spacing, 0.0),
        }

    @property
    def volume(self) -> float:
        """This is the volume (m³) that the columns and pontoons displace."""
        return waterplane_area(self) * self.draft + pontoon_volume(self)
