"""Files of panels. Capytaine parses them, once their text is in the plain form that it expects."""

import io
import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from seastats._checks import Array
from seastats._errors import InputError
from seastats._text import read_text
from seastats.constants import GRAVITY

_MAX_BYTES = 50_000_000
# The text formats that Capytaine reads by itself. It gives the others to trimesh or meshio.
_TEXT_FORMATS = ("gdf", "mar", "nemoh", "pnl", "hst")
# Nemoh's meshes are usually named .dat, and start with a 2 and the flag of their symmetry.
_NEMOH_START = re.compile(r"\s*2[ \t]+[01]\s")
_FORTRAN_EXPONENT = re.compile(r"(?<=[\d.])[dD](?=[-+]?\d)")
_LEADING_NUMBERS = re.compile(r"(?:[\s,]*[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?(?![^\s,]))*")

_NUMBERS_PER_PANEL = 12
# A GRAV that is this many times ours is in a unit shorter than the metre. In feet it is 3.3 times.
_OTHER_UNIT = 2


def read_mesh(path: Path, scale: float | None, shift: Array) -> Array:
    """Return the corners (m) of the wetted panels in a mesh file, with shape (panels, 4, 3).

    The file's coordinates are multiplied by `scale`, if that is given, and then `shift` is added.
    """
    try:
        import capytaine
    except ImportError:
        raise InputError(
            "Reading a mesh needs Capytaine. Install this package with its extra, as in "
            "pip install 'path/to/seastats[hydro]'."
        ) from None
    if not path.is_file():
        raise InputError(f"There is no mesh {path}. Give its name from the folder of this file.")
    if path.stat().st_size > _MAX_BYTES:
        raise InputError(f"{path} is over {_MAX_BYTES // 10**6} MB. Make a coarser mesh.")

    source, file_format = _source(path, is_scaled=scale is not None)
    try:
        with _without_logging():
            given = capytaine.load_mesh(source, file_format).merged()
            placed = capytaine.Mesh((scale or 1) * given.vertices + shift, given.faces.tolist())
            wetted = placed.immersed_part()
            corners = np.array(wetted.vertices[wetted.faces], dtype=float)
    # Each format's reader fails in a way of its own, and meshio's by leaving the program.
    except (Exception, SystemExit) as error:
        cause = " ".join(str(error).split(". ")[0].split())
        raise InputError(
            f"Capytaine cannot read the mesh {path}: {cause:.200}. Check that it is whole, and is "
            "a .gdf, .dat or .mar (Nemoh), .pnl, .hst, .stl, .obj or .ply. Other formats need "
            "pip install meshio."
        ) from None
    if not len(corners) or corners[..., 2].min() >= 0:
        raise InputError(
            f"The mesh {path} has nothing under z = 0, the still water level. If its keel is at "
            "z = 0, lower it by its draught, as in mesh_shift = [0, 0, -20]."
        )
    return corners


@contextmanager
def _without_logging() -> Iterator[None]:
    """Keep back Capytaine's opinion of a mesh, since the solver makes checks of its own."""
    logger = logging.getLogger("capytaine")
    level = logger.level
    logger.setLevel(logging.ERROR)
    try:
        yield
    finally:
        logger.setLevel(level)


def _source(path: Path, is_scaled: bool) -> tuple[Any, str]:
    """Return what Capytaine is to read, as a path or as plain text, and the name of its format."""
    file_format = path.suffix.lower().removeprefix(".")
    if file_format not in (*_TEXT_FORMATS, "dat"):
        return path, file_format
    text = _FORTRAN_EXPONENT.sub("E", read_text(path, _MAX_BYTES))
    if file_format == "dat":
        if not _NEMOH_START.match(text):
            return path, file_format
        file_format = "nemoh"
    if file_format == "gdf":
        text = _plain_gdf(path, text, is_scaled)
    elif file_format != "pnl":  # Capytaine finds its way in HAMS's files by counting the lines.
        text = "\n".join(line for line in text.split("\n") if line.strip())
    return io.StringIO(text), file_format


def _numbers_in(line: str) -> list[str]:
    """Return the numbers that start a line. As in Fortran, whatever follows them is a remark."""
    match = _LEADING_NUMBERS.match(line)
    return match.group().replace(",", " ").split() if match else []


def _plain_gdf(path: Path, text: str, is_scaled: bool) -> str:
    """Check WAMIT's low-order geometry, and write it again with one corner to a line."""
    after_title = text.split("\n")[1:]
    rows = [numbers for numbers in map(_numbers_in, after_title) if numbers]
    try:
        units_row, symmetry_row, count_row, *coordinate_rows = rows
        _, gravity = units_row[:2]
        x_flag, y_flag = symmetry_row[:2]
        panels, *rest = count_row
        flags = [int(x_flag), int(y_flag)]
        expected = _NUMBERS_PER_PANEL * int(panels)
    except ValueError:
        raise InputError(
            f"{path} does not start as a GDF file does: with a title, and then the lines "
            "ULEN GRAV, ISX ISY and NPAN."
        ) from None
    # IGDEF follows the number of patches. For zero, the patches are flat panels.
    if rest and float(rest[0]) != 0:
        raise InputError(
            f"{path} has curved patches (IGDEF = {rest[0]}), and not flat panels. Give the "
            "low-order file that WAMIT writes with ILOWGDF = 1."
        )
    if not set(flags) <= {0, 1}:
        raise InputError(f"{path} has ISX ISY = {x_flag} {y_flag}. Each must be 0 or 1.")
    if float(gravity) > _OTHER_UNIT * GRAVITY and not is_scaled:
        raise InputError(
            f"{path} has GRAV = {gravity}, so its lengths are not in metres. Give the length of "
            "its unit, as in mesh_scale = 0.3048 for feet, or 0.001 for millimetres."
        )
    numbers = [number for row in coordinate_rows for number in row]
    if len(numbers) != expected:
        raise InputError(
            f"{path} announces {panels} panels, which need {expected:,} coordinates, but it has "
            f"{len(numbers):,}. Check NPAN, and that the file is whole."
        )
    corners = [" ".join(numbers[start : start + 3]) for start in range(0, expected, 3)]
    return "\n".join(["", f"1 {GRAVITY}", f"{x_flag} {y_flag}", panels, *corners])
