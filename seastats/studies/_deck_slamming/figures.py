"""The thesis's figures, redrawn from its printed moments or from our hulls."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from seastats import plots
from seastats.studies._deck_slamming.experiments import Experiments
from seastats.studies._deck_slamming.hulls import Terms
from seastats.studies._deck_slamming.inputs import DECK_HEIGHTS, PLATFORMS, POINTS, VELOCITY_LEVELS

_WAVE_TERMS: dict[Terms, str] = {
    "linear": "linear",
    "linear and difference": "linear + difference",
    "linear and sum": "linear + sum",
    "all": "all terms",
}
_MOTION_TERMS: dict[Terms, str] = {
    "no motion": "no motion",
    "linear motion": "linear motion",
    "linear and slow motion": "linear + slow motion",
    "all": "all terms",
}
_HATCHES = ("", "//", "..", "xx")
_BAR_WIDTH = 0.27


def _platform_panels(figure: Figure) -> dict[str, Axes]:
    panels = dict(zip(PLATFORMS, figure.subplots(1, 2, sharey=True), strict=True))
    for name, axes in panels.items():
        axes.set_title(PLATFORMS[name])
    return panels


def _legend_below(figure: Figure) -> None:
    handles, labels = figure.axes[0].get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside lower center", ncols=len(labels))


def pressure_from_printed_moments(experiments: Experiments) -> Figure:
    """Redraw Figs. 4.6 and 4.9 from the moments of Table 3.2."""
    cases = {PLATFORMS[name]: slams for name, slams in experiments.printed_slams.items()}
    return plots.deck_risk(cases | {"TLP, linear theory": experiments.linear_slams["tlp"]})


def raos(experiments: Experiments) -> Figure:
    """Redraw Fig. 3.4 from our hulls."""
    omega = np.linspace(0.05, 1.2, 231)
    description = "The RAO of the relative elevation at five points on both hulls."
    with plots.chart(description, 3.3) as figure:
        panels = _platform_panels(figure)
        for name, axes in panels.items():
            for point, style in plots.lines(POINTS):
                rao = experiments.hulls[name].relative_elevation(point).linear_at(omega)
                style["linewidth"] = 2.8 if point == "P4" else 1
                axes.plot(omega, np.abs(rao), label=point, **style)
            axes.set_xlabel("Wave frequency (rad/s)")
        panels["tlp"].set_ylabel("Magnitude of the RAO (m/m)")
        _legend_below(figure)
    return figure


def qtfs(experiments: Experiments) -> Figure:
    """Redraw Figs. 3.5 and 3.6 from our hulls."""
    shown = {
        f"{PLATFORMS[name]}, {point}": experiments.hulls[name].relative_elevation(point)
        for name, point in (("tlp", "P1"), ("tlp", "P4"), ("semi", "P4"))
    }
    return plots.kernels(shown, band=(0.3, 0.9))


def crests_on_the_tlp(experiments: Experiments) -> Figure:
    """Redraw Fig. 3.8(a) from our hull."""
    simulation = experiments.simulations["tlp"]
    return plots.hermite_check(simulation.model, simulation.counted)


def crests_on_the_semi(experiments: Experiments) -> Figure:
    """Redraw Fig. 3.8(b) from our hull."""
    simulation = experiments.simulations["semi"]
    return plots.hermite_check(simulation.model, simulation.counted)


def velocity(experiments: Experiments) -> Figure:
    """Redraw Figs. 3.11 and 3.13 from our TLP."""
    simulation = experiments.simulations["tlp"]
    model = simulation.model
    speed = simulation.counted.velocity
    upward = np.maximum(speed, 0)
    description = "The density of the velocity above two levels, and at their up-crossings."
    with plots.chart(description, 3.4) as figure:
        above, crossing = figure.subplots(1, 2)
        for (level, marker), style in plots.lines(zip(VELOCITY_LEVELS, "o^", strict=True)):
            dots = {"marker": marker, "linestyle": "", "markersize": 3, "color": style["color"]}

            elevation = np.linspace(level, 45, 400)[:, None]
            joint = np.trapezoid(model.joint_density(elevation, speed), elevation, axis=0)
            above.plot(speed, joint / model.exceedance(level), label=f"model, {level:g} m", **style)
            simulated = simulation.counted.velocity_density(level)
            above.plot(speed[::2], simulated[::2], label=f"simulated, {level:g} m", **dots)

            scale = model.velocity_scale(level)
            rayleigh = upward / scale**2 * np.exp(-((speed / scale) ** 2) / 2)
            crossing.plot(speed, rayleigh, **style)
            crossing.plot(speed, simulation.crossing_density(level), **dots)
        above.set(title="Above a level", xlim=(-12, 12), ylabel="Density (s/m)")
        crossing.set(title="At an up-crossing", xlim=(0, 14))
        for axes in (above, crossing):
            axes.set_xlabel("Relative velocity (m/s)")
        _legend_below(figure)
    return figure


def probability(experiments: Experiments) -> Figure:
    """Redraw Fig. 4.1 from our hulls."""
    decks = np.linspace(8, 38, 151)
    with plots.chart("The probability of a slam in three hours at each point.", 3.3) as figure:
        panels = _platform_panels(figure)
        for name, axes in panels.items():
            for point, style in plots.lines(POINTS):
                slams = experiments.hulls[name].slams(point)
                axes.semilogy(decks, slams.probability(decks), label=point, **style)
            axes.set(xlabel="Deck height (m)", ylim=(1e-3, 1.5))
        panels["tlp"].set_ylabel("Probability of a slam (–)")
        _legend_below(figure)
    return figure


def _draw_bars(axes: Axes, heights: dict[str, np.ndarray]) -> None:
    centres = np.arange(len(POINTS))
    for index, (label, values) in enumerate(heights.items()):
        offset = _BAR_WIDTH * (index - (len(heights) - 1) / 2)
        axes.bar(
            centres + offset,
            values,
            _BAR_WIDTH,
            label=label,
            color=f"C{index}",
            hatch=_HATCHES[index],
            edgecolor="white",
        )
    axes.set(xticks=centres, xticklabels=POINTS, xlabel="Point")


def contributions(experiments: Experiments) -> Figure:
    """Condense Figs. 4.2 to 4.5 to the height at which each curve passes 50%."""
    groups = {"Waves": _WAVE_TERMS, "Motions": _MOTION_TERMS}
    description = "The deck height with a 50% probability of a slam, as terms are added."
    with plots.chart(description, 5.6) as figure:
        rows = figure.subplots(2, 2, sharey="row")
        for row, (title, labels) in zip(rows, groups.items(), strict=True):
            for axes, name in zip(row, PLATFORMS, strict=True):
                hull = experiments.hulls[name]
                heights = {label: hull.median_crest(terms=terms) for terms, label in labels.items()}
                reference, *others = heights
                changes = {each: 100 * (heights[each] / heights[reference] - 1) for each in others}
                _draw_bars(axes, changes)
                axes.axhline(0, color="C4", linewidth=0.8)
                axes.set_title(f"{title}: {PLATFORMS[name]}")
            row[0].set_ylabel(f"Change from {reference} (%)")
            row[1].legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return figure


def pressure_on_our_hulls(experiments: Experiments) -> Figure:
    """Redraw Figs. 4.9 and 4.12 from our hulls."""
    tlp = experiments.hulls["tlp"]
    semi = experiments.hulls["semi"]
    return plots.deck_risk(
        {
            "TLP": tlp.slams("P4"),
            "TLP, linear": tlp.slams("P4", "linear"),
            "semi-submersible": semi.slams("P4"),
            "semi-submersible, linear": semi.slams("P4", "linear"),
            "semi-submersible, no motion": semi.slams("P4", "no motion"),
        }
    )


def pressure_distribution(experiments: Experiments) -> Figure:
    """Redraw Figs. 4.7 and 4.10 from the moments of Table 3.2."""
    pressure = np.linspace(0, 600e3, 50)
    description = "The distribution of one slam's pressure at four deck heights."
    with plots.chart(description, 3.2) as figure:
        panels = _platform_panels(figure)
        for name, axes in panels.items():
            curves = {
                f"{deck:g} m": experiments.printed_slams[name].pressure_exceedance(pressure, deck)
                for deck in DECK_HEIGHTS
            }
            linear = experiments.linear_slams[name]
            curves["linear, any deck"] = linear.pressure_exceedance(pressure, DECK_HEIGHTS[0])
            for (label, exceedance), style in plots.lines(curves.items()):
                axes.semilogy(pressure / 1e3, exceedance, label=label, **style)
            axes.set(xlabel="Pressure (kPa)", ylim=(1e-3, 1))
        panels["tlp"].set_ylabel("Probability of exceedance (–)")
        _legend_below(figure)
    return figure
