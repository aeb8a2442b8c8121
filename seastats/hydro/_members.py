"""The columns and pontoons of which a hull is built."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from seastats._checks import finite, not_negative, number, settle, size
from seastats._errors import InputError

# A box or a mesh gets the panels of a column as wide as itself, up to this diameter (m). Beyond
# it, the waves and not the hull decide how small the panels must be.
WIDEST_REFERENCE = 20.0


def position(name: str, value: object, axes: str = "xy") -> tuple[float, ...]:
    """Return `value` as a tuple, if it has one finite number for each of the `axes`."""
    coordinates = finite(name, value)  # type: ignore[arg-type]
    if coordinates.shape != (len(axes),):
        raise InputError(f"{name} must be [{', '.join(axes)}] in metres; got {value!r:.60}.")
    return tuple(coordinates.tolist())


@dataclass(frozen=True, kw_only=True)
class Column:
    r"""A column is a vertical circular cylinder.

    Parameters
    ----------
    x, y : float
        The position of its axis (m).
    diameter : float
        Its diameter (m).
    draft : float
        The depth of its bottom under the still water level (m).
    top_depth : float
        The depth of its top (m). The default of zero is a column that pierces the surface. A
        footing or a heave plate is a second, wider column on the same axis, with a depth here.

    Notes
    -----
    By itself it displaces :math:`\pi D^2 (d - d_t)/4`, with the diameter :math:`D`, the draught
    :math:`d` and the depth of the top :math:`d_t`. Members may overlap: the hull is their union.

    References
    ----------
    :doc:`/book/second-order` shows a hull's file in "Your own platform".

    Examples
    --------
    >>> Column(x=-30, y=0, diameter=24, draft=20, top_depth=14).top_depth
    14.0
    """

    x: float
    y: float
    diameter: float
    draft: float
    top_depth: float = 0.0

    def __post_init__(self) -> None:
        settle(
            self,
            x=number("x", self.x),
            y=number("y", self.y),
            diameter=size("diameter", self.diameter),
            draft=size("draft", self.draft),
            top_depth=number("top_depth", self.top_depth),
        )
        not_negative("top_depth", self.top_depth)
        if self.top_depth >= self.draft:
            raise InputError(
                f"A column's top_depth, {self.top_depth:g} m, must be less than its draft, "
                f"{self.draft:g} m. Both are measured down from the still water level."
            )


@dataclass(frozen=True, kw_only=True)
class Pontoon:
    r"""A pontoon is a horizontal box.

    Parameters
    ----------
    start, end : pair of float
        The x and y (m) of the two ends of its centre line, usually the axes of two columns.
    width, height : float
        Its rectangular cross-section (m). With a height equal to the draught it pierces the
        surface, like a barge.
    draft : float
        The depth of its bottom under the still water level (m).

    Notes
    -----
    Its top is at the depth :math:`d - h`, with the draught :math:`d` and the height :math:`h`.
    Members may overlap: the hull is their union.

    References
    ----------
    :doc:`/book/second-order` shows a hull's file in "Your own platform".

    Examples
    --------
    >>> Pontoon(start=(0, 0), end=(-50, 0), width=12, height=7, draft=20).top_depth
    13.0
    """

    start: tuple[float, ...]
    end: tuple[float, ...]
    width: float
    height: float
    draft: float

    def __post_init__(self) -> None:
        settle(
            self,
            start=position("start", self.start),
            end=position("end", self.end),
            width=size("width", self.width),
            height=size("height", self.height),
            draft=size("draft", self.draft),
        )
        if np.allclose(self.start, self.end):
            raise InputError(f"A pontoon starts and ends at {self.start}. Give it a length.")
        if self.height > self.draft:
            raise InputError(
                f"A pontoon's height, {self.height:g} m, exceeds its draft, {self.draft:g} m. "
                "Give only the height that is under water."
            )

    @property
    def top_depth(self) -> float:
        """This is the depth of its top under the still water level (m)."""
        return self.draft - self.height


def reference_diameter(columns: Sequence[Column], pontoons: Sequence[Pontoon]) -> float:
    """Return the breadth (m) of the widest member at the surface, which sets the panel width."""
    diameters = [column.diameter for column in columns if not column.top_depth]
    for pontoon in pontoons:
        if not pontoon.top_depth:
            length = float(np.linalg.norm(np.subtract(pontoon.end, pontoon.start)))
            diameters.append(min(length, pontoon.width, WIDEST_REFERENCE))
    return max(diameters)


def sides_of(
    column: Column, columns: Sequence[Column], pontoons: Sequence[Pontoon], panels: int
) -> float:
    """Return about how many panels go round one of a hull's `columns`."""
    sides = panels * np.sqrt(column.diameter / reference_diameter(columns, pontoons))
    piercing = [each.diameter for each in columns if not each.top_depth]
    if not piercing:
        return sides
    # The widest column at the surface gets all the `panels`, even beside a wider box.
    fraction_of_widest = min(column.diameter / max(piercing), 1)
    return max(sides, panels * np.sqrt(fraction_of_widest))
