"""The tables of book/hull-validation.md."""

from collections.abc import Mapping

import numpy as np

from seastats._checks import Array
from tools.moving_frame import by_second_route
from tools.page_tables import included_table, percent_row
from tools.volturnus import experiments
from tools.volturnus.causes import Solutions, correlation, edge_factor
from tools.volturnus.experiments import OMEGA
from tools.volturnus.reference import (
    BAND,
    DIFFERENCE_QTF,
    DRIFT,
    MODES,
    SUM_QTF,
    Results,
    quantities,
    relative_error,
    results_of,
    roughness,
)

# Slow drift comes from pairs of waves that are at most this far apart (rad/s).
_SLOW = 0.301
_BY_MODE = [mode.capitalize() for mode in MODES]


def _errors(ours: Results, reference: Results, omega: Array) -> dict[str, list[float]]:
    """Return the relative error of each quantity, by mode."""
    errors: dict[str, list[float]] = {}
    for mode in MODES:
        expected = quantities(reference, mode, omega)
        for name, values in quantities(ours, mode, omega).items():
            errors.setdefault(name, []).append(relative_error(values, expected[name]))
    return errors


def comparison(ours: Results, wamit: Results) -> str:
    """Tabulate the errors over the band."""
    rows = [percent_row(name, errors) for name, errors in _errors(ours, wamit, BAND).items()]
    is_slow = np.abs(np.subtract.outer(BAND, BAND)) < _SLOW
    for pairs, is_kept in (("up to", is_slow), ("over", ~is_slow)):
        errors = []
        for mode in MODES:
            own, other = (quantities(each, mode)[DIFFERENCE_QTF] for each in (ours, wamit))
            errors.append(relative_error(own[is_kept], other[is_kept]))
        rows.insert(-1, percent_row(f"The same, for pairs {pairs} 0.3 rad/s apart", errors))
    return included_table("errors", ["Quantity", *_BY_MODE], rows)


def convergence(stored: Results) -> str:
    """Tabulate what each change of a setting does to our results."""
    coarse = results_of(experiments.solved())
    changes = {
        "20 panels, against 36": (experiments.solved(), stored),
        "28 panels, against 36": (experiments.solved(28), stored),
        "48 panels, against 36": (experiments.solved(48), stored),
        "Radius 385 m, against 770 m": (experiments.solved(radius=385), coarse),
        "Nearly three times as many sampled rings": (experiments.with_closer_rings(), coarse),
        "Deep water, against 200 m": (experiments.solved(water_depth=np.inf), coarse),
    }
    rows = []
    for change, (solution, base) in changes.items():
        errors = _errors(results_of(solution), base, OMEGA)
        rows.append(percent_row(change, [max(by_mode) for by_mode in errors.values()]))
    header = ["Change", "Force", "Motion", "Mean drift", "Difference QTF", "Sum QTF"]
    return included_table("convergence", header, rows)


def scatter(solutions: Solutions) -> str:
    """Tabulate how rough each program's QTFs are."""
    rows = []
    for name in (DIFFERENCE_QTF, SUM_QTF):
        for source, results in (("WAMIT's", solutions.wamit), ("our", solutions.ours)):
            by_mode = [roughness(quantities(results, mode)[name]) for mode in MODES]
            rows.append(percent_row(f"{name}: {source} roughness", by_mode))
    return included_table("roughness", ["Quantity", *_BY_MODE], rows)


def edges(solutions: Solutions) -> str:
    """Tabulate how much of the disagreement has the shape of the edge term."""
    factor = edge_factor(solutions)
    rows = []
    for name in (DRIFT, DIFFERENCE_QTF, SUM_QTF):
        for mode in MODES:
            parts = solutions.disagreement(name, mode)
            before, after = (float(np.linalg.norm(parts.remainder(each))) for each in (0, factor))
            likeness = correlation(parts.difference, parts.edge_term)
            label = f"{name}, {mode}" if name == DRIFT else f"{name}, {mode} (local mean)"
            rows.append([label, f"{before:.1%}", f"{likeness:.2f}", f"{after:.1%}"])
    last = f"Error with {factor:.1f} × the edge term added".replace("-", "−")
    return included_table("edges", ["Quantity", "Error", "Correlation", last], rows)


def without_edges(ours: Results, wamit: Results, by_momentum: Mapping[str, Array]) -> str:
    """Tabulate each program's errors against the two routes that avoid the edges."""
    with by_second_route():
        second_route = results_of(experiments.solved(36))
    rows = []
    for source, results in (("Ours", ours), ("WAMIT's", wamit)):
        errors = [
            relative_error(quantities(results, mode)[DRIFT], by_momentum[mode]) for mode in MODES
        ]
        rows.append(percent_row(f"{source}: mean drift, against the balance of momentum", errors))
    by_quantity = _errors(ours, second_route, OMEGA)
    for name in (DIFFERENCE_QTF, SUM_QTF):
        label = f"Ours: {name[0].lower()}{name[1:]}, against the second route"
        rows.append(percent_row(label, by_quantity[name]))
    return included_table("routes", ["Comparison", *_BY_MODE], rows)
