"""What the commands write. Standard output has only results, so that a program can read it."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING

from seastats import DataWarning, InputError, SeastatsWarning
from seastats._errors import with_earlier_warnings
from seastats._whole_files import write_new

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FIGURE_DPI = 150


def say(line: str) -> None:
    """Write a line of progress, a warning or an error to standard error."""
    print(line, file=sys.stderr, flush=True)


@contextmanager
def reporting_warnings(*, at_once: bool = False) -> Iterator[None]:
    """Collect the warnings of a block, and write each once as a plain line when it ends.

    With `at_once`, each is also written when it arises, before the long work that it concerns.
    """
    categories: dict[str, type[Warning]] = {}  # by message

    def collect(warning: Warning | str, category: type[Warning], *_: object) -> None:
        message = str(warning)
        if at_once and message not in categories:
            say(f"Warning: {message}")
        categories.setdefault(message, category)

    with warnings.catch_warnings(action="always", category=SeastatsWarning):
        warnings.showwarning = collect  # type: ignore[assignment]
        try:
            yield
        except InputError as error:
            # What was wrong with the data is often why they cannot be used.
            about_data = [message for message, kind in categories.items() if kind is DataWarning]
            raise InputError(with_earlier_warnings(str(error), about_data)) from None
    for message in categories:
        say(f"Warning: {message}")


def save_figure(figure: "Figure", path: Path) -> None:
    """Write a figure to a new file, in the format that its suffix names."""
    image = BytesIO()
    file_format = path.suffix.removeprefix(".").casefold()
    figure.savefig(image, format=file_format, dpi=_FIGURE_DPI)
    write_new(path, image.getvalue())
