"""One or many files, as a user names them."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TypeAlias

from seastats._errors import InputError
from seastats._text import matching_files

Files: TypeAlias = str | os.PathLike[str] | Sequence[str | os.PathLike[str]]


def as_paths(files: Files) -> list[Path]:
    named = [files] if isinstance(files, str | os.PathLike) else files
    if not len(named):
        raise InputError("files is empty. Give at least one file.")
    # A name that matches nothing is kept, so that the reader says what is wrong with it.
    return [path for each in named for path in matching_files(each) or [Path(each).expanduser()]]
