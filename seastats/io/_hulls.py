"""Solved hulls in netCDF.

Version 1 of the format has surge, heave and pitch in waves along x, and whole QTFs. Version 2 has
any modes and heading, and only the lower triangle of each QTF, row by row.
"""

import io
import json
import os
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from seastats._checks import number
from seastats._errors import InputError, unknown
from seastats._paths import DATA
from seastats._whole_files import write_new
from seastats.hydro import Hull, HullSolution
from seastats.io._hull_descriptions import description_of, from_description

TITLE = "seastats hull solution"
FORMAT_VERSION = 2
# The headings (degrees) at which each platform is stored, and the platforms that have a deck's map.
STORED_HEADINGS = {"tlp": (0, 45), "semi": (0, 45), "volturnus": (0,)}
WITH_DECK = ("tlp", "semi")
_MAX_BYTES = 500_000_000
_VERSION_1_MODES = '["surge", "heave", "pitch"]'


class _Layout(NamedTuple):
    """How one array of a solution is stored. Complex values have one more dimension, `part`."""

    dimensions: tuple[str, ...]
    units: str
    is_complex: bool = True
    is_optional: bool = False


_VARIABLES = {
    "omega": _Layout(("omega",), "rad/s", is_complex=False),
    "force": _Layout(("omega", "field", "mode"), "N or N m, per m or rad"),
    "elevation": _Layout(("omega", "field", "point"), "m, per m or rad"),
    "pair_omega": _Layout(("pair_omega",), "rad/s", is_complex=False),
    "pair_elevation": _Layout(("moving", "kind", "point", "pair"), "1/m"),
    "pair_force": _Layout(("moving", "kind", "mode", "pair"), "N or N m, per m2"),
    "slope": _Layout(("point", "pair_omega"), "1/m"),
    "cross_slope": _Layout(("point", "pair_omega"), "1/m", is_optional=True),
    "pair_scattered": _Layout(
        ("forcing", "moving", "kind", "point", "pair"), "1/m", is_optional=True
    ),
    "buoyancy": _Layout(
        ("mode", "other_mode"), "N or N m, per m or rad", is_complex=False, is_optional=True
    ),
}


def _whole_qtfs(triangles: np.ndarray, frequencies: int) -> np.ndarray:
    """Fill in QTFs of shape (..., kind, places, pairs): a sum symmetric, a difference Hermitian."""
    rows, columns = np.tril_indices(frequencies)
    whole = np.zeros((*triangles.shape[:-1], frequencies, frequencies), complex)
    whole[..., columns, rows] = triangles
    differences = whole[..., 1, :, :, :]
    np.conj(differences, out=differences)
    whole[..., rows, columns] = triangles
    return whole


def _add_variable(dataset: Any, name: str, values: np.ndarray, layout: _Layout) -> None:
    """Store one array, and the dimensions that are new with it."""
    dimensions = layout.dimensions
    if dimensions[-1] == "pair":
        rows, columns = np.tril_indices(values.shape[-1])
        values = values[..., rows, columns]
    if layout.is_complex:
        values = np.stack([values.real, values.imag], axis=-1).astype("f4")
        dimensions = (*dimensions, "part")
    for dimension, length in zip(dimensions, values.shape, strict=True):
        if dimension not in dataset.dimensions:
            dataset.createDimension(dimension, length)
    variable = dataset.createVariable(name, values.dtype, dimensions)
    variable[:] = values
    variable.units = layout.units


def hull_solution_bytes(solution: HullSolution) -> bytes:
    """Give the content of the netCDF file that stores a solved hull."""
    from scipy.io import netcdf_file

    platform = solution.platform
    buffer = io.BytesIO()
    with netcdf_file(buffer, "w") as dataset:
        dataset.title = TITLE
        dataset.format_version = FORMAT_VERSION
        dataset.convention = "Time factor exp(+i omega t). See seastats.hydro.HullSolution."
        dataset.platform = json.dumps(description_of(platform))
        dataset.points = json.dumps(dict(solution.points))
        dataset.modes = json.dumps(solution.modes)
        dataset.panels = solution.panels
        dataset.heading_deg = np.float64(solution.heading_deg)
        for name, layout in _VARIABLES.items():
            values = getattr(solution, name)
            if values is not None and values.size:
                _add_variable(dataset, name, values, layout)
        if isinstance(platform, Hull) and platform.mesh is not None:
            layout = _Layout(("panel", "corner", "axis"), "m", is_complex=False)
            _add_variable(dataset, "mesh", platform.mesh, layout)
        dataset.flush()
        return buffer.getvalue()


