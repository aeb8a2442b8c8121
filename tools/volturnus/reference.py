"""WAMIT's results, and the measures by which ours are compared with them."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np

from seastats import io
from seastats._checks import Array, ComplexArray
from seastats.constants import GRAVITY, SEAWATER_DENSITY
from seastats.hydro import HullSolution
from seastats.volterra import TransferFunctions

MODES = {"surge": 0, "heave": 2, "pitch": 4}
# The frequencies of WAMIT's run (rad/s), and those among them that are compared.
RUN = np.linspace(0.25, 2.5, 46)
BAND = np.linspace(0.5, 1.1, 13)
DRIFT = "Mean drift force"
DIFFERENCE_QTF = "Difference-frequency QTF"
SUM_QTF = "Sum-frequency QTF"
_ROW = re.compile(r"^ +[1-6] +(\S+E\S+) +(-?\d+) *$", re.MULTILINE)


class Results(NamedTuple):
    """The transfer functions of the force and of the motion, by mode."""

    force: Mapping[str, TransferFunctions]
    motion: Mapping[str, TransferFunctions]


def _logged(log: str, title: str) -> ComplexArray:
    """Read the log's tables of modulus and phase under a title, with shape (frequencies, modes)."""
    tables = log.split(title)[1 : 1 + len(RUN)]
    rows = np.array([_ROW.findall(table)[:6] for table in tables], dtype=float)
    return rows[..., 0] * np.exp(1j * np.radians(rows[..., 1]))


def wamit_results(folder: Path) -> Results:
    """Read the second-order run: its QTFs, and the first order from its log."""
    (log_file,) = folder.glob("second-order-run/*.out")
    log = log_file.read_text("latin-1")
    forces = SEAWATER_DENSITY * GRAVITY * _logged(log, "DIFFRACTION EXCITING FORCES AND MOMENTS")
    motions = _logged(log, "RESPONSE AMPLITUDE OPERATORS")
    force = {}
    for mode, index in MODES.items():
        qtfs = io.read_wamit(sorted(folder.glob("*.12[sd]")), mode, heading_deg=0)
        force[mode] = TransferFunctions(
            RUN, forces[:, index], qtfs.sum_frequency, qtfs.difference_frequency
        )
    motion = {mode: TransferFunctions(RUN, motions[:, index]) for mode, index in MODES.items()}
    return Results(force, motion)


def results_of(solution: HullSolution) -> Results:
    """Take the same quantities from one of our solutions."""
    force = {mode: solution.wave_force(mode) for mode in MODES}
    return Results(force, {mode: solution.motion(mode) for mode in MODES})


def quantities(results: Results, mode: str, omega: Array = BAND) -> dict[str, ComplexArray]:
    """Evaluate each quantity that is compared, at some frequencies or at all their pairs."""
    force = results.force[mode]
    assert force.sum_frequency is not None and force.difference_frequency is not None
    differences = force.difference_frequency(omega)
    return {
        "Exciting force": force.linear_at(omega),
        "Motion": results.motion[mode].linear_at(omega),
        DRIFT: np.diag(differences),
        DIFFERENCE_QTF: differences,
        SUM_QTF: force.sum_frequency(omega),
    }


def relative_error(values: ComplexArray, reference: ComplexArray) -> float:
    """Return the root mean square of a complex difference, over that of the reference."""
    return float(np.linalg.norm(values - reference) / np.linalg.norm(reference))


def local_mean(qtf: ComplexArray) -> ComplexArray:
    """Average a QTF over each block of 3 × 3 pairs, with the weights ¼, ½ and ¼ along each axis."""
    rows = (qtf[:-2] + 2 * qtf[1:-1] + qtf[2:]) / 4
    return (rows[:, :-2] + 2 * rows[:, 1:-1] + rows[:, 2:]) / 4


def roughness(qtf: ComplexArray) -> float:
    """Return the relative distance of a QTF from its own local mean."""
    return relative_error(local_mean(qtf), qtf[1:-1, 1:-1])
