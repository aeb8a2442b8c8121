"""Write the tables and the figures."""

import argparse
from pathlib import Path

import numpy as np

from seastats import io
from seastats._paths import ROOT
from seastats._whole_files import write_whole
from seastats.hydro import Hull
from tools.page_figures import DOTS_PER_INCH, STATIC
from tools.volturnus import causes, experiments, figures, momentum, tables
from tools.volturnus.reference import BAND, DIFFERENCE_QTF, SUM_QTF, results_of, wamit_results

# The radii (m) at which a cut of the free surface is tried. Its rings have their full weight there.
_CUTS = np.arange(90.0, 331, 2)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m tools.volturnus")
    parser.add_argument("folder", type=Path, help="the folder of WAMIT's files")
    wamit = wamit_results(parser.parse_args().folder)
    stored = io.load_hull("volturnus")
    assert isinstance(stored.platform, Hull)
    ours = results_of(stored)
    solutions = causes.Solutions(
        wamit,
        ours,
        with_edges=results_of(experiments.without_corner_correction()),
        without_edges=results_of(experiments.with_smooth_corners()),
    )
    by_momentum = momentum.mean_drift(stored.platform, BAND)
    likeness = causes.likeness_to_a_cut(solutions, experiments.free_surface_beyond(_CUTS))

    drawn = {
        "first-order": figures.first_order(ours, wamit, by_momentum),
        "difference": figures.qtfs(ours, wamit, DIFFERENCE_QTF),
        "sum": figures.qtfs(ours, wamit, SUM_QTF),
        "origin": figures.places_of_origin(wamit),
        "circle": figures.partition_circle(_CUTS, likeness),
    }
    for name, figure in drawn.items():
        path = STATIC / f"volturnus-{name}.png"
        figure.savefig(path, dpi=DOTS_PER_INCH, metadata={"Software": None})
    texts = [
        tables.comparison(ours, wamit),
        tables.convergence(ours),
        tables.scatter(solutions),
        tables.edges(solutions),
        tables.without_edges(ours, wamit, by_momentum),
    ]
    write_whole(ROOT / "book" / "_volturnus.txt", "".join(texts))


if __name__ == "__main__":
    main()
