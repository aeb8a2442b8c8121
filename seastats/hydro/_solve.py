"""Solving a platform's hull at every frequency."""

import hashlib
from collections.abc import Callable, Mapping, MutableMapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from seastats._checks import Array, ComplexArray, number, size
from seastats.constants import GRAVITY
from seastats.hydro import _requests
from seastats.hydro._assembly import first_order_solutions, in_head_seas, with_second_order
from seastats.hydro._bound_wave import direction_of
from seastats.hydro._equilibrium import check_equilibrium
from seastats.hydro._hull import Hull
from seastats.hydro._motions import motion_raos
from seastats.hydro._platform import Platform
from seastats.hydro._solution import HullSolution
from seastats.hydro.points import checked_points

if TYPE_CHECKING:
    from seastats.hydro._panel_method.fields import Geometry
    from seastats.hydro._panel_method.pairs import Solved

# Raise it when the panel method's results change, so that no checkpoint of the old one is used.
_METHOD_VERSION = 5
_KEY_DECIMALS = 6
_KEY_LENGTH = 16

# The default number of panels round a column, and the default frequencies (rad/s).
_PANELS = 36
_LOWEST = 0.2
_HIGHEST = 1.25
_STEP = 0.025


def solve_hull(
    platform: Platform | Hull,
    *,
    heading_deg: float = 0.0,
    points: Mapping[str, tuple[float, float]] | None = None,
    panels: int = _PANELS,
    lowest: float = _LOWEST,
    highest: float = _HIGHEST,
    step: float = _STEP,
    radius: float | None = None,
    second_order: bool = True,
    checkpoints: MutableMapping[str, dict[str, ComplexArray]] | None = None,
    progress: Callable[[str], None] | None = None,
) -> HullSolution:
    r"""Solve the diffraction and the radiation of a hull in deep water, to second order.

    It needs the extra ``hydro``, and takes minutes with the default settings.

    Parameters
    ----------
    platform : Platform or Hull
        The hull, and how it is held.
    heading_deg : float
        The direction in which the waves travel (degrees), from +x towards +y.
    points : mapping, optional
        The x and y (m) at which the elevation is wanted, by name. The default is the platform's.
        A column's panels form a polygon, whose corners reach beyond its circle. A point that they
        cover is moved outwards by as much, and the solution's `points` say where it is.
    panels : int
        The number of panels round the widest column at the surface, 12 to 96. All other panels and
        cells scale with them. A box or a mesh counts as a column of its own breadth, up to 20 m. A
        mesh keeps its panels, except that much larger ones are cut, and its top row is made thin.
    lowest, highest : float
        The range of the frequencies that are paired (rad/s). Each is rounded to a multiple of
        `step`, up to 200 steps.
    step : float
        The step of frequency (rad/s). The first order is solved from `step` to twice `highest`.
    radius : float, optional
        The radius at which the free surface ends (m). The default is half the longest wavelength.
    second_order : bool
        Whether to find the QTFs. The first order alone is several times faster.
    checkpoints : mutable mapping, optional
        A store for the work of each frequency, so that another call with it resumes.
    progress : callable, optional
        A function that gets a line of text at the start, and at each frequency.

    Returns
    -------
    HullSolution
        The forces and elevations, from which its methods give RAOs and QTFs.

    Notes
    -----
    The first-order potential :math:`\varphi` is constant on each flat panel :math:`j`, and obeys

    .. math::

        \tfrac12\varphi_j - \sum_l D_{jl} \varphi_l
        = \varphi_I(\mathbf x_j) - \sum_l S_{jl} (\partial_n\varphi)_l ,

    where :math:`\varphi_I` is the incident potential, and :math:`S_{jl}` and :math:`D_{jl}` are the
    integrals of the Green function and of its normal derivative over panel :math:`l`. At second
    order, what the hull adds to the potential at a point, or to its integral in a force, is

    .. math::

        W = \frac1g \int_{S_F} \psi (Q - Q_I) \, dS
        - \int_{S_H} \psi \, \partial_n (\varphi^{(2)} - \varphi_I^{(2)}) \, dS .

    Here :math:`\psi` is an assisting potential, :math:`Q` is the forcing on the free surface
    :math:`S_F`, :math:`S_H` is the hull, and the subscript :math:`I` marks the open sea.

    The method is for potential flow and long-crested waves. Only the bound wave of a difference
    frequency feels the bed. So it warns if the water is shallower than half the longest wavelength,
    and also if a panel is wider than an eighth of the shortest, or a twentieth for the second
    order. To test its convergence, compare the results for two numbers of panels.

    References
    ----------
    :doc:`/book/second-order` derives it in "The method", and :doc:`/book/hull-validation` compares
    it with WAMIT.

    Examples
    --------
    >>> column = Platform(column_diameter=10, column_spacing=0, draft=20)
    >>> coarse = {"panels": 12, "lowest": 0.4, "highest": 0.8, "step": 0.4}
    >>> solution = solve_hull(column, points={"front": (-5.5, 0)}, **coarse)
    >>> abs(solution.wave_elevation("front").linear[:2]).round(1)
    array([1., 1.])
    """
    (solution,) = solve_headings(
        platform,
        [heading_deg],
        points=points,
        panels=panels,
        lowest=lowest,
        highest=highest,
        step=step,
        radius=radius,
        second_order=second_order,
        checkpoints=checkpoints,
        progress=progress,
    )
    return solution


