"""Maps of the air gap under a deck."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Circle, PathPatch
from matplotlib.path import Path
from matplotlib.patheffects import withStroke
from matplotlib.ticker import MaxNLocator

from seastats._checks import Array
from seastats._errors import InputError, unknown
from seastats.hydro import Deck, Hull, Platform
from seastats.plots._style import INK, chart

_COLOUR_STEPS = 10
# With fewer points than this, colours between them would be guesses.
_FEWEST_POINTS_TO_FILL = 20
# A corner of a mesh is on the waterline if it is within this fraction of the draught from it.
_ON_WATERLINE = 1e-3
# The areas (pt²) of a dot on the colours and of one alone, and the width (pt) of the star.
_DOT_AREA = 15
_LONE_DOT_AREA = 45
_STAR_WIDTH = 22
_STEEL: dict[str, Any] = {"facecolor": "0.85", "edgecolor": INK, "linewidth": 0.6, "zorder": 2}


def _waterline_loops(mesh: Array, tolerance: float) -> list[Array]:
    """Join the sides of a mesh that lie on the surface into closed loops of x and y (m)."""
    is_on_surface = mesh[..., 2] > -tolerance
    is_lid = is_on_surface.all(axis=1, keepdims=True)
    is_top_side = is_on_surface & np.roll(is_on_surface, -1, axis=1) & ~is_lid
    starts = mesh[is_top_side][:, :2]
    ends = np.roll(mesh, -1, axis=1)[is_top_side][:, :2]

    is_left = np.any(starts != ends, axis=1)
    loops = []
    while is_left.any():
        side = int(np.argmax(is_left))
        loop = [starts[side]]
        while True:
            is_left[side] = False
            loop.append(ends[side])
            gaps = np.where(is_left, np.linalg.norm(starts - ends[side], axis=1), np.inf)
            if np.linalg.norm(loop[-1] - loop[0]) <= gaps.min():
                break
            side = int(np.argmin(gaps))
        loops.append(np.array([*loop, loop[0]]))
    return loops


def _colour_scale(gaps: Array) -> ScalarMappable:
    """Give steps from blue to yellow to the gaps that are left, and reds to the negative ones."""
    levels = np.asarray(MaxNLocator(_COLOUR_STEPS).tick_values(np.nanmin(gaps), np.nanmax(gaps)))
    middles = (levels[:-1] + levels[1:]) / 2
    # Beside other colours the reds are all strong. Alone, they need their range to show a pattern.
    palest = 0.65 if np.any(middles >= 0) else 0.1
    reds = colormaps["Reds"](np.linspace(palest, 0.95, np.sum(middles < 0)))[::-1]
    others = colormaps["viridis"](np.linspace(0.2, 1, np.sum(middles >= 0)))
    norm = BoundaryNorm(levels, len(middles), clip=True)
    return ScalarMappable(norm, ListedColormap(np.vstack([reds, others])))


def _draw_waterline(axes: Axes, platform: Platform | Hull) -> None:
    """Draw the parts of a hull that pierce the surface."""
    if isinstance(platform, Platform):
        for x, y in platform.columns:
            axes.add_patch(Circle((x, y), platform.column_diameter / 2, **_STEEL))
        return
    for column in platform.columns:
        if not column.top_depth:
            axes.add_patch(Circle((column.x, column.y), column.diameter / 2, **_STEEL))
    for pontoon in platform.pontoons:
        if not pontoon.top_depth:
            start, end = complex(*pontoon.start), complex(*pontoon.end)
            across = 0.5j * pontoon.width * (end - start) / abs(end - start)
            corners = np.array([start + across, end + across, end - across, start - across])
            axes.fill(corners.real, corners.imag, **_STEEL)
    if platform.mesh is not None:
        loops = _waterline_loops(platform.mesh, _ON_WATERLINE * platform.draft)
        # The loop round a moonpool runs the other way, so it is left open.
        outline = Path.make_compound_path(*(Path(loop, closed=True) for loop in loops))
        axes.add_patch(PathPatch(outline, **_STEEL))


def _draw_heading(axes: Axes, heading_deg: float) -> None:
    """Draw an arrow that points at the hull from the side from which the waves come."""
    axes.autoscale_view()
    limits = np.array([axes.get_xlim(), axes.get_ylim()])
    centre = limits.mean(axis=1)
    half = np.ptp(limits, axis=1).max() / 2
    direction = np.array([np.cos(np.radians(heading_deg)), np.sin(np.radians(heading_deg))])
    to_edge = half * direction / np.abs(direction).max()
    tip, tail = centre - 0.97 * to_edge, centre - 1.25 * to_edge
    axes.annotate("", tuple(tip), tuple(tail), arrowprops={"arrowstyle": "-|>", "color": INK})
    x_limits, y_limits = centre[:, None] + 1.28 * half * np.array([-1, 1])
    axes.set(xlim=x_limits, ylim=y_limits, aspect=1)


def _draw_gaps(axes: Axes, deck: Deck, gaps: Mapping[str, float], scale: ScalarMappable) -> None:
    """Colour the water by its air gap, and mark the points."""
    # Where two dots overlap, that of the smaller gap is drawn last.
    names = sorted(gaps, key=lambda name: -np.nan_to_num(gaps[name]))
    x, y = np.array([deck.points[name] for name in names]).T
    values = np.array([gaps[name] for name in names])
    is_known = np.isfinite(values)
    known_xy = (x[is_known], y[is_known])
    known_gaps = values[is_known]
    covers_an_area = np.linalg.matrix_rank(np.c_[x - x[0], y - y[0]][is_known]) == 2
    is_filled = is_known.sum() >= _FEWEST_POINTS_TO_FILL and covers_an_area
    if is_filled:
        assert isinstance(scale.norm, BoundaryNorm)
        levels = scale.norm.boundaries
        axes.tricontourf(*known_xy, known_gaps, levels=levels, cmap=scale.cmap, norm=scale.norm)
        if known_gaps.min() < 0 < known_gaps.max():
            axes.tricontour(
                *known_xy, known_gaps, levels=[0], colors="white", linewidths=1, zorder=1.5
            )
    # Each dot has its own colour, which shows the gap beside a wall too.
    area = _DOT_AREA if is_filled else _LONE_DOT_AREA
    colours = scale.to_rgba(known_gaps)
    axes.scatter(*known_xy, area, colours, edgecolors=INK, linewidths=0.5, zorder=3)
    axes.plot(x[~is_known], y[~is_known], "x", color=INK, zorder=3)
    worst = int(np.nanargmin(values))
    # The star is hollow and lies behind its dot, so that it hides no negative gap.
    halo = [withStroke(linewidth=2.2, foreground="white")]
    hollow: dict[str, Any] = {"mfc": "none", "mec": INK, "mew": 0.9, "path_effects": halo}
    axes.plot(x[worst], y[worst], "*", markersize=_STAR_WIDTH, zorder=2.5, **hollow)
    axes.set_title(f"Waves at {deck.heading_deg:g}°: least air gap {values[worst]:z.1f} m")


def air_gap_map(*maps: tuple[Deck, Mapping[str, float]]) -> Figure:
    """Draw the air gap under one or more decks, side by side and on one scale of colours.

    Parameters
    ----------
    *maps : tuple of Deck and mapping
        A deck, and the air gap (m) at some of its points, by name. NaN marks an unknown one.

    Returns
    -------
    matplotlib.figure.Figure
        The plans (m). A negative air gap is red. A star marks the least one, a cross an unknown
        one, and an arrow the waves' direction. Between 20 or more points, the colours are
        interpolated linearly.

    Examples
    --------
    >>> from seastats import io
    >>> figure = air_gap_map((io.load_deck("tlp"), {"P1": 2.0, "P4": -1.5}))
    >>> figure.axes[0].get_title()
    'Waves at 0°: least air gap -1.5 m'
    """
    values = [np.array(list(gaps.values()), float) for _, gaps in maps]
    if not values or not all(np.isfinite(each).any() for each in values):
        raise InputError("A map needs a deck, and the air gap at one or more of its points.")
    for deck, gaps in maps:
        for name in gaps:
            if name not in deck.points:
                raise unknown("point", name, deck.points)
    scale = _colour_scale(np.concatenate(values))
    with chart("The air gap under the deck, seen from above.", 3.6) as figure:
        figure.set_layout_engine("compressed")
        panels = figure.subplots(1, len(maps), squeeze=False)[0]
        for axes, (deck, gaps) in zip(panels, maps, strict=True):
            _draw_gaps(axes, deck, gaps, scale)
            _draw_waterline(axes, deck.platform)
            _draw_heading(axes, deck.heading_deg)
            axes.set(xlabel="$x$ (m)")
            axes.grid(False)
        panels[0].set(ylabel="$y$ (m)")
        figure.colorbar(scale, ax=panels, label="Air gap (m)")
    return figure
