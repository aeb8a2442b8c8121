"""Why our moments at P4 are not those of Table 3.2: our terms, and the runs it could have made.

``python -m tools.thesis_readings`` makes the stored moments of those runs.
"""

import csv
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure

from seastats import plots
from seastats._checks import Array
from seastats._paths import DATA
from seastats.slamming import Slamming, slamming_in
from seastats.studies._deck_slamming.experiments import Experiments
from seastats.studies._deck_slamming.findings import moment_tolerance
from seastats.studies._deck_slamming.hulls import stored_solution
from seastats.studies._deck_slamming.inputs import PLATFORMS, STORM
from seastats.studies._deck_slamming.moments import moments_of
from seastats.studies._deck_slamming.tables import DESIGN_PROBABILITY, MOMENT_HEADINGS
from seastats.studies._definition import Columns, Reading
from seastats.volterra import Moments, Series

# The terms of `HullSolution.elevation_parts` that each row of the split adds to the row above.
_SPLIT = {
    "Products of first-order waves, and second-order motion": ("products", "motion"),
    "+ bound potential of the incident waves": ("incident",),
    "+ scattered potential, forced on the free surface": ("scattered_surface",),
    "+ scattered potential, forced on the hull": ("scattered_hull",),
}
_THESIS = "The thesis's Table 3.2"
# Their places among the four moments.
_SKEWNESS = Moments._fields.index("skewness")
_KURTOSIS = Moments._fields.index("kurtosis")


class _Group(NamedTuple):
    """A group of runs: its name in the figure and the table, and the reading that it stands for."""

    label: str
    marker: str
    reading: str


_GROUPS = {
    "left out": _Group("Omission", "o", "left out a second-order term, or held the hull fixed"),
    "convention": _Group("Convention", "s", "was read with another sign, factor or time factor"),
    "truncated": _Group("Truncation", "^", "had a smaller or coarser free surface or table"),
    "geometry": _Group("Geometry", "D", "had another column spacing, or another place for P4"),
}


class Run(NamedTuple):
    """One run that we tried, with its four moments (columns) on each platform (rows).

    They are NaN for a platform that cannot be built as the run describes.
    """

    group: str
    reading: str
    moments: Array


@cache
def stored_runs() -> list[Run]:
    """Read the runs. The first is the coarse solution from which the others differ."""
    moments: dict[tuple[str, str], dict[str, list[float]]] = {}
    with (DATA / "hulls" / "readings.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            values = [float(row[name]) for name in Moments._fields]
            moments.setdefault((row["group"], row["reading"]), {})[row["platform"]] = values
    runs = []
    for (group, reading), by_platform in moments.items():
        table = np.array([by_platform.get(name, [np.nan] * 4) for name in PLATFORMS])
        runs.append(Run(group, reading, table))
    return runs


def agreeing_moments(run: Run, experiments: Experiments) -> int:
    """Count the rows of Table 3.2 that a run reproduces on both platforms.

    The run's change from the coarse solution is added to the moments of the fine one.
    """
    fine = [moments_of(experiments.hulls[name].slams("P4").model) for name in PLATFORMS]
    changed = fine + run.moments - stored_runs()[0].moments
    printed = np.array([experiments.printed_moments[name] for name in PLATFORMS])
    tolerance = np.array([moment_tolerance(name) for name in PLATFORMS])
    return int(np.all(np.abs(changed - printed) <= tolerance, axis=0).sum())


def readings_of_the_run(experiments: Experiments) -> list[Reading]:
    """Describe each group of runs by its range of skewness, and by the run that agrees best."""
    readings = []
    for group, (label, _, description) in _GROUPS.items():
        runs = [run for run in stored_runs() if run.group == group]
        skewness = [run.moments[:, _SKEWNESS] for run in runs]
        least, most = np.nanmin(skewness, axis=0), np.nanmax(skewness, axis=0)
        evidence = (
            f'This reading stands for the {len(runs)} runs of the group "{label}". Their skewness '
            f"is {least[0]:z.2f} to {most[0]:z.2f} on the TLP, and {least[1]:z.2f} to "
            f"{most[1]:z.2f} on the semi-submersible. The count is that of the four moments, for "
            "the best of them."
        )
        best = max(agreeing_moments(run, experiments) for run in runs)
        readings.append(Reading(f"The run behind Table 3.2 {description}.", evidence, best, 4))
    return readings


def _pair(values: Sequence[float] | Array, form: str = "z.2f") -> str:
    return " / ".join("–" if np.isnan(value) else format(value, form) for value in values)


def _slams_as_terms_are_added(platform: str) -> list[Slamming]:
    """Model the slams at P4 of a stored solution, for each row of the split."""
    parts = stored_solution(platform).elevation_parts("P4")
    transfer = parts["linear"]
    slams = []
    for terms in _SPLIT.values():
        for term in terms:
            transfer = transfer + parts[term]
        slams.append(slamming_in(Series(transfer, STORM)))
    return slams


def split(experiments: Experiments) -> Columns:
    """Tabulate the skewness, the kurtosis and the deck height as our terms are added up."""
    by_platform = [_slams_as_terms_are_added(name) for name in PLATFORMS]
    rows = dict(zip(_SPLIT, zip(*by_platform, strict=True), strict=True))
    rows[_THESIS] = tuple(experiments.printed_slams.values())
    return {
        "Terms (TLP / semi-submersible)": list(rows),
        "Skewness": [_pair([each.model.skewness for each in row]) for row in rows.values()],
        "Kurtosis": [_pair([each.model.kurtosis for each in row]) for row in rows.values()],
        f"Deck height for {DESIGN_PROBABILITY:.0%} (m)": [
            _pair([each.deck_height(DESIGN_PROBABILITY) for each in row], ".1f")
            for row in rows.values()
        ],
    }


def runs_table(experiments: Experiments) -> Columns:
    """Tabulate the four moments of every run, under those of Table 3.2."""
    printed = np.array([experiments.printed_moments[name] for name in PLATFORMS])
    rows = {_THESIS: printed} | {run.reading: run.moments for run in stored_runs()}
    groups = [_GROUPS[run.group].label if run.group in _GROUPS else "–" for run in stored_runs()]
    columns = {"Run (TLP / semi-submersible)": list(rows), "Group": ["–", *groups]}
    for index, heading in enumerate(MOMENT_HEADINGS):
        columns[heading] = [_pair(moments[:, index]) for moments in rows.values()]
    return columns


def runs_figure(experiments: Experiments) -> Figure:
    """Draw each run's kurtosis against its skewness."""
    baseline = stored_runs()[0]
    plotted = [_SKEWNESS, _KURTOSIS]
    with plots.chart("The skewness and the kurtosis at P4 of every run tried.", 3.6) as figure:
        panels = figure.subplots(1, 2, sharex=True, sharey=True)
        for row, (axes, name) in enumerate(zip(panels, PLATFORMS, strict=True)):
            for group, (label, marker, _) in _GROUPS.items():
                values = [run.moments[row, plotted] for run in stored_runs() if run.group == group]
                axes.plot(*np.transpose(values), marker, label=label, mfc="none", markersize=6)
            axes.plot(*baseline.moments[row, plotted], "k+", markersize=14, label=baseline.reading)
            printed = experiments.printed_moments[name]
            axes.plot(printed.skewness, printed.kurtosis, "k*", markersize=12, label=_THESIS)
            axes.set(xlabel="Skewness (–)", title=f"P4 of the {PLATFORMS[name]}")
        panels[0].set(ylabel="Kurtosis (–)")
        figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure
