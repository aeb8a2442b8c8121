"""The figures of book/hull-validation.md."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from seastats import plots
from seastats._checks import Array
from seastats.plots._style import BLUE, GREY, INK, ORANGE
from tools.volturnus.causes import place_of_origin
from tools.volturnus.reference import BAND, DRIFT, MODES, RUN, Results, quantities

_FREQUENCY = r"$\omega$ (rad/s)"
# The curves go on to the highest frequency that we pair (rad/s).
_HIGHEST = 1.25
# The radius (m) at which WAMIT's panels on the free surface end.
_PARTITION_RADIUS = 200
# The hull's least and greatest x (m).
_HULL_EXTENT = (-58.0, 32.1)


def _curves(axes: Axes, name: str, mode: str, scale: float, both: Sequence[Results]) -> None:
    """Draw one quantity: ours as lines and WAMIT's as markers."""
    ours, wamit = both
    fine = np.linspace(RUN[0], _HIGHEST, 41)
    coarse = fine[::2]
    line = quantities(ours, mode, fine)[name] * scale
    markers = quantities(wamit, mode, coarse)[name] * scale
    axes.axvspan(BAND[0], BAND[-1], color=GREY, alpha=0.12, linewidth=0)
    axes.plot(fine, line.real, color=BLUE, label="seastats, real part")
    axes.plot(coarse, markers.real, "o", color=BLUE, fillstyle="none", label="WAMIT, real part")
    if name != DRIFT:
        axes.plot(fine, line.imag, "--", color=ORANGE, label="seastats, imaginary part")
        style = {"color": ORANGE, "fillstyle": "none", "label": "WAMIT, imaginary part"}
        axes.plot(coarse, markers.imag, "s", **style)


def first_order(ours: Results, wamit: Results, by_momentum: Mapping[str, Array]) -> Figure:
    """Draw the exciting force, the motion and the mean drift force in each mode."""
    with plots.chart("Our forces and motions as lines, and WAMIT's as markers.", 7.2) as figure:
        grid = figure.subplots(3, 3, sharex=True)
        for column, mode in zip(grid.T, MODES, strict=True):
            is_moment = mode == "pitch"
            force = "N m" if is_moment else "N"
            rows = {
                "Exciting force": (1e-6, f"M{force}/m"),
                "Motion": (np.degrees(1), "°/m") if is_moment else (1, "m/m"),
                DRIFT: (1e-3, f"k{force}/m²"),
            }
            for axes, (name, (scale, unit)) in zip(column, rows.items(), strict=True):
                _curves(axes, name, mode, scale, (ours, wamit))
                label = name.replace("force", "moment") if is_moment else name
                axes.set_ylabel(f"{label}\n({unit})")
            balance = by_momentum[mode] * rows[DRIFT][0]
            (crosses,) = column[-1].plot(BAND, balance, "x", color=INK, label="Balance of momentum")
            column[0].set_title(mode.capitalize())
            column[-1].set_xlabel(_FREQUENCY)
        handles, _ = grid[0, 0].get_legend_handles_labels()
        figure.legend(handles=[*handles, crosses], loc="outside upper center", ncols=3)
    return figure


def qtfs(ours: Results, wamit: Results, name: str) -> Figure:
    """Draw the modulus of one QTF, ours and WAMIT's, and that of their complex difference."""
    with plots.chart(f"{name}: ours, WAMIT's and their difference.", 6.4) as figure:
        grid = figure.subplots(3, 3, sharex=True, sharey=True)
        for row, mode in zip(grid, MODES, strict=True):
            own, reference = (quantities(each, mode)[name] / 1e3 for each in (ours, wamit))
            tables = {"seastats": own, "WAMIT": reference, "difference": own - reference}
            largest = max(np.abs(table).max() for table in tables.values())
            for axes, (source, table) in zip(row, tables.items(), strict=True):
                image = axes.pcolormesh(BAND, BAND, np.abs(table), vmin=0, vmax=largest)
                axes.set_title(f"{mode.capitalize()}, {source}")
            unit = "kN m/m²" if mode == "pitch" else "kN/m²"
            figure.colorbar(image, ax=row, label=f"Modulus ({unit})")
            row[0].set_ylabel(r"$\omega_b$ (rad/s)")
        for axes in grid[-1]:
            axes.set_xlabel(r"$\omega_a$ (rad/s)")
    return figure


def _mark_circle(axes: Axes) -> None:
    axes.axvline(_PARTITION_RADIUS, color=GREY, linewidth=1, label="End of WAMIT's panels")


def places_of_origin(wamit: Results) -> Figure:
    """Draw where along x the forces in WAMIT's difference-frequency QTF arise."""
    x = np.linspace(-300, 300, 301)
    with plots.chart("The amplitude in WAMIT's QTF against its place of origin.", 3.0) as figure:
        axes = figure.subplots()
        for mode, style in plots.lines(MODES):
            amplitude = place_of_origin(wamit, mode, x)
            axes.plot(x, amplitude / amplitude.max(), label=mode.capitalize(), **style)
        axes.axvspan(*_HULL_EXTENT, color=GREY, alpha=0.2, linewidth=0, label="The hull")
        _mark_circle(axes)
        axes.set(xlabel="Position $x$ along the waves (m)", ylabel="Amplitude over its peak (–)")
        axes.set_ylim(bottom=0)
        axes.legend(loc="upper left")
    return figure


def partition_circle(cuts: Array, correlations: Mapping[str, Mapping[str, Array]]) -> Figure:
    """Draw how well a cut of the free-surface integral at each radius fits the disagreement."""
    with plots.chart("The correlation against the radius of the cut.", 3.2) as figure:
        panels = figure.subplots(1, len(correlations), sharey=True)
        for axes, (name, by_mode) in zip(panels, correlations.items(), strict=True):
            for mode, style in plots.lines(by_mode):
                axes.plot(cuts, by_mode[mode], label=mode.capitalize(), **style)
            _mark_circle(axes)
            axes.set(title=name, xlabel="Radius of the cut (m)", ylim=(0, 1))
        panels[0].set_ylabel("Correlation (–)")
        figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure
