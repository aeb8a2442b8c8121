"""Solving a hull with its progress on disk, so that an interrupted run resumes."""

import contextlib
import io
import zipfile
from collections.abc import Callable, Iterator, MutableMapping
from pathlib import Path
from typing import Any

import numpy as np

from seastats._checks import ComplexArray
from seastats._errors import InputError
from seastats._whole_files import check_new, remove_scratch_folders, write_whole
from seastats.hydro import Hull, Platform, solve_hull
from seastats.hydro.points import deck_points, own_points
from seastats.io._hull_descriptions import read_platform
from seastats.io._hulls import write_hull_solution

_SUFFIX = ".checkpoint.npz"


class Checkpoints(MutableMapping[str, dict[str, ComplexArray]]):
    """A mapping that keeps each key in a file of its own. A damaged file counts as missing."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def _path(self, key: str) -> Path:
        return self._folder / f"{key}{_SUFFIX}"

    def __getitem__(self, key: str) -> dict[str, ComplexArray]:
        try:
            content = self._path(key).read_bytes()
            return dict(np.load(io.BytesIO(content)))
        except (OSError, ValueError, EOFError, zipfile.BadZipFile):
            raise KeyError(key) from None

    def __setitem__(self, key: str, arrays: dict[str, ComplexArray]) -> None:
        buffer = io.BytesIO()
        np.savez(buffer, allow_pickle=False, **arrays)
        write_whole(self._path(key), buffer.getvalue())

    def __delitem__(self, key: str) -> None:
        self._path(key).unlink()

    def __iter__(self) -> Iterator[str]:
        return (path.name.removesuffix(_SUFFIX) for path in self._folder.glob(f"*{_SUFFIX}"))

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def discard(self) -> None:
        """Delete every checkpoint, and the folder too if nothing else is in it."""
        for key in list(self):
            del self[key]
        remove_scratch_folders(self._folder)
        with contextlib.suppress(OSError):
            self._folder.rmdir()


def _with_deck(platform: Platform | Hull) -> dict[str, tuple[float, ...]]:
    """Return a platform's own points, and then those of the map under its deck."""
    own, of_map = own_points(platform), deck_points(platform)
    for name in own:
        if name in of_map:
            raise InputError(f"The map under the deck has a point {name} too. Rename yours.")
    return {**own, **of_map}


def solve_to_file(
    file: str, out: Path, progress: Callable[[str], None], *, deck: bool = False, **options: Any
) -> list[str]:
    """Solve the platform in a TOML file and store it as `out`, with checkpoints beside it.

    With `deck`, the points of a map under the deck follow the platform's own. The result
    lists the names of all the points.
    """
    platform = read_platform(file)
    check_new(out)
    if deck:
        options["points"] = _with_deck(platform)
    checkpoints = Checkpoints(out.with_name(f"{out.name}.unfinished"))
    solution = solve_hull(platform, checkpoints=checkpoints, progress=progress, **options)
    write_hull_solution(solution, out)
    checkpoints.discard()
    return list(solution.points)
