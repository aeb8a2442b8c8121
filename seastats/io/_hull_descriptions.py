"""Descriptions of hulls: the TOML files that users write, and the meshes that those name."""

import contextlib
import os
import tomllib
from collections.abc import Callable, Mapping
from dataclasses import MISSING, asdict, fields
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from seastats._checks import Array, finite, size
from seastats._errors import InputError, unknown
from seastats._text import read_text
from seastats.hydro import Column, Hull, Platform, Pontoon
from seastats.io._meshes import read_mesh

_Described = TypeVar("_Described", Platform, Hull, Column, Pontoon)

_MAX_BYTES = 100_000
# The no-break space, the minus sign and the curly quotes of typeset text, and their plain forms.
_TYPESET_SIGNS = str.maketrans("\u00a0\u2212\u201c\u201d", ' -""')
# A file with one of these names describes a Hull, and any other a Platform.
_SHAPES = ("columns", "pontoons", "mesh")
# The names whose values are lists of numbers, or lists of those.
_LISTS = ("start", "end", "radii_of_gyration", "mass_matrix", "damping_matrix", "stiffness_matrix")


def read_platform(file: str | os.PathLike[str]) -> Platform | Hull:
    """Read the description of a platform from a TOML file.

    Parameters
    ----------
    file : path
        A TOML file in SI units. With ``columns``, ``pontoons`` or ``mesh``, its names are the
        arguments of :class:`~seastats.hydro.Hull`, and otherwise of
        :class:`~seastats.hydro.Platform`. ``mesh`` names a file that Capytaine reads, from the TOML
        file's folder. Its coordinates are multiplied by ``mesh_scale``, and then moved by
        ``mesh_shift``, [x, y, z] in metres, if those are given. What is then above z = 0, the
        still water level, is cut off.

    Returns
    -------
    seastats.hydro.Platform or seastats.hydro.Hull
        The platform, for :func:`~seastats.hydro.solve_hull`.

    Examples
    --------
    >>> from seastats.compendium import data_path
    >>> read_platform(data_path("hulls/tlp.toml")).column_spacing
    61.0
    >>> len(read_platform(data_path("hulls/volturnus.toml")).pontoons)
    3
    """
    path = Path(file).expanduser()
    given = _read_toml(path)

    scale = given.pop("mesh_scale", None) if "mesh" in given else None
    shift = given.pop("mesh_shift", [0, 0, 0]) if "mesh" in given else None

    def mesh_named(name: object) -> Array:
        if not isinstance(name, str):
            raise InputError('mesh must be the name of a file, as in mesh = "hull.gdf".')
        if not name.isprintable():
            raise InputError(f"mesh is read as {name!r}. Write / between the folders of its path.")
        # A file that was written on Windows may have backslashes between its folders.
        mesh_path = path.parent / Path(name.replace("\\", "/")).expanduser()
        return read_mesh(mesh_path, _checked_scale(scale), _checked_shift(shift))

    try:
        return from_description(given, mesh_named)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _read_toml(path: Path) -> dict[str, Any]:
    """Parse a TOML file, which may have been copied from a page or a report."""
    text = read_text(path, _MAX_BYTES)
    with contextlib.suppress(tomllib.TOMLDecodeError, RecursionError):
        return tomllib.loads(text)
    try:
        return tomllib.loads(text.translate(_TYPESET_SIGNS))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        remedy = "Write one 'name = number' to a line"
        if "\\" in text:
            remedy += ", and / between the folders of a path"
        raise InputError(f"{path}: {error}. {remedy}.") from None


def _checked_scale(scale: Any) -> float | None:
    if scale is None:
        return None
    if type(scale) not in (int, float):
        raise InputError(f"mesh_scale must be a plain number, such as 0.001; got {scale!r:.60}.")
    return size("mesh_scale", scale)


def _checked_shift(shift: Any) -> Array:
    if not _is_numeric(shift) or finite("mesh_shift", shift).shape != (3,):
        raise InputError(f"mesh_shift must be [x, y, z] in metres; got {shift!r:.60}.")
    return finite("mesh_shift", shift)


def description_of(platform: Platform | Hull) -> dict[str, Any]:
    """Describe a hull in plain numbers and lists. A mesh is only marked, by True."""
    described = asdict(platform)
    if isinstance(platform, Platform):
        return described
    if platform.mesh is not None:
        described["mesh"] = True
    return {
        name: value.tolist() if isinstance(value, np.ndarray) else value
        for name, value in described.items()
    }


def from_description(
    given: Mapping[str, Any], mesh_named: Callable[[object], Array]
) -> Platform | Hull:
    """Build what a TOML file or `description_of` describes. `mesh_named` finds its mesh."""
    plain = {name: value for name, value in given.items() if value is not None}
    if not any(name in plain for name in _SHAPES):
        return _built(Platform, plain)

    parts: dict[str, Any] = {
        "columns": _members(Column, plain.pop("columns", [])),
        "pontoons": _members(Pontoon, plain.pop("pontoons", [])),
        "points": plain.pop("points", {}),
    }
    points = parts["points"]
    if not isinstance(points, dict) or not all(map(_is_numeric, points.values())):
        raise InputError("Give points as a table, with lines such as bow = [-40, 0].")
    if "mesh" in plain:
        parts["mesh"] = mesh_named(plain.pop("mesh"))
    return _built(Hull, plain, **parts)


def _members(kind: type[_Described], tables: object) -> list[_Described]:
    """Build each column or pontoon, and say in an error which one it is."""
    name = kind.__name__.lower()
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise InputError(f"Give each {name} as a table of its own, under [[{name}s]].")
    members = []
    for number, table in enumerate(tables, start=1):
        try:
            members.append(_built(kind, table))
        except InputError as error:
            raise InputError(f"In {name} {number}: {error}") from None
    return members


def _is_numeric(value: object) -> bool:
    """Say whether a value is a number, or lists of nothing else. True is not a number."""
    if isinstance(value, list):
        return all(map(_is_numeric, value))
    return type(value) in (int, float)


def _built(kind: type[_Described], given: Mapping[str, Any], **parts: Any) -> _Described:
    """Check the names and the types of some numbers, and build a class from them and `parts`."""
    is_needed = {
        each.name: each.default is MISSING and each.default_factory is MISSING
        for each in fields(kind)
    }
    for name, value in given.items():
        if name not in is_needed:
            raise unknown("name", name, is_needed)
        is_list = name in _LISTS or (kind is Hull and name == "centre_of_gravity")
        if not _is_numeric(value) or isinstance(value, list) != is_list:
            form = "a list of plain numbers" if is_list else "a plain number"
            raise InputError(f"{name} must be {form} in SI units; got {value!r:.60}.")
    missing = [name for name, needed in is_needed.items() if needed and name not in given]
    if missing:
        raise InputError(f"Give {', '.join(missing)} too.")
    return kind(**given, **parts)