def _solution_in(dataset: Any) -> HullSolution:
    """Build the solution from an open file of either version."""
    tables = {name: each[:].astype(float) for name, each in dataset.variables.items()}
    platform = from_description(json.loads(dataset.platform), lambda _: tables["mesh"])
    points = {name: (x, y) for name, (x, y) in json.loads(dataset.points).items()}
    modes = tuple(json.loads(getattr(dataset, "modes", _VERSION_1_MODES)))
    paired = len(tables.get("pair_omega", ()))
    is_whole = dataset.format_version == 1
    sizes = {
        "omega": len(tables["omega"]),
        "point": len(points),
        "field": 1 + len(modes),
        "mode": len(modes),
        "other_mode": len(modes),
        "pair_omega": paired,
        "pair": paired**2 if is_whole else paired * (paired + 1) // 2,
    }
    sizes |= dict.fromkeys(["moving", "kind", "forcing"], 2)

    arrays: dict[str, Any] = {}
    for name, layout in _VARIABLES.items():
        if layout.is_optional and name not in tables:
            continue
        shape = [sizes[each] for each in layout.dimensions]
        values = tables[name] if all(shape) else np.zeros(0)
        if not np.isfinite(values).all():
            raise ValueError(f"{name} is not finite")
        if layout.is_complex:
            values = values.view(complex)  # This joins the dimension `part`.
        if layout.dimensions[-1] != "pair":
            arrays[name] = values.reshape(shape)
        elif is_whole:
            arrays[name] = values.reshape(*shape[:-1], paired, paired)
        else:
            arrays[name] = _whole_qtfs(values.reshape(shape), paired)
    heading_deg = float(getattr(dataset, "heading_deg", 0))
    panels = int(dataset.panels)
    return HullSolution(platform, points, panels, heading_deg=heading_deg, modes=modes, **arrays)


def write_hull_solution(solution: HullSolution, file: str | os.PathLike[str]) -> None:
    """Store a solved hull as netCDF, in single precision. An existing file is an error.

    Parameters
    ----------
    solution : seastats.hydro.HullSolution
        The result of :func:`~seastats.hydro.solve_hull`.
    file : path
        The file to write, which :func:`read_hull_solution` can read.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_hull_solution(load_hull("tlp"), f"{folder}/copy.nc")
    ...     read_hull_solution(f"{folder}/copy.nc").platform.draft
    31.42
    """
    write_new(Path(file).expanduser(), hull_solution_bytes(solution))


def read_hull_solution(file: str | os.PathLike[str]) -> HullSolution:
    """Read what ``seastats hull`` or :func:`write_hull_solution` has stored.

    Parameters
    ----------
    file : path
        The netCDF file of a solved hull.

    Returns
    -------
    seastats.hydro.HullSolution
        The solution, to the single precision in which it was stored.

    Examples
    --------
    >>> from seastats.compendium import data_path
    >>> list(read_hull_solution(data_path("hulls/tlp.nc")).points)
    ['P1', 'P2', 'P3', 'P4', 'P5']
    """
    from scipy.io import netcdf_file

    path = Path(file).expanduser()
    try:
        if path.stat().st_size > _MAX_BYTES:
            raise InputError(f"{path} is over {_MAX_BYTES // 10**6} MB, so it is no solved hull.")
        with netcdf_file(io.BytesIO(path.read_bytes()), mmap=False) as dataset:
            if dataset.format_version > FORMAT_VERSION:
                raise InputError(f"{path} is from a later seastats. Upgrade to read it.")
            return _solution_in(dataset)
    except InputError:
        raise
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check its name.") from None
    except (ValueError, TypeError, LookupError, AttributeError, OverflowError, MemoryError):
        raise InputError(
            f"{path} is not a hull that seastats has solved, or it is cut off. Make it again with "
            "'seastats hull'."
        ) from None


def stored_path(platform: str, heading_deg: float, deck: bool) -> Path:
    """Name the file of a solution that comes with the package."""
    heading = f"-{heading_deg:g}" if heading_deg else ""
    return DATA / "hulls" / f"{platform}{heading}{'-deck' if deck else ''}.nc"


def load_hull(platform: str, *, heading_deg: float = 0.0, deck: bool = False) -> HullSolution:
    """Load a solution that comes with the package.

    Parameters
    ----------
    platform : {"tlp", "semi", "volturnus"}
        The tension leg platform or the semi-submersible of Nam's thesis, or the floating wind
        turbine's platform VolturnUS-S.
    heading_deg : float
        The direction in which the waves travel: 0, or also 45 for the first two platforms.
    deck : bool
        Whether to load the points of :func:`~seastats.hydro.deck_points`, for a map of the air gap
        under one of the first two. Such a solution is stored without the
        :meth:`~seastats.hydro.HullSolution.elevation_parts`.

    Returns
    -------
    seastats.hydro.HullSolution
        The solution. Loading it does not need the extra ``hydro``.

    Examples
    --------
    >>> list(load_hull("tlp").points)
    ['P1', 'P2', 'P3', 'P4', 'P5']
    >>> surge = load_hull("volturnus").wave_force("surge")
    >>> print(f"{abs(surge.linear_at(0.6)) / 1e6:.0f} MN/m")
    5 MN/m
    """
    if platform not in STORED_HEADINGS:
        raise unknown("platform", platform, STORED_HEADINGS)
    source = DATA / "hulls" / f"{platform}.toml"
    remedy = f'Solve it with: seastats hull "{source}" --out FILE.nc'
    heading_deg = number("heading_deg", heading_deg)
    if heading_deg % 360 not in STORED_HEADINGS[platform]:
        stored = " and ".join(f"{each}°" for each in STORED_HEADINGS[platform])
        by_symmetry = "load_deck gives the elevations at any multiple of 45°, by symmetry. "
        raise InputError(
            f"The platform {platform} is stored for waves at {stored}, and not {heading_deg:g}°. "
            f"{by_symmetry if platform in WITH_DECK else ''}{remedy} --heading {heading_deg:g}"
        )
    if deck and platform not in WITH_DECK:
        raise InputError(f"The platform {platform} is stored without a deck. {remedy} --deck")
    return read_hull_solution(stored_path(platform, heading_deg % 360, deck))
