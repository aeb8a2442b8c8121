"""The figure and the tables of book/elevation-validation.md, from the stored comparison."""

import re
import warnings

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from seastats import ValidityWarning, plots
from seastats._whole_files import write_whole
from seastats.studies._deck_slamming.inputs import STORM
from seastats.volterra import Qtf, Series, TransferFunctions
from tools.elevation_check import CASES, HEADINGS, relative_error
from tools.page_figures import DOTS_PER_INCH, STATIC
from tools.page_tables import markdown_table

PAGE = STATIC.parent / "elevation-validation.md"
_MESHES = ("24 panels", "36 panels")
_SEAS = {0: "head", 45: "quartering"}
_KINDS = {"linear": "RAO", "sum": "Sum-frequency QTF", "difference": "Difference-frequency QTF"}


def _markdown(header: list[str], rows: list[list[str]]) -> str:
    return markdown_table(header, ["---"] * len(header), rows)


def _errors(table: pd.DataFrame) -> list[str]:
    return [f"{relative_error(table, mesh):.1%}" for mesh in _MESHES]


def error_table(table: pd.DataFrame) -> str:
    """Tabulate the errors over all the frequencies and points of the TLP's columns."""
    rows = [
        [name, _SEAS[heading].capitalize(), *_errors(table.loc["tlp", heading, kind])]
        for kind, name in _KINDS.items()
        for heading in HEADINGS
    ]
    return _markdown(["Elevation", "Seas", *_MESHES], rows)


def trapping_table(table: pd.DataFrame) -> str:
    """Tabulate the errors at the frequency that the close columns nearly trap."""
    half, trapped = CASES["close"].omega.round(6)
    responses = {
        f"RAO at {trapped} rad/s": ("linear", trapped, 0.0),
        f"Sum-frequency QTF of a wave of {half} rad/s": ("sum", half, half),
        f"Sum-frequency QTF of a wave of {trapped} rad/s": ("sum", trapped, trapped),
    }
    rows = []
    for name, response in responses.items():
        for heading in HEADINGS:
            values = table.loc[("close", heading, *response)]
            largest = f"{values['series'].abs().max():.3g}"
            rows.append([name, _SEAS[heading].capitalize(), largest, *_errors(values)])
    return _markdown(["Elevation", "Seas", "Largest modulus (m/m or 1/m)", *_MESHES], rows)


def skewness(table: pd.DataFrame, heading: int, point: str, method: str) -> float:
    """Return the skewness in the chapter's storm, from one method's tables alone."""
    values = table.loc["tlp", heading].xs(point, level="point")
    omega = CASES["tlp"].omega
    rao = values.loc["linear"]["series" if method == "products" else method].to_numpy()
    lower = np.tril_indices(len(omega))
    qtfs = []
    for kind in ("sum", "difference"):
        matrix = np.zeros((len(omega), len(omega)), complex)
        triangle = values.loc[kind][method].to_numpy()
        matrix.T[lower] = triangle if kind == "sum" else triangle.conj()
        matrix[lower] = triangle
        qtfs.append(Qtf(omega, matrix))
    # The tables are short and coarse, but they are so for every method alike.
    with warnings.catch_warnings(action="ignore", category=ValidityWarning):
        return Series(TransferFunctions(omega, rao, *qtfs), STORM).moments.skewness


def skewness_table(table: pd.DataFrame) -> str:
    """Tabulate the skewness in front of a fore and a rear column."""
    methods = ("products", "series", *_MESHES)
    rows = [
        [point, _SEAS[heading].capitalize()]
        + [f"{skewness(table, heading, point, method):z.3f}" for method in methods]
        for point in ("P1", "P4")
        for heading in HEADINGS
    ]
    return _markdown(["Point", "Seas", "Series, products alone", "Series", *_MESHES], rows)


def comparison_figure(table: pd.DataFrame) -> Figure:
    """Draw the real and imaginary parts of the RAO and of a line of each QTF, at P4."""
    lowest = CASES["tlp"].omega[0].round(6)
    labels = {
        "linear": "$H_1(\\omega)$ (m/m)",
        "sum": "$H^+(\\omega, \\omega)$ (1/m)",
        "difference": f"$H^-(\\omega, {lowest})$ (1/m)",
    }
    with plots.chart("The elevation at P4 by the series and by the panel method.", 6.0) as figure:
        panels = figure.subplots(len(labels), len(HEADINGS), sharex=True, sharey="row")
        for row, (kind, label) in zip(panels, labels.items(), strict=True):
            for axes, heading in zip(row, HEADINGS, strict=True):
                values = table.loc["tlp", heading, kind].xs("P4", level="point").reset_index()
                second = {"linear": 0.0, "sum": values["omega1"], "difference": lowest}[kind]
                line = values[values["omega2"] == second]
                for (name, part), style in plots.lines([("real", np.real), ("imag.", np.imag)]):
                    series, panel = (part(line[each].to_numpy()) for each in ("series", _MESHES[1]))
                    axes.plot(line["omega1"], series, label=f"series, {name} part", **style)
                    dots = {"color": style["color"], "mfc": "none", "markersize": 7}
                    marker = "o" if name == "real" else "s"
                    axes.plot(line["omega1"], panel, marker, label=f"panels, {name} part", **dots)
            row[0].set(ylabel=label)
        for top, bottom, heading in zip(panels[0], panels[-1], HEADINGS, strict=True):
            top.set_title(f"{_SEAS[heading].capitalize()} seas")
            bottom.set(xlabel=r"Angular frequency $\omega$ (rad/s)")
        figure.legend(
            *panels[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=4
        )
    return figure


def with_tables(page: str, table: pd.DataFrame) -> str:
    """Put the current numbers into each named table of the page."""
    makers = {"errors": error_table, "trapping": trapping_table, "skewness": skewness_table}
    for name, make in makers.items():
        page = re.sub(rf"(?<=:name: tab-elevation-{name}\n\n)[^`]*", make(table) + "\n", page)
    return page


def renew(table: pd.DataFrame) -> None:
    """Save the figure, and renew the tables."""
    options = {"dpi": DOTS_PER_INCH, "metadata": {"Software": None}}
    comparison_figure(table).savefig(STATIC / "elevation-check.png", **options)
    write_whole(PAGE, with_tables(PAGE.read_text("utf-8"), table))
