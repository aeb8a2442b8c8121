"""The error and the warnings that seastats raises on purpose."""

import difflib
import inspect
import warnings
from collections.abc import Iterable


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and the remedy."""


class SeastatsWarning(UserWarning):
    """Base of all the warnings of seastats."""


class ValidityWarning(SeastatsWarning):
    """A method was used outside the range where it can be trusted."""


class DataWarning(SeastatsWarning):
    """Part of the data was left out, or looks wrong."""


def warn(message: str, category: type[SeastatsWarning] = ValidityWarning) -> None:
    """Warn, and point to the first caller outside seastats."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("seastats."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def unknown(kind: str, name: object, known: Iterable[str]) -> InputError:
    """The error for a name that is not among the known ones, with a guess at the typo."""
    by_folded = {choice.casefold(): choice for choice in known}
    close = difflib.get_close_matches(str(name).casefold(), by_folded, n=1)
    guess = f" Did you mean {by_folded[close[0]]!r}?" if close else ""
    return InputError(
        f"Unknown {kind} {name!r}.{guess} Choose from: {', '.join(by_folded.values())}."
    )