def solve_headings(
    platform: Platform | Hull,
    headings_deg: Sequence[float],
    *,
    points: Mapping[str, tuple[float, float]] | None = None,
    panels: int = _PANELS,
    lowest: float = _LOWEST,
    highest: float = _HIGHEST,
    step: float = _STEP,
    radius: float | None = None,
    second_order: bool = True,
    checkpoints: MutableMapping[str, dict[str, ComplexArray]] | None = None,
    progress: Callable[[str], None] | None = None,
) -> list[HullSolution]:
    """Do what `solve_hull` does for several headings, which share most of the work."""
    # These need Numba and parts of SciPy, which are slow to import. A stored solution does not.
    from seastats.hydro._panel_method.corners import VelocityProducts
    from seastats.hydro._panel_method.fields import Geometry
    from seastats.hydro._panel_method.first_order import PanelMethod
    from seastats.hydro._panel_method.surface import Surface

    headings = [number("heading_deg", heading) for heading in headings_deg]
    first, last = _requests.paired_steps(lowest, highest, step)
    mesh = _requests.mesh_of(platform, panels)
    if isinstance(platform, Hull):  # A Platform has checked its own equilibrium.
        check_equilibrium(platform, mesh.volume, mesh.steady_force, mesh.buoyancy_stiffness)
    named_points = checked_points(platform, mesh, panels, points)
    xy = np.array(list(named_points.values()))
    # The highest sum frequency is twice the highest frequency that is paired.
    omega = step * np.arange(1, 2 * last + 1, dtype=float)
    longest, shortest = 2 * np.pi * GRAVITY / omega[[first - 1, last - 1]] ** 2
    _requests.warn_outside_validity(platform.water_depth, mesh, longest, shortest, second_order)
    _requests.warn_of_shallow_tops(mesh)
    radius = longest / 2 if radius is None else size("radius", radius)

    surface = Surface(mesh, xy, radius, shortest) if second_order else None
    method = PanelMethod(mesh, xy, [direction_of(heading) for heading in headings], surface)
    inputs = [mesh.corners, xy, np.array([_METHOD_VERSION, step, *headings])]
    case = _fingerprint(inputs if surface is None else [*inputs, surface.samples])
    store = {} if checkpoints is None else checkpoints
    report = progress or _ignore
    report(_opening_line(len(mesh.area), len(omega), case, list(store)))

    def solved(n: int) -> dict[str, ComplexArray]:
        """Return the fields at a frequency of `n` steps, from the checkpoints if they have them."""
        fields = store.get(f"{case}-{n}")
        if fields is None:
            report(f"Frequency {n} of {len(omega)}: {step * n:.3f} rad/s")
            fields = store[f"{case}-{n}"] = method.solve(step * n)
        return fields

    solutions = first_order_solutions(platform, mesh, named_points, headings, omega, solved)
    if surface is not None:
        products = VelocityProducts(mesh, *method.unbounded)
        geometry = Geometry(mesh, products, surface, xy, platform.water_depth)
        solutions = _paired(solutions, geometry, range(first, last + 1), solved, report)
    return [in_head_seas(solution) for solution in solutions]


def _opening_line(panels: int, frequencies: int, case: str, stored: Sequence[str]) -> str:
    """Say how large the work is, and how much of it the checkpoints with these keys hold."""
    line = f"Solving {panels:,} panels at {frequencies} frequencies."
    done = len({f"{case}-{n}" for n in range(1, frequencies + 1)}.intersection(stored))
    if done:
        return f"{line} Resuming: an earlier run solved {done} of them."
    if stored:
        return f"{line} Starting anew: the earlier run had other panels, points or settings."
    return line


def _ignore(line: str) -> None:
    """Take a line of progress, and show it nowhere."""


def _paired(
    solutions: Sequence[HullSolution],
    geometry: "Geometry",
    steps: range,
    solved: "Solved",
    progress: Callable[[str], None],
) -> list[HullSolution]:
    """Give the first-order solution of each heading its QTFs, for the hull fixed and moving."""
    from seastats.hydro._panel_method.pairs import Case, pair_tables

    step = float(solutions[0].omega[0])
    pair_omega = solutions[0].omega[np.array(steps) - 1]
    cases = []
    for index, solution in enumerate(solutions):
        direction = direction_of(solution.heading_deg)
        motions = motion_raos(solution, pair_omega)
        cases.append(Case(index, direction, np.zeros_like(motions)))
        if motions.any():
            cases.append(Case(index, direction, motions))
    tables = pair_tables(geometry, cases, step, steps, solved, progress)

    paired = []
    for index, solution in enumerate(solutions):
        own = [table for case, table in zip(cases, tables, strict=True) if case.heading == index]
        paired.append(with_second_order(solution, pair_omega, fixed=own[0], moving=own[-1]))
    return paired


def _fingerprint(inputs: Sequence[Array]) -> str:
    """Name a case by all that its panel equations depend on.

    The mass and the moorings are not part of it, so platforms with the same hull share checkpoints.
    """
    content = b"".join(array.round(_KEY_DECIMALS).tobytes() for array in inputs)
    return hashlib.sha256(content).hexdigest()[:_KEY_LENGTH]
