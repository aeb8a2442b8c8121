"""A hull of any shape, with its mass, damping and moorings in six degrees of freedom."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from seastats._checks import Array, finite, positive, settle, size
from seastats._errors import InputError
from seastats.hydro._indices import MODES, ROTATION, TRANSLATION, Z
from seastats.hydro._members import Column, Pontoon, position

_MATRICES = ("mass_matrix", "damping_matrix", "stiffness_matrix")
_MOST_MEMBERS = 100
# Matrices are often printed with three digits, so they are symmetric only to this fraction.
_PRINTED_PRECISION = 0.01
# A mesh's corner is on the still water level within this fraction of the draught.
LEVEL_TOLERANCE = 1e-4
# No platform floats deeper than this (m).
_DEEPEST_MESH = 500


@dataclass(frozen=True, kw_only=True, eq=False)
class Hull:
    r"""A hull is any set of columns and pontoons, or a mesh, that moves in six degrees of freedom.

    The origin is on the still water level, and z points upwards. The matrices are about the origin,
    in the order surge, sway, heave, roll, pitch and yaw, and in kg, m, s and rad.

    Parameters
    ----------
    columns : sequence of Column
        The vertical cylinders.
    pontoons : sequence of Pontoon
        The horizontal boxes.
    mesh : array_like, shape (panels, 4, 3) or (panels, 3, 3), optional
        In place of members, the corners (m) of flat panels over the whole wetted hull, up to z = 0.
        Among quadrilaterals, a triangle repeats a corner. It may also be a mesh or a body of
        Capytaine, whose wetted part is taken. :func:`seastats.io.read_platform` reads a file.
    water_depth : float
        The depth of the sea (m). See :func:`solve_hull` for what depends on it.
    mass : float, optional
        The mass (kg). Without it or a `mass_matrix`, the hull is held fixed.
    centre_of_gravity : sequence of float, optional
        Its x, y and z (m). A `mass` needs it.
    radii_of_gyration : sequence of float, optional
        Those in roll, pitch and yaw, about the centre of gravity (m). A `mass` needs them.
    mass_matrix : array_like, shape (6, 6), optional
        In place of those three, the rigid body's mass matrix, without added mass.
    damping_matrix : array_like, shape (6, 6), optional
        The linear damping that stands in for viscosity. The default is none.
    stiffness_matrix : array_like, shape (6, 6), optional
        The stiffness of the moorings alone, as WAMIT's external stiffness. The default is none.
    points : mapping, optional
        The x and y (m) at which the elevation is wanted, by name. The default is one point, P1,
        which is 0.5 m from the waterline at its lowest x.

    Notes
    -----
    The mass :math:`m_0`, with its centre at :math:`\mathbf x_G` and the inertia tensor :math:`I_G`
    about that centre, has the matrix

    .. math::

        M = \begin{pmatrix} m_0 \mathbb 1 & -m_0 [\mathbf x_G] \\
        m_0 [\mathbf x_G] & I_G - m_0 [\mathbf x_G]^2 \end{pmatrix} ,

    where :math:`[\mathbf x]` is the matrix of the cross product with :math:`\mathbf x`. The solver
    adds the stiffness of buoyancy and weight. The hull must be in equilibrium as it is drawn, so
    the moorings carry whatever buoyancy and weight leave over.

    References
    ----------
    :doc:`/book/second-order` gives the terms of all six modes in "Any hull, at any heading".

    Examples
    --------
    >>> spar = Hull(columns=[Column(x=0, y=0, diameter=10, draft=100)])
    >>> spar.draft
    100.0
    """

    columns: Sequence[Column] = ()
    pontoons: Sequence[Pontoon] = ()
    mesh: Array | None = field(default=None, repr=False)
    water_depth: float = np.inf
    mass: float | None = None
    centre_of_gravity: Sequence[float] | None = None
    radii_of_gyration: Sequence[float] | None = None
    mass_matrix: Array | None = None
    damping_matrix: Array | None = None
    stiffness_matrix: Array | None = None
    points: Mapping[str, tuple[float, ...]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        settle(self, columns=tuple(self.columns), pontoons=tuple(self.pontoons))
        if self.mesh is None:
            self._check_members()
        else:
            self._check_mesh(self.mesh)
        if self.water_depth != np.inf:
            settle(self, water_depth=size("water_depth", self.water_depth))
        if self.draft >= self.water_depth:
            raise InputError(f"A draft of {self.draft:g} m needs more water_depth than that.")

        if not isinstance(self.points, Mapping):
            raise InputError("Give points as names with x and y, such as {'bow': (-40, 0)}.")
        points = {name: position(f"The point {name!r}", xy) for name, xy in self.points.items()}
        settle(self, points=points)
        for name in _MATRICES:
            self._check_matrix(name)
        self._check_mass()

    def _check_members(self) -> None:
        """Refuse members that make no hull."""
        are_columns = all(isinstance(each, Column) for each in self.columns)
        are_pontoons = all(isinstance(each, Pontoon) for each in self.pontoons)
        if not (are_columns and are_pontoons):
            raise InputError("Give columns as a list of Column, and pontoons as a list of Pontoon.")
        members: list[Column | Pontoon] = [*self.columns, *self.pontoons]
        if len(members) > _MOST_MEMBERS:
            raise InputError(f"A hull may have {_MOST_MEMBERS} members. Give a mesh instead.")
        if all(member.top_depth > 0 for member in members):
            raise InputError(
                "Give a mesh, or at least one column or box that pierces the surface. The solver "
                "takes no hull that is wholly under water."
            )

    def _check_mesh(self, mesh: Array) -> None:
        """Refuse a mesh that is not one of a wetted hull, and store a copy."""
        if self.columns or self.pontoons:
            raise InputError("Give either a mesh or columns and pontoons, but not both.")
        corners = _corners_of(mesh)
        heights = corners[..., Z]
        if abs(heights.max()) > LEVEL_TOLERANCE * -heights.min():
            raise InputError(
                f"The mesh ends at z = {heights.max():.4g} m. It must cover the wetted hull up to "
                "the still water level, z = 0."
            )
        if -heights.min() > _DEEPEST_MESH:
            raise InputError(
                f"The mesh has a draught of {-heights.min():.5g}, so it is not in metres. Scale "
                "it, as by mesh_scale = 0.001 in a hull's file if it is in millimetres."
            )
        settle(self, mesh=corners)

    def _check_matrix(self, name: str) -> None:
        """Check the shape and the diagonal of one matrix, and store a copy."""
        given = getattr(self, name)
        if given is None:
            return
        matrix = finite(name, given).copy()
        if matrix.shape != (len(MODES), len(MODES)):
            raise InputError(f"{name} must have 6 rows of 6 numbers; got the shape {matrix.shape}.")
        if np.any(np.diag(matrix) < 0):
            raise InputError(f"{name} has a negative number on its diagonal. Check its signs.")
        settle(self, **{name: matrix})

    def _check_mass(self) -> None:
        """Accept the mass in one of its two forms, if it is that of a rigid body."""
        parts = (self.mass, self.centre_of_gravity, self.radii_of_gyration)
        given = [part is not None for part in parts]
        if any(given) and (not all(given) or self.mass_matrix is not None):
            raise InputError(
                "Give mass, centre_of_gravity and radii_of_gyration together, or else give "
                "mass_matrix alone."
            )
        if self.mass is not None:
            radii = position("radii_of_gyration", self.radii_of_gyration, "xyz")
            positive("radii_of_gyration", radii)
            centre = position("centre_of_gravity", self.centre_of_gravity, "xyz")
            mass = size("mass", self.mass)
            settle(self, mass=mass, centre_of_gravity=centre, radii_of_gyration=radii)
        if self.mass_matrix is not None and not _is_rigid_body(self.mass_matrix):
            raise InputError(
                "mass_matrix is not that of a rigid body. It must be symmetric and positive "
                "definite, with the same mass in surge, sway and heave. Leave the added mass out."
            )

    @property
    def draft(self) -> float:
        """This is the greatest depth of the hull under the still water level (m)."""
        if self.mesh is not None:
            return float(-self.mesh[..., Z].min())
        members: list[Column | Pontoon] = [*self.columns, *self.pontoons]
        return max(member.draft for member in members)


def _corners_of(mesh: Any) -> Array:
    """Return the corners of an array of panels or of Capytaine's mesh, as (panels, 4, 3)."""
    if isinstance(mesh, str | os.PathLike):
        raise InputError(
            "mesh must hold the panels, and not name a file. Give capytaine.load_mesh(file), or "
            "name the file in a hull's description, for seastats.io.read_platform."
        )
    if hasattr(mesh, "immersed_part"):
        # A body of Capytaine has a mesh, and a symmetric mesh stores only one side.
        wetted = getattr(mesh, "mesh", mesh).merged().immersed_part()
        mesh = wetted.vertices[wetted.faces]
    corners = finite("mesh", mesh)
    if corners.shape[1:] == (3, 3):
        corners = corners[:, [0, 1, 2, 2]]
    if corners.shape[1:] != (4, 3) or not len(corners):
        raise InputError(f"mesh must have the shape (panels, 4, 3); got {corners.shape}.")
    return corners


def _is_rigid_body(matrix: Array) -> bool:
    """Say whether a mass matrix has the form in the notes of `Hull`, to its printed digits."""
    if np.linalg.eigvalsh(matrix).min() <= 0:
        return False
    scale = np.sqrt(np.diag(matrix))
    scaled = matrix / np.outer(scale, scale)
    coupling = matrix[ROTATION, TRANSLATION]
    deviations = [
        scaled - scaled.T,
        matrix[TRANSLATION, TRANSLATION] / matrix[0, 0] - np.eye(3),
        (coupling + coupling.T) / (scale[0] * scale[ROTATION].max()),
    ]
    return all(np.abs(each).max() < _PRINTED_PRECISION for each in deviations)
